import { BOMS, encodingOfBom, isIncompleteBom } from './bom';
import type { Reader, Segment } from './format';
import { UTF16BE, UTF16LE } from './unicode-formats';

/** Skips a byte-order mark (BOM), and reads the rest of the input in the encoding it indicates. */
export class BomReader implements Reader {
  private chosen: Reader | undefined = undefined;

  constructor(
    private readonly afterUtf8Bom: Reader,
    private readonly withoutBom: Reader,
  ) {}

  next(block: Uint8Array, start: number, isLast: boolean): Segment {
    if (this.chosen) return this.chosen.next(block, start, isLast);
    if (!isLast && isIncompleteBom(block)) return { decoder: undefined, end: start };
    const encoding = encodingOfBom(block);
    if (!encoding) {
      this.chosen = this.withoutBom;
      return this.chosen.next(block, start, isLast);
    }
    const utf16 = encoding === 'utf-16le' ? UTF16LE : UTF16BE;
    this.chosen = encoding === 'utf-8' ? this.afterUtf8Bom : utf16.createReader();
    return { decoder: undefined, end: BOMS[encoding].length };
  }
}
