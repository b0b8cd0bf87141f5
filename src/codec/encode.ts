// Implements `encode`, `encodeInto`, `byteLength` and `canEncode` for any target. These functions
// receive the user's raw arguments and validate them. The public documentation is on `Codec`.
import { toFlag, toOptions, toText } from '../contract/arguments';
import type { EncodeIntoResult, EncodeOptions } from '../contract/codec-types';
import { ENCODE_MODES } from '../contract/error-modes';
import { type ErrorPolicy, STRICT_POLICY } from '../contract/error-policy';
import { requireLength, toView } from '../contract/input-bytes';
import { toOffset, toRangeAndPolicy } from '../contract/range';
import type { Bytes } from '../contract/types';
import { ByteQueue } from '../kernel/byte-queue';
import { ENCODE_BLOCK_UNITS } from '../kernel/text-to-bytes';
import { characterBoundary, clusterEnd } from './clusters';
import type { TextRange } from './replacements';
import type { Target } from './target';
import { Writer } from './writer';

/** `measure` encodes a short text into this buffer, to avoid the cost of creating a `Writer`. */
const SCRATCH = /* @__PURE__ */ new Uint8Array(1024);

/** Returns a `TextRange` for a `text` that is the whole input, not one chunk of a stream. */
export function textRangeOf(text: string, start: number, end: number): TextRange {
  return { text, start, end, locate: (index) => index };
}

/** Returns whether to write a BOM. The option `bom` is ignored if the target has no BOM. */
export function wantsBom({ bom, writesBom }: Target, { given }: ErrorPolicy): boolean {
  return bom.length > 0 && toFlag((given as EncodeOptions | undefined)?.bom, 'bom', writesBom);
}

/** Creates the queue that collects the output bytes. It starts with the BOM, if one is wanted. */
export function startOutput(target: Target, policy: ErrorPolicy): ByteQueue {
  const queue = new ByteQueue();
  if (wantsBom(target, policy)) queue.push(target.bom);
  return queue;
}

/**
 * Encodes `text` from `start` up to `end`. If a fast path has already encoded the first part, pass
 * that part's bytes as `queue`, and the index at which the part ends as `resumeAt`.
 */
export function encodeWithWriter(
  target: Target,
  text: string,
  start: number,
  end: number,
  policy: ErrorPolicy,
  queue: ByteQueue = startOutput(target, policy),
  resumeAt: number = start,
): Uint8Array {
  const writer = new Writer(target, policy, queue);
  writer.writeOrThrow(textRangeOf(text, start, end), resumeAt, end, true);
  writer.close();
  return queue.take();
}

export function encodeRange(
  target: Target,
  text: string,
  start: number,
  end: number,
  policy: ErrorPolicy,
): Bytes {
  return (target.tryEncode?.(text, start, end, policy) ??
    encodeWithWriter(target, text, start, end, policy)) as Bytes;
}

export function encode(
  target: Target,
  input: unknown,
  startOrOptions: unknown,
  givenEnd?: unknown,
  options?: unknown,
): Bytes {
  const text = toText(input);
  // This is a shortcut for a call with no range and no options. Parsing those arguments would take
  // as long as encoding a short string.
  if (startOrOptions === undefined && givenEnd === undefined && options === undefined)
    return encodeRange(target, text, 0, text.length, STRICT_POLICY);
  const { start, end, policy } = toRangeAndPolicy(
    text.length,
    ENCODE_MODES,
    startOrOptions,
    givenEnd,
    options,
  );
  return encodeRange(target, text, start, end, policy);
}

export function encodeInto(
  target: Target,
  input: unknown,
  destination: unknown,
  givenOptions: unknown,
): EncodeIntoResult {
  const text = toText(input);
  const bytes = toView(destination, 'destination');
  const options = toOptions(givenOptions);
  // Pass `undefined` if there are no options, so that no new error policy needs to be built.
  const given = givenOptions === undefined ? undefined : options;
  const { start, end, policy } = toRangeAndPolicy(text.length, ENCODE_MODES, given);
  const offset = toOffset(options.offset, 'offset', 0, bytes.length);
  const maxBytes = bytes.length - offset;
  const limit = Math.min(end, start + maxBytes);
  if (target.tryEncodeInto?.(text, start, limit, policy, bytes, offset))
    return { read: limit - start, written: limit - start };

  const queue = startOutput(target, policy);
  if (queue.length > maxBytes) return { read: 0, written: 0 };
  const writer = new Writer(target, policy, queue);
  try {
    // Let a group handler see the text before `start`. For example, a caller may encode `10³` in
    // two calls, first `10` and then `³`. `transliterate` writes `^3` only if it can see the `10`.
    const range = textRangeOf(text, writer.groupHandler ? 0 : start, end);
    const reached = writer.writeOrThrow(range, start, end, true, maxBytes - queue.length);
    writer.close();
    return { read: reached - start, written: queue.length };
  } finally {
    // The queued bytes are copied to the destination even if the writer throws.
    requireLength(bytes, offset + maxBytes, 'destination');
    bytes.set(queue.bytes, offset);
  }
}

/**
 * Returns the encoded length in bytes. It encodes block by block and discards the bytes, so that
 * memory use stays constant. `throws` selects what happens for a text that cannot be encoded:
 * `true` throws an `EncodeError`, and `false` returns -1.
 */
function measure(target: Target, input: unknown, options: unknown, throws: boolean): number {
  const text = toText(input);
  const { start, end, policy } = toRangeAndPolicy(text.length, ENCODE_MODES, toOptions(options));
  if (end - start <= SCRATCH.length && target.tryEncodeInto?.(text, start, end, policy, SCRATCH, 0))
    return end - start;
  const range = textRangeOf(text, start, end);
  const queue = startOutput(target, policy);
  const writer = new Writer(target, policy, queue);
  let length = 0;
  // `at` does not advance if the writer needs to see more text before it can write anything.
  // `blockEnd` still advances in that case, so that the loop cannot get stuck.
  for (let at = start, blockEnd = start; at < end; ) {
    const next = Math.min(Math.max(at, blockEnd) + ENCODE_BLOCK_UNITS, end);
    const boundary = characterBoundary(text, next, end);
    blockEnd = clusterEnd(text, boundary, end);
    const { reached, stop } = writer.write(range, at, blockEnd, blockEnd === end);
    if (stop === 'unmappable') {
      if (throws) throw writer.errorAt(range, reached);
      return -1;
    }
    length += queue.length;
    queue.drop();
    at = reached;
  }
  writer.close();
  return length + queue.length;
}

export function byteLength(target: Target, input: unknown, options: unknown): number {
  return measure(target, input, options, true);
}

export function canEncode(target: Target, input: unknown, options: unknown): boolean {
  return measure(target, input, options, false) >= 0;
}
