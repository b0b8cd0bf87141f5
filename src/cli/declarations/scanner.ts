// Searches a stream of bytes for encoding declarations, such as `<meta charset="koi8-r">`. It can
// also replace the encoding name (the "label") in declarations near the start of the stream.

import { encode } from '../../codec/encode';
import { type Declaration, findDeclarations } from '../../declarations/patterns';
import { ByteQueue } from '../../kernel/byte-queue';
import { encodingOfBom } from '../../transcoding/bom';
import type { Format } from '../../transcoding/format';
import type { WriteBytes } from '../converting/conversion';
import { namesAnEncoding } from './labels';

/**
 * A file is searched for encoding declarations in pieces ("windows") of this many bytes.
 * Declarations are found in every window, but only those in the first window can be rewritten.
 */
export const WINDOW_BYTES: number = 1 << 16;
/**
 * A file is searched for encoding declarations one piece at a time. This many characters from the
 * end of each piece are searched again with the next piece, so that a declaration that crosses the
 * boundary is found.
 */
const OVERLAP = 1024;
const NO_BOM = { bom: false };
/** At most this many encoding declarations are stored for one file, to limit memory use. */
const MAX_DECLARATIONS = 64;
/**
 * A file is searched for encoding declarations one piece at a time. This prefix is added to
 * every piece except the first, to prevent false matches at the start of the piece:
 * - Some declarations are valid only in the first two lines of a file. The two line feeds
 *   move the piece past those lines.
 * - Some declarations are valid only at the start of a line. The character `\x80` keeps the
 *   piece from starting a line.
 */
const NOT_THE_START = '\n\n\x80';

/**
 * An encoding declaration that was found in a file, such as `<meta charset="koi8-r">`. If the
 * command replaced the encoding name in it, `newLabel` is the new name.
 */
export interface FoundDeclaration extends Declaration {
  readonly newLabel?: string | undefined;
}

/**
 * Describes the content of a file after the command has processed it:
 * - `format` is its encoding.
 * - `present` lists the byte values that occur in it.
 * - `scanner` has read it, and holds the encoding declarations that were found.
 */
export interface ScannedText {
  readonly format: Format;
  readonly present: readonly number[];
  readonly scanner: DeclarationScanner;
}

/**
 * A callback that returns the new encoding name to write in a declaration such as
 * `<meta charset="koi8-r">`, or `undefined` to keep the old name. `before` is the text from the
 * start of the file up to the old name.
 */
export type ChooseLabel = (declaration: Declaration, before: string) => string | undefined;

/**
 * Decodes only the ASCII characters of `bytes`, which is enough to search for encoding
 * declarations. Every other character becomes an arbitrary non-ASCII character. The result has one
 * character for each byte, or for every two bytes in UTF-16. An index in the result can therefore
 * easily be turned into a byte offset.
 */
function asciiView(bytes: Uint8Array, format: Format): string {
  const { page } = format;
  let units = bytes;
  if (format.unitAt)
    units = bytes
      .subarray(0, bytes.length >> 1)
      .map((_, at) => Math.min(format.unitAt?.(bytes, 2 * at) ?? 0x80, 0x80));
  else if (page?.table.some((codePoint, byte) => byte < 0x80 && codePoint !== byte))
    units = bytes.map((byte) => Math.min(page.table[byte] ?? 0x80, 0x80));
  return Buffer.from(units.buffer, units.byteOffset, units.length).toString('latin1');
}

export class DeclarationScanner {
  readonly declarations: FoundDeclaration[] = [];
  /**
   * The text in the first 64 KiB of the file, without any byte-order mark. Only its ASCII
   * characters are decoded correctly. It is `undefined` until that part has been scanned.
   */
  start: string | undefined = undefined;
  hasBom = false;
  private readonly window = new ByteQueue();
  private overlap = '';

  /**
   * `format` is the encoding of the bytes that will be passed to `add`. The scanner passes those
   * bytes on to `write`. If `chooseLabel` is given, it is called for each encoding declaration in
   * the first 64 KiB. If it returns a name, that name replaces the declared one in the output.
   */
  constructor(
    private readonly format: Format,
    private readonly write: WriteBytes = () => {},
    private readonly chooseLabel?: ChooseLabel,
  ) {}

  /**
   * Whether the file declares the encoding of its whole text, as an XML declaration does. An
   * SQL `SET NAMES` statement, for example, does not count, because it may be about other
   * data.
   */
  get isDeclared(): boolean {
    return this.declarations.some(({ isEvidence }) => isEvidence);
  }

  add(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      if (this.window.length === WINDOW_BYTES) this.scanWindow(false);
      const end = at + WINDOW_BYTES - this.window.length;
      this.window.append(bytes.subarray(at, end));
      at = end;
    }
  }

  end(): void {
    this.scanWindow(true);
  }

  private scanWindow(isLast: boolean): void {
    const { format, overlap } = this;
    const { bytes } = this.window;
    const isFirst = this.start === undefined;
    const bom = isFirst && encodingOfBom(bytes) ? format.bom : [];
    const text = overlap + asciiView(bytes.subarray(bom.length), format);
    this.start ??= text;
    this.hasBom ||= bom.length > 0;

    const offsetOf = (index: number): number => bom.length + index * (format.unitAt ? 2 : 1);
    let written = 0;
    for (const declaration of findDeclarations(text)) {
      const { index, label } = declaration;
      const end = index + label.length;
      // The file is scanned in pieces ("windows"), and `text` starts with `overlap`, the end of
      // the previous window. Skip a declaration that another window handles:
      // - If its encoding name ends inside `overlap`, the previous window has handled it.
      // - If the name reaches the end of `text`, it may be cut off. The next window handles it.
      const belongsHere = end >= overlap.length && (isLast || end < text.length);
      if (!belongsHere || !namesAnEncoding(declaration)) continue;
      const newLabel = isFirst ? this.chooseLabel?.(declaration, text.slice(0, index)) : undefined;
      this.keep({ ...declaration, newLabel });
      if (newLabel === undefined) continue;
      this.write(bytes.subarray(written, offsetOf(index)));
      this.write(encode(format, newLabel, NO_BOM));
      written = offsetOf(end);
    }
    this.write(bytes.subarray(written));
    this.overlap = NOT_THE_START + text.slice(-OVERLAP);
    this.window.drop();
  }

  private keep(found: FoundDeclaration): void {
    const isRepeat = this.declarations.some(
      ({ kind, label, newLabel }) =>
        kind === found.kind && label === found.label && newLabel === found.newLabel,
    );
    if (!isRepeat && this.declarations.length < MAX_DECLARATIONS) this.declarations.push(found);
  }
}
