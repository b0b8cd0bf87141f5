// Decodes bytes that arrive in chunks to text. A `Reader` decides which encoding each part of the
// input is in.
import { decodeUtf8, readUtf16 } from '#platform';
import { decodeRange } from '../codec/decode';
import { bytesIn, type ErrorPolicy } from '../contract/arguments';
import { ByteQueue } from '../kernel/byte-queue';
import { Converter } from './converter';
import { type AnyFormat, Utf16Format } from './formats';
import { type Reader, SingleFormatReader } from './readers';

/**
 * The most bytes that are decoded to one string. V8 takes several times longer to make one string
 * of 65,536 code units than to make two strings of half that size.
 */
const MAX_BYTES_PER_STRING = 1 << 15;

/**
 * The target format for decoding to a JavaScript string.
 *
 * This must be a different object from the shared `UTF16LE`. With the error mode
 * `'preserve'`, `Converter` copies malformed bytes unchanged if its source and target are
 * the same object. That would be wrong when decoding UTF-16LE to a string, where malformed
 * bytes must become lone surrogates.
 */
const STRING_UNITS = /* @__PURE__ */ new Utf16Format('utf-16le');

/**
 * Decodes `bytes` from the encoding `source`. An incomplete character at the end counts as
 * malformed. `origin` is the offset of `bytes` in the whole input.
 */
function decodeStretch(
  source: AnyFormat,
  bytes: Uint8Array,
  policy: ErrorPolicy,
  origin: number,
): string {
  if (source.page) return decodeRange(source.page, bytes, 0, bytes.length, policy, origin);
  const wellFormedText = source.name === 'utf-8' ? decodeUtf8(bytes) : undefined;
  if (wellFormedText !== undefined) return wellFormedText;
  const units = new ByteQueue();
  const plan = {
    onMalformed: policy,
    target: STRING_UNITS,
    onUnmappable: policy,
    writesBom: false,
  };
  new Converter(new SingleFormatReader(source), plan, units, origin).write(bytes, true);
  return readUtf16(units.bytes, units.length / 2);
}

export class ChunkDecoder {
  /**
   * The bytes that are not decoded yet, because `reader` needs more input to complete a character
   * or to choose their encoding.
   */
  private readonly unread = new ByteQueue();

  /** `origin` is the offset that errors report for the first byte of the first chunk. */
  constructor(
    private readonly reader: Reader,
    private readonly policy: ErrorPolicy,
    private origin = 0,
  ) {}

  /**
   * Decodes the next chunk, and passes the text to `emit` in non-empty pieces. Set `isLast` for the
   * final chunk. The end of any other chunk may be held back until the next call, for example if it
   * is half of a character.
   */
  write(chunk: Uint8Array, isLast: boolean, emit: (text: string) => void): void {
    const { length } = chunk;
    let at = 0;
    do {
      const end = Math.min(at + MAX_BYTES_PER_STRING, length);
      const text = this.decodeBlock(bytesIn(chunk, at, end), isLast && end === length);
      if (text) emit(text);
      at = end;
    } while (at < length);
  }

  private decodeBlock(added: Uint8Array, isLast: boolean): string {
    const { unread, policy } = this;
    // Work on a copy if earlier bytes must be joined to `added`, or if there is an error handler
    // function. Such a handler could modify the caller's array while the loop below still reads it.
    const needsCopy = unread.length > 0 || typeof policy.errors === 'function';
    if (needsCopy) unread.append(added);
    const block = needsCopy ? unread.bytes : added;
    let text = '';
    let at = 0;
    while (at < block.length) {
      const { format, end } = this.reader.next(block, at, isLast);
      if (end <= at) break;
      if (format) text += decodeStretch(format, bytesIn(block, at, end), policy, this.origin + at);
      at = end;
    }
    if (needsCopy) unread.drop(at);
    else if (at < block.length) unread.append(block.subarray(at));
    this.origin += at;
    return text;
  }
}
