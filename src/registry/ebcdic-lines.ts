// EBCDIC has two line ends. The standard tables read byte 25 as a line feed and byte 15 as U+0085
// (next line). Unix on mainframes ends its lines with 15, so each `-lf` variant swaps the two.
import type { Table } from '../contract/types';
import { builtin } from './builtin';
import type { Entry } from './directory';

export const NEXT_LINE_BYTE = 0x15;
export const LINE_FEED_BYTE = 0x25;

/** Returns the `-lf` variant of a code page, or `undefined` if it has none. */
export function lfVariantOf({ name, table }: { name: string; table: Table }): Entry | undefined {
  return table[NEXT_LINE_BYTE] === 0x85 ? builtin.find(`${name}-lf`) : undefined;
}

/** Returns `true` if EBCDIC text needs an `-lf` variant. `has` says whether the text has a byte. */
export function endsLinesWithNextLine(has: (byte: number) => boolean): boolean {
  return has(NEXT_LINE_BYTE) && !has(LINE_FEED_BYTE);
}
