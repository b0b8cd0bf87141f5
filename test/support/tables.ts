// Tables from which tests define their own code pages.
import { getCodec } from '../../src/index';

export const LATIN1_TABLE = [...Array(256).keys()];
export const CP437_WITH_EURO = getCodec('cp437').table.with(0x9e, 0x20ac);
