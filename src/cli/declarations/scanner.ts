// Finds the declarations in a stream of bytes, and can replace the labels of those near its start.
import { ByteQueue } from '../../kernel/byte-queue';
import { type Declaration, findDeclarations } from '../../registry/declarations';
import { encodingOfBom } from '../../transcoding/bom';
import { type AnyFormat, Utf16Format } from '../../transcoding/formats';
import type { WriteBytes } from '../converting/conversion';
import { namesAnEncoding } from './labels';

/** The bytes are searched in windows of this size. Only labels in the first window are replaced. */
export const WINDOW_BYTES: number = 1 << 16;
/** This many characters are searched again with the next window, since a declaration may span both. */
const OVERLAP = 1024;
/** No more declarations than this are kept for one file, so that memory use stays constant. */
const MAX_DECLARATIONS = 64;
/** A later window starts with this text, so that no pattern mistakes it for the start of the file. */
const NOT_THE_START = '\n\n\x80';

/** A declaration in a file. `newLabel` is set if its label was replaced. */
export interface FoundDeclaration extends Declaration {
  readonly newLabel?: string | undefined;
}

/** A file as the command leaves it: its encoding, its byte values, and the scanner that read it. */
export interface ScannedText {
  readonly format: AnyFormat;
  readonly present: readonly number[];
  readonly scanner: DeclarationScanner;
}

/** Returns the new label for a declaration, or `undefined` to keep it. `before` is the text before it. */
export type ChooseLabel = (declaration: Declaration, before: string) => string | undefined;

/**
 * Returns a string with one character for each byte, or for each code unit of UTF-16. ASCII
 * characters are decoded. Every other character becomes some non-ASCII character.
 */
function asciiView(bytes: Uint8Array, format: AnyFormat): string {
  const { page } = format;
  let units = bytes;
  if (format instanceof Utf16Format)
    units = bytes
      .subarray(0, bytes.length >> 1)
      .map((_, at) => Math.min(format.unitAt(bytes, 2 * at), 0x80));
  else if (page?.table.some((codePoint, byte) => byte < 0x80 && codePoint !== byte))
    units = bytes.map((byte) => Math.min(page.table[byte] ?? 0x80, 0x80));
  return Buffer.from(units.buffer, units.byteOffset, units.length).toString('latin1');
}

function encodeLabel(label: string, format: AnyFormat): Uint8Array {
  if (format.page) return Uint8Array.from(format.page.tryEncode(label) as number[]);
  const queue = new ByteQueue();
  format.write(label, queue);
  return queue.bytes;
}

export class DeclarationScanner {
  readonly declarations: FoundDeclaration[] = [];
  /** The text of the first window, without a byte-order mark. Only its ASCII is decoded. */
  start: string | undefined = undefined;
  hasBom = false;
  private readonly window = new ByteQueue();
  private overlap = '';

  /** The bytes are in `format`. They are passed on to `write`, with the labels that `chooseLabel` returns. */
  constructor(
    private readonly format: AnyFormat,
    private readonly write: WriteBytes = () => {},
    private readonly chooseLabel?: ChooseLabel,
  ) {}

  /** Whether some declaration describes the whole text. */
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
    const bom = isFirst && !format.page && encodingOfBom(bytes) ? format.bom : [];
    const text = overlap + asciiView(bytes.subarray(bom.length), format);
    this.start ??= text;
    this.hasBom ||= bom.length > 0;

    const offsetOf = (index: number): number =>
      bom.length + index * (format instanceof Utf16Format ? 2 : 1);
    let written = 0;
    for (const declaration of findDeclarations(text)) {
      const { index, label } = declaration;
      const end = index + label.length;
      // A label that reaches the end of the window may continue, so it belongs to the next window.
      const belongsHere = end >= overlap.length && (isLast || end < text.length);
      if (!belongsHere || !namesAnEncoding(declaration)) continue;
      const newLabel = isFirst ? this.chooseLabel?.(declaration, text.slice(0, index)) : undefined;
      this.keep({ ...declaration, newLabel });
      if (newLabel === undefined) continue;
      this.write(bytes.subarray(written, offsetOf(index)));
      this.write(encodeLabel(newLabel, format));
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
