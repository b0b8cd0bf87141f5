// Implements `encode`, `encodeInto`, `byteLength` and `canEncode` for a code page. These functions
// receive the user's raw arguments and validate them. The public documentation is on `Codec`, in
// `contract/codec-types.ts`.
import { allocate } from '#platform';
import {
  ENCODE_MODES,
  type ErrorPolicy,
  requireLength,
  STRICT_POLICY,
  toOffset,
  toOptions,
  toRangeAndPolicy,
  toText,
  toView,
} from '../contract/arguments';
import type { EncodeIntoResult } from '../contract/codec-types';
import type { Bytes } from '../contract/types';
import { ByteQueue } from '../kernel/byte-queue';
import { ENCODE_BLOCK_UNITS, encodeUpToUnmappable, tryEncodeFast } from '../kernel/text-to-bytes';
import type { Page } from '../page/page';
import { clusterEnd, clusterStart, codePointIn } from './clusters';
import { GROUP_HANDLER_REACH, groupHandlerOf } from './group-handler';
import { PageWriter } from './page-writer';
import { fillByteOf, type TextRange } from './replacements';

/**
 * Returns a `TextRange` for a `text` that is the whole input, not one chunk of a stream. An index
 * in `text` is therefore reported unchanged in errors.
 */
export function textRangeOf(text: string, start: number, end: number): TextRange {
  return { text, start, end, locate: (index) => index };
}

export function encode(
  page: Page,
  input: unknown,
  startOrOptions: unknown,
  givenEnd: unknown,
): Bytes {
  const text = toText(input);
  // Fast path: filling in the default options takes as long as encoding a short string.
  if (startOrOptions === undefined && givenEnd === undefined)
    return encodeRange(page, text, 0, text.length, STRICT_POLICY);
  const { start, end, policy } = toRangeAndPolicy(
    text.length,
    ENCODE_MODES,
    startOrOptions,
    givenEnd,
  );
  return encodeRange(page, text, start, end, policy);
}

/**
 * Encodes `text` from `start` up to `end`. Fast loops encode as much as they can. If they stop
 * early, a `PageWriter` encodes the rest, and applies the `errors` and `normalize` options.
 */
function encodeRange(
  page: Page,
  text: string,
  start: number,
  end: number,
  policy: ErrorPolicy,
): Bytes {
  const bytes = allocate(end - start);
  if (tryEncodeFast(page, text, start, end, bytes, 0)) return bytes as Bytes;
  const stoppedAt = encodeUpToUnmappable(
    page,
    text,
    start,
    end,
    bytes,
    0,
    fillByteOf(page, policy),
  );
  if (stoppedAt === end) return bytes as Bytes;

  // With `transliterate` or `normalize`, an unmappable character can change the bytes of the
  // characters before it. For example, u followed by U+0308 becomes ü. The `PageWriter` must start
  // early enough to encode those earlier characters again.
  let resumeAt = stoppedAt;
  if (groupHandlerOf(page, policy)) resumeAt = Math.max(stoppedAt - GROUP_HANDLER_REACH, start);
  else if (policy.normalize) resumeAt = clusterStart(text, stoppedAt, start);
  const queue = new ByteQueue(bytes, resumeAt - start);
  new PageWriter(page, policy, queue).writeOrThrow(textRangeOf(text, start, end), resumeAt, end);
  return queue.take() as Bytes;
}

export function encodeInto(
  page: Page,
  input: unknown,
  destination: unknown,
  givenOptions: unknown,
): EncodeIntoResult {
  const text = toText(input);
  const bytes = toView(destination, 'destination');
  const options = toOptions(givenOptions);
  const { start, end, policy } = toRangeAndPolicy(text.length, ENCODE_MODES, options);
  const offset = toOffset(options.offset, 'offset', 0, bytes.length);
  const maxBytes = bytes.length - offset;
  const groupHandler = groupHandlerOf(page, policy);

  // Fast path: encode directly into the destination. This is not safe with `normalize` or
  // `transliterate`, which may replace a letter and its combining mark together. The fast
  // path would write the letter before it sees the mark. If their replacement then did not
  // fit, the letter's byte would remain in a part of the destination that must stay
  // unchanged.
  if (!policy.normalize && !groupHandler) {
    const limit = Math.min(end, start + maxBytes);
    const fillByte = fillByteOf(page, policy);
    const stoppedAt = encodeUpToUnmappable(page, text, start, limit, bytes, offset, fillByte);
    if (stoppedAt === limit) return { read: limit - start, written: limit - start };
  }

  const queue = new ByteQueue();
  try {
    const writer = new PageWriter(page, policy, queue);
    // Let `transliterate` (`groupHandler`) see the text before `start`. A caller may encode 10³ in
    // two calls, and the second call must see the 10 to write `^3`.
    const range = textRangeOf(text, groupHandler ? 0 : start, end);
    const reached = writer.writeOrThrow(range, start, end, maxBytes);
    return { read: reached - start, written: queue.length };
  } finally {
    // The queued bytes are copied to the destination even if the writer throws.
    requireLength(bytes, offset + maxBytes, 'destination');
    bytes.set(queue.bytes, offset);
  }
}

/**
 * Returns the encoded length in bytes. It encodes one block at a time and discards the bytes, so
 * that memory use does not grow with the text. If the text cannot be encoded, it throws an
 * `EncodeError` if `throws` is `true`, and returns -1 otherwise.
 */
function measure(page: Page, input: unknown, options: unknown, throws: boolean): number {
  const text = toText(input);
  const { start, end, policy } = toRangeAndPolicy(text.length, ENCODE_MODES, toOptions(options));
  const range = textRangeOf(text, start, end);
  const queue = new ByteQueue();
  const writer = new PageWriter(page, policy, queue);
  let length = 0;
  for (let at = start; at < end; ) {
    // A block must not end inside a surrogate pair or before a combining mark.
    let blockEnd = Math.min(at + ENCODE_BLOCK_UNITS, end);
    if (codePointIn(text, blockEnd - 1, end) > 0xffff) blockEnd++;
    const { reached, stop } = writer.write(range, at, clusterEnd(text, blockEnd, end));
    if (stop === 'unmappable') {
      if (throws) throw writer.replacements.errorFor(range, reached);
      return -1;
    }
    length += queue.length;
    queue.drop();
    at = reached;
  }
  return length;
}

export function byteLength(page: Page, input: unknown, options: unknown): number {
  return measure(page, input, options, true);
}

export function canEncode(page: Page, input: unknown, options: unknown): boolean {
  return measure(page, input, options, false) >= 0;
}
