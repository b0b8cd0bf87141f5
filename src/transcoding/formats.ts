// A `Format` describes how characters are stored as bytes: in a code page, in UTF-8 or in UTF-16.
// These classes read and write in plain JavaScript, for short input and where WebAssembly cannot be
// used.
import { decodeRange } from '../codec/decode';
import { STRICT_POLICY } from '../contract/arguments';
import type { ByteQueue } from '../kernel/byte-queue';
import type { KernelEncoding, RunResult } from '../kernel/bytes-to-bytes';
import { isContinuationByte, measureUtf8, readUtf8, utf8Size, writeUtf8 } from '../kernel/utf8';
import { PRESERVED_BYTE_BASE } from '../page/entries';
import { isSurrogate, type Page } from '../page/page';
import { BOMS } from './bom';

/**
 * `UnicodeFormat.read` reads at most this many bytes at once. It passes the code points as
 * arguments to `String.fromCodePoint`, and engines limit the number of arguments.
 */
const MAX_READ_BYTES = 4096;

export abstract class Format implements KernelEncoding {
  abstract readonly name: string;
  abstract readonly page: Page | undefined;
  /** The number of bytes for each UTF-16 code unit of the text, or 0 if that number varies. */
  abstract readonly fixedWidth: number;
  /** Returns the number of bytes that one UTF-16 code unit of well-formed text takes. */
  abstract widthOf(unit: number): number;
  /**
   * Returns the size in bytes of the character at `at`. For a malformed sequence it returns the
   * size as a negative number. It returns 0 if `bytes` ends in the middle of the character.
   */
  abstract measure(bytes: Uint8Array, at: number): number;
  /**
   * Decodes from `start` up to `end`, or up to the first malformed sequence. A character that
   * begins before `end` is read completely, even if it extends past `end`.
   */
  abstract read(bytes: Uint8Array, start: number, end: number): RunResult;

  /** Returns the length of `bytes`, not counting an incomplete character at the end. */
  wholeLength(bytes: Uint8Array): number {
    return bytes.length;
  }

  /**
   * Returns the text that a malformed sequence decodes to in the error mode `'preserve'`. By
   * default, each byte becomes the lone surrogate U+DC00 + byte.
   */
  preserve(sequence: Uint8Array): string {
    return String.fromCharCode(...Array.from(sequence, (byte) => PRESERVED_BYTE_BASE + byte));
  }
}

export class PageFormat extends Format {
  readonly name: string;
  readonly fixedWidth: number;

  constructor(readonly page: Page) {
    super();
    this.name = page.name;
    this.fixedWidth = page.forward.hasAstral ? 0 : 1;
  }

  widthOf(unit: number): number {
    return unit >> 10 === 0xdc00 >> 10 ? 0 : 1;
  }

  measure(bytes: Uint8Array, at: number): number {
    return this.page.table[bytes[at]] === null ? -1 : 1;
  }

  read(bytes: Uint8Array, start: number, end: number): RunResult {
    let at = start;
    while (at < end && this.measure(bytes, at) > 0) at++;
    const text = decodeRange(this.page, bytes, start, at, STRICT_POLICY, 0);
    return { read: at - start, hasWritten: false, text };
  }
}

export abstract class UnicodeFormat extends Format {
  readonly page = undefined;
  abstract readonly bom: readonly number[];
  /**
   * Encodes `text` and appends the bytes. A lone surrogate is written like any other code point.
   */
  abstract write(text: string, queue: ByteQueue): void;
  protected abstract codePointAt(bytes: Uint8Array, at: number, size: number): number;

  read(bytes: Uint8Array, start: number, end: number): RunResult {
    const codePoints: number[] = [];
    let at = start;
    while (at < end && at - start < MAX_READ_BYTES) {
      const size = this.measure(bytes, at);
      if (size <= 0) break;
      codePoints.push(this.codePointAt(bytes, at, size));
      at += size;
    }
    return { read: at - start, hasWritten: false, text: String.fromCodePoint(...codePoints) };
  }
}

class Utf8Format extends UnicodeFormat {
  readonly name = 'utf-8';
  readonly fixedWidth = 0;
  readonly bom = BOMS['utf-8'];
  protected readonly codePointAt = readUtf8;

  /**
   * `preserves` is `true` if the `errors` option is `'preserve'`. It affects surrogates that
   * are encoded as UTF-8, which is invalid. For example, ED A0 80 normally counts as three
   * errors, one per byte. With `preserves`, it counts as one error, so that the three bytes
   * can be decoded together to U+D800.
   */
  constructor(private readonly preserves: boolean) {
    super();
  }

  widthOf(unit: number): number {
    return isSurrogate(unit) ? 2 : utf8Size(unit);
  }

  measure(bytes: Uint8Array, at: number): number {
    return measureUtf8(bytes, at, bytes.length, this.preserves);
  }

  override wholeLength(bytes: Uint8Array): number {
    let last = bytes.length - 1;
    while (last > 0 && bytes.length - last < 4 && isContinuationByte(bytes[last])) last--;
    return last >= 0 && this.measure(bytes, last) === 0 ? last : bytes.length;
  }

  override preserve(sequence: Uint8Array): string {
    const isLoneSurrogate = sequence.length === 3 && sequence[0] === 0xed;
    return isLoneSurrogate
      ? String.fromCharCode(readUtf8(sequence, 0, 3))
      : super.preserve(sequence);
  }

  write(text: string, queue: ByteQueue): void {
    const bytes = queue.reserve(3 * text.length);
    let at = queue.length;
    for (let index = 0; index < text.length; index++) {
      const codePoint = text.codePointAt(index) as number;
      if (codePoint > 0xffff) index++;
      at = writeUtf8(codePoint, bytes, at);
    }
    queue.commit(at - queue.length);
  }
}

export class Utf16Format extends UnicodeFormat {
  readonly fixedWidth = 2;
  readonly bom: readonly number[];
  /** The index, 0 or 1, of the more significant byte within a code unit. */
  private readonly high: number;

  constructor(readonly name: 'utf-16le' | 'utf-16be') {
    super();
    this.high = name === 'utf-16le' ? 1 : 0;
    this.bom = BOMS[name];
  }

  /** Returns D8 if the code unit at `at` is a high surrogate, and DC if it is a low surrogate. */
  private surrogateBits(bytes: Uint8Array, at: number): number {
    return bytes[at + this.high] & 0xfc;
  }

  widthOf(): number {
    return 2;
  }

  measure(bytes: Uint8Array, at: number): number {
    if (at + 2 > bytes.length) return 0;
    const kind = this.surrogateBits(bytes, at);
    if (kind !== 0xd8) return kind === 0xdc ? -2 : 2;
    if (at + 4 > bytes.length) return 0;
    return this.surrogateBits(bytes, at + 2) === 0xdc ? 4 : -2;
  }

  override wholeLength(bytes: Uint8Array): number {
    const even = bytes.length - (bytes.length % 2);
    return even > 0 && this.surrogateBits(bytes, even - 2) === 0xd8 ? even - 2 : even;
  }

  unitAt(bytes: Uint8Array, at: number): number {
    return (bytes[at + this.high] << 8) | bytes[at + 1 - this.high];
  }

  protected codePointAt(bytes: Uint8Array, at: number, size: number): number {
    const unit = this.unitAt(bytes, at);
    return size === 2 ? unit : ((unit - 0xd7c0) << 10) | (this.unitAt(bytes, at + 2) & 0x3ff);
  }

  override preserve(sequence: Uint8Array): string {
    if (sequence.length === 1) return super.preserve(sequence);
    return String.fromCharCode(this.unitAt(sequence, 0)) + super.preserve(sequence.subarray(2));
  }

  write(text: string, queue: ByteQueue): void {
    const bytes = queue.reserve(2 * text.length);
    const { high } = this;
    for (let index = 0, at = queue.length; index < text.length; index++, at += 2) {
      const unit = text.charCodeAt(index);
      bytes[at + high] = unit >> 8;
      bytes[at + 1 - high] = unit;
    }
    queue.commit(2 * text.length);
  }
}

export type AnyFormat = PageFormat | UnicodeFormat;

export const UTF8: Utf8Format = /* @__PURE__ */ new Utf8Format(false);
export const PRESERVING_UTF8: Utf8Format = /* @__PURE__ */ new Utf8Format(true);
export const UTF16LE: Utf16Format = /* @__PURE__ */ new Utf16Format('utf-16le');
export const UTF16BE: Utf16Format = /* @__PURE__ */ new Utf16Format('utf-16be');
