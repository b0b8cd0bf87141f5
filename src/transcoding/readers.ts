// A `Reader` splits the input into segments. A segment is a range of bytes that are all in one
// encoding, and the reader says which encoding that is.
import { BOMS, encodingOfBom, isIncompleteBom } from './bom';
import { type AnyFormat, UTF16BE, UTF16LE } from './formats';

export interface Segment {
  /**
   * The encoding of the segment's bytes. It is `undefined` if the segment is a byte-order mark,
   * which is not part of the text. It may also be `undefined` if the segment is empty.
   */
  readonly format: AnyFormat | undefined;
  readonly end: number;
}

export interface Reader {
  /**
   * Returns the next segment: a range of `block` that begins at `start` and is all in one encoding.
   * A segment never ends inside a character. Each call must start where the previous segment ended.
   *
   * `isLast` is true if `block` is the end of the input. If it is false, the reader may return an
   * empty segment to ask for more input.
   */
  next(block: Uint8Array, start: number, isLast: boolean): Segment;
}

/** A `Reader` for input that is entirely in one encoding. */
export class SingleFormatReader implements Reader {
  constructor(private readonly format: AnyFormat) {}

  next(block: Uint8Array, _start: number, isLast: boolean): Segment {
    const { format } = this;
    return { format, end: isLast ? block.length : format.wholeLength(block) };
  }
}

/**
 * Skips a byte-order mark (BOM) at the start of the input, and reads the rest in the encoding that
 * the BOM indicates. Input that has no BOM is passed to the reader `withoutBom`.
 */
export class BomReader implements Reader {
  private chosen: Reader | undefined = undefined;

  constructor(
    private readonly afterUtf8Bom: Reader,
    private readonly withoutBom: Reader,
  ) {}

  next(block: Uint8Array, start: number, isLast: boolean): Segment {
    if (this.chosen) return this.chosen.next(block, start, isLast);
    if (!isLast && isIncompleteBom(block)) return { format: undefined, end: start };
    const encoding = encodingOfBom(block);
    if (!encoding) {
      this.chosen = this.withoutBom;
      return this.chosen.next(block, start, isLast);
    }
    const utf16 = encoding === 'utf-16le' ? UTF16LE : UTF16BE;
    this.chosen = encoding === 'utf-8' ? this.afterUtf8Bom : new SingleFormatReader(utf16);
    return { format: undefined, end: BOMS[encoding].length };
  }
}
