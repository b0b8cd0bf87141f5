// Implements `encode`, `encodeInto`, `byteLength` and `canEncode` for UTF-8 and UTF-16.
import { codePointIn } from '../codec/clusters';
import { textRangeOf } from '../codec/encode';
import type { TextRange } from '../codec/replacements';
import {
  ENCODE_MODES,
  requireLength,
  toOffset,
  toOptions,
  toRangeAndPolicy,
  toText,
  toView,
} from '../contract/arguments';
import type { EncodeIntoResult, EncodeOptions } from '../contract/codec-types';
import type { Bytes } from '../contract/types';
import { ByteQueue } from '../kernel/byte-queue';
import { toTargetPlan } from './plan';
import { UnicodeWriter } from './unicode-writer';

/**
 * `byteLength` and `canEncode` encode this many UTF-16 code units at a time, so that their memory
 * use does not grow with the length of the text.
 */
const MEASURED_UNITS = 1 << 16;

interface PreparedCall {
  readonly range: TextRange;
  /** The queue for the encoded bytes. If a byte-order mark is wanted, the queue already has it. */
  readonly queue: ByteQueue;
  readonly writer: UnicodeWriter;
}

function prepare(
  label: unknown,
  input: unknown,
  startOrOptions: unknown,
  givenEnd?: unknown,
): PreparedCall {
  const text = toText(input);
  const { start, end, policy } = toRangeAndPolicy(
    text.length,
    ENCODE_MODES,
    startOrOptions,
    givenEnd,
  );
  const plan = toTargetPlan(label, policy, (startOrOptions as EncodeOptions | undefined)?.bom);
  const queue = new ByteQueue();
  const writer = new UnicodeWriter(plan, queue);
  return { range: textRangeOf(text, start, end), queue, writer };
}

export function encodeUnicode(label: unknown, text: unknown, start: unknown, end: unknown): Bytes {
  const { range, queue, writer } = prepare(label, text, start, end);
  writer.writeOrThrow(range, range.start, range.end);
  return queue.take() as Bytes;
}

export function encodeUnicodeInto(
  label: unknown,
  text: unknown,
  destination: unknown,
  givenOptions: unknown,
): EncodeIntoResult {
  const options = toOptions(givenOptions);
  const { range, queue, writer } = prepare(label, text, options);
  const bytes = toView(destination, 'destination');
  const offset = toOffset(options.offset, 'offset', 0, bytes.length);
  const room = bytes.length - offset;
  if (queue.length > room) return { read: 0, written: 0 };
  try {
    const reached = writer.writeOrThrow(range, range.start, range.end, room - queue.length);
    return { read: reached - range.start, written: queue.length };
  } finally {
    requireLength(bytes, offset + room, 'destination');
    bytes.set(queue.bytes, offset);
  }
}

/**
 * Returns the number of bytes that `input` takes in the Unicode encoding `label`. If the text
 * cannot be encoded, this function throws if `throws` is true, and otherwise returns -1.
 */
export function measureUnicode(
  label: unknown,
  input: unknown,
  options: unknown,
  throws: boolean,
): number {
  const { range, queue, writer } = prepare(label, input, toOptions(options));
  let length = 0;
  for (let at = range.start; at < range.end; ) {
    let end = Math.min(at + MEASURED_UNITS, range.end);
    if (codePointIn(range.text, end - 1, range.end) > 0xffff) end++;
    if (throws) writer.writeOrThrow(range, at, end);
    else if (writer.write(range, at, end).stop === 'unmappable') return -1;
    length += queue.length;
    queue.drop();
    at = end;
  }
  return length + queue.length;
}
