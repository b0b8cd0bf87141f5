// UTF-8 and UTF-16 as formats. They have no state, so each is also its own `Reader` and `Decoder`.

import { decodeUtf8, encodeUtf8 } from '#platform';
import { wantsBom } from '../codec/encode';
import type { IndexMapper } from '../codec/replacements';
import type { Encoder } from '../codec/target';
import { PRESERVED_BYTE_BASE } from '../contract/error-modes';
import type { ErrorPolicy } from '../contract/error-policy';
import type { ByteQueue } from '../kernel/byte-queue';
import type { RunResult, UnicodeForm } from '../kernel/bytes-to-bytes';
import { isContinuationByte, measureUtf8, readUtf8, utf8Size, writeUtf8 } from '../kernel/utf8';
import { isSurrogate } from '../page/page';
import type { UnicodeEncoding } from '../registry/unicode-labels';
import { BOMS } from './bom';
import type { Decoder, Format, Reader, Segment } from './format';
import { locateByWidth } from './locate';
import { LONE_SURROGATE, UnicodeEncoder, type UnicodeLayout } from './unicode-encoder';

/**
 * `read` stops after about this many bytes. It passes each code point as an argument to
 * `String.fromCodePoint`, which throws if it gets too many arguments.
 */
const MAX_READ_BYTES = 4096;

abstract class UnicodeFormat implements Format, Reader, Decoder, UnicodeLayout {
  readonly format: Format = this;
  readonly repertoire = undefined;
  readonly bom: readonly number[];
  readonly kernel: UnicodeForm;
  abstract readonly isAsciiBased: boolean;
  abstract readonly fixedWidth: number;

  constructor(
    readonly unicodeForm: UnicodeForm,
    readonly writesBom = false,
    readonly name: string = unicodeForm,
  ) {
    this.bom = BOMS[unicodeForm];
    this.kernel = unicodeForm;
  }

  abstract widthOf(unit: number): number;
  abstract writeUncommitted(text: string, queue: ByteQueue, isWellFormed: boolean): number;
  abstract measure(bytes: Uint8Array, at: number, preserves?: boolean): number;
  /** Returns the length of `bytes`, not counting an incomplete character at the end. */
  abstract wholeLength(bytes: Uint8Array, preserves?: boolean): number;
  protected abstract codePointAt(bytes: Uint8Array, at: number, size: number): number;

  createReader(): Reader {
    return this;
  }

  next(block: Uint8Array, _start: number, isLast: boolean): Segment {
    // UTF-8 input may hold a lone surrogate as three bytes, and the error mode `'preserve'` needs
    // all three in one segment. Passing `true` stops `wholeLength` from splitting them. This reader
    // does not know the error mode, so it always passes `true`.
    return { decoder: this, end: isLast ? block.length : this.wholeLength(block, true) };
  }

  createEncoder({ mode }: ErrorPolicy, queue: ByteQueue): Encoder {
    return new UnicodeEncoder(this, mode.preserves, queue);
  }

  writeUnchecked(text: string, queue: ByteQueue): void {
    queue.commit(this.writeUncommitted(text, queue, false));
  }

  locate(text: string, endOffset: number): IndexMapper {
    return locateByWidth(this.fixedWidth || this.widthOf, text, endOffset);
  }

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
  readonly isAsciiBased = true;
  readonly fixedWidth = 0;
  protected readonly codePointAt = readUtf8;

  constructor(writesBom?: boolean) {
    super('utf-8', writesBom);
  }

  widthOf(unit: number): number {
    return isSurrogate(unit) ? 2 : utf8Size(unit);
  }

  /**
   * An encoded surrogate such as ED A0 80 normally counts as three errors, one for each byte. With
   * `preserves`, it counts as one, so that the three bytes can be decoded together to U+D800.
   */
  measure(bytes: Uint8Array, at: number, preserves = false): number {
    return measureUtf8(bytes, at, bytes.length, preserves);
  }

  wholeLength(bytes: Uint8Array, preserves = false): number {
    let last = bytes.length - 1;
    while (last > 0 && bytes.length - last < 4 && isContinuationByte(bytes[last])) last--;
    return last >= 0 && this.measure(bytes, last, preserves) === 0 ? last : bytes.length;
  }

  preserve(sequence: Uint8Array): string | undefined {
    const isLoneSurrogate = sequence.length === 3 && sequence[0] === 0xed;
    return isLoneSurrogate ? String.fromCharCode(readUtf8(sequence, 0, 3)) : undefined;
  }

  tryEncode(text: string, start: number, end: number, policy: ErrorPolicy): Uint8Array | undefined {
    const part = text.slice(start, end);
    const native = !wantsBom(this, policy) && !LONE_SURROGATE.test(part) && encodeUtf8(part);
    return native || undefined;
  }

  tryDecode(bytes: Uint8Array): string | undefined {
    return decodeUtf8(bytes);
  }

  writeUncommitted(text: string, queue: ByteQueue, isWellFormed: boolean): number {
    const native = isWellFormed && encodeUtf8(text);
    if (native) {
      queue.reserve(native.length).set(native, queue.length);
      return native.length;
    }
    const bytes = queue.reserve(3 * text.length);
    let at = queue.length;
    for (let index = 0; index < text.length; index++) {
      const codePoint = text.codePointAt(index) as number;
      if (codePoint > 0xffff) index++;
      at = writeUtf8(codePoint, bytes, at);
    }
    return at - queue.length;
  }
}

export class Utf16Format extends UnicodeFormat {
  readonly isAsciiBased = false;
  readonly fixedWidth = 2;
  /** The index, 0 or 1, of the more significant byte within a code unit. */
  private readonly high: number = this.unicodeForm === 'utf-16le' ? 1 : 0;

  /** Returns 0xD8 if the code unit at `at` is a high surrogate, and 0xDC if it is a low one. */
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

  wholeLength(bytes: Uint8Array): number {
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

  preserve(sequence: Uint8Array): string | undefined {
    if (sequence.length === 1) return undefined;
    // The sequence has 3 bytes if the input ends with a high surrogate and one more byte.
    const oddByte = sequence.length > 2 ? [PRESERVED_BYTE_BASE + sequence[2]] : [];
    return String.fromCharCode(this.unitAt(sequence, 0), ...oddByte);
  }

  writeUncommitted(text: string, queue: ByteQueue): number {
    const bytes = queue.reserve(2 * text.length);
    const { high } = this;
    for (let index = 0, at = queue.length; index < text.length; index++, at += 2) {
      const unit = text.charCodeAt(index);
      bytes[at + high] = unit >> 8;
      bytes[at + 1 - high] = unit;
    }
    return 2 * text.length;
  }
}

export const UTF8: Utf8Format = /* @__PURE__ */ new Utf8Format();
export const UTF16LE: Utf16Format = /* @__PURE__ */ new Utf16Format('utf-16le');
export const UTF16BE: Utf16Format = /* @__PURE__ */ new Utf16Format('utf-16be');

export const UNICODE_FORMATS: Record<UnicodeEncoding, Format> = {
  utf8: UTF8,
  utf8sig: /* @__PURE__ */ new Utf8Format(true),
  utf16: /* @__PURE__ */ new Utf16Format('utf-16le', true),
  utf16le: UTF16LE,
  utf16be: UTF16BE,
  utf16besig: /* @__PURE__ */ new Utf16Format('utf-16be', true),
};
