// Decodes bytes to text, chunk by chunk and segment by segment.

import { readUtf16 } from '#platform';
import type { ErrorPolicy } from '../contract/error-policy';
import { bytesIn } from '../contract/input-bytes';
import { ByteQueue } from '../kernel/byte-queue';
import { Converter } from './converter';
import type { Decoder, Reader } from './format';
import { replaceMalformed } from './malformed';
import { Utf16Format } from './unicode-formats';

/**
 * A chunk is decoded in blocks of this many bytes, and each block gives one string. V8 takes
 * several times longer to make one string of 65,536 code units than two of half that size.
 */
const MAX_BYTES_PER_STRING = 1 << 15;

/**
 * `decodeSegment` builds a string by converting its input to this format, which is UTF-16LE.
 *
 * The last argument names the format `'string'` instead of `'utf-16le'`. This matters in the error
 * mode `'preserve'`. There, `Converter` copies malformed bytes unchanged if the source and the
 * target have the same name. But in a string, malformed bytes must become lone surrogates.
 */
const STRING_UNITS = /* @__PURE__ */ new Utf16Format('utf-16le', false, 'string');

/** Decodes a whole segment. `origin` is the offset of `bytes` in the whole input. */
function decodeSegment(
  decoder: Decoder,
  bytes: Uint8Array,
  policy: ErrorPolicy,
  origin: number,
): string {
  const text = decoder.tryDecode?.(bytes, policy, origin);
  if (text !== undefined) return text;
  if (decoder.measure(bytes, 0, policy.mode.preserves) === -bytes.length) {
    const parts: string[] = [];
    const sequence = { bytes, start: 0, end: bytes.length, origin, isCut: false };
    replaceMalformed(decoder, sequence, policy, (part) => parts.push(part));
    return parts.join('');
  }
  const units = new ByteQueue();
  // Reserve one code unit, or 2 bytes, for each input byte. That is enough for most input.
  units.reserve(2 * bytes.length);
  const plan = {
    onMalformed: policy,
    target: STRING_UNITS,
    onUnmappable: policy,
    writesBom: false,
  };
  new Converter(decoder.format.createReader(), plan, units, origin).write(bytes, true);
  return readUtf16(units.bytes, units.length / 2);
}

export class ChunkDecoder {
  /** The bytes that `reader` cannot turn into a segment without more input. */
  private readonly unread = new ByteQueue();

  /** `origin` is the offset that errors report for the first byte of the first chunk. */
  constructor(
    private readonly reader: Reader,
    private readonly policy: ErrorPolicy,
    private origin = 0,
  ) {}

  /**
   * Decodes the next chunk, and passes the text to `emit` in non-empty pieces. Unless `isLast` is
   * set, the end of the chunk may be held back, for example if it is half of a character.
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
    // Work on a copy if earlier bytes must be joined to `added`, or if there is a handler. A
    // handler could modify the caller's array while the loop below still reads it.
    const needsCopy = unread.length > 0 || !!policy.handler;
    if (needsCopy) unread.append(added);
    const block = needsCopy ? unread.bytes : added;
    let text = '';
    let at = 0;
    while (at < block.length) {
      const { decoder, end } = this.reader.next(block, at, isLast);
      if (end <= at) break;
      if (decoder)
        text += decodeSegment(decoder, bytesIn(block, at, end), policy, this.origin + at);
      at = end;
    }
    if (needsCopy) unread.drop(at);
    else if (at < block.length) unread.append(block.subarray(at));
    this.origin += at;
    return text;
  }
}
