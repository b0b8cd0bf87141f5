// The one-shot encoding functions for UTF-8 and UTF-16.
import { codePointIn } from '../codec/clusters';
import { passageOf } from '../codec/encode';
import type { Passage } from '../codec/substitutes';
import {
  ENCODE_MODES,
  requireLength,
  toOffset,
  toOptions,
  toSettings,
  toText,
  toView,
} from '../contract/arguments';
import type { Bytes, EncodeIntoResult, EncodeOptions } from '../contract/types';
import { Sink } from '../kernel/sink';
import { toTargetPlan } from './plan';
import { UnicodeWriter } from './unicode-writer';

/** `byteLength` and `canEncode` encode this many units at a time, so that memory stays flat. */
const MEASURED_UNITS = 1 << 16;

interface PreparedCall {
  readonly passage: Passage;
  /** It already holds the byte-order mark, if one is to be written. */
  readonly sink: Sink;
  readonly writer: UnicodeWriter;
}

function prepare(
  label: unknown,
  input: unknown,
  startOrOptions: unknown,
  givenEnd?: unknown,
): PreparedCall {
  const text = toText(input);
  const { start, end, policy } = toSettings(text.length, ENCODE_MODES, startOrOptions, givenEnd);
  const plan = toTargetPlan(label, policy, (startOrOptions as EncodeOptions | undefined)?.bom);
  const sink = new Sink();
  const writer = new UnicodeWriter(plan, sink);
  return { passage: passageOf(text, start, end), sink, writer };
}

export function encodeUnicode(label: unknown, text: unknown, start: unknown, end: unknown): Bytes {
  const { passage, sink, writer } = prepare(label, text, start, end);
  writer.writeOrThrow(passage, passage.start, passage.end);
  return sink.take() as Bytes;
}

export function encodeUnicodeInto(
  label: unknown,
  text: unknown,
  destination: unknown,
  givenOptions: unknown,
): EncodeIntoResult {
  const options = toOptions(givenOptions);
  const { passage, sink, writer } = prepare(label, text, options);
  const bytes = toView(destination, 'destination');
  const offset = toOffset(options.offset, 'offset', 0, bytes.length);
  const room = bytes.length - offset;
  if (sink.length > room) return { read: 0, written: 0 };
  try {
    const reached = writer.writeOrThrow(passage, passage.start, passage.end, room - sink.length);
    return { read: reached - passage.start, written: sink.length };
  } finally {
    requireLength(bytes, offset + room, 'destination');
    bytes.set(sink.bytes, offset);
  }
}

/** Returns the encoded length. If the text cannot be encoded, it throws or else returns -1. */
export function measureUnicode(
  label: unknown,
  input: unknown,
  options: unknown,
  throws: boolean,
): number {
  const { passage, sink, writer } = prepare(label, input, toOptions(options));
  let length = 0;
  for (let at = passage.start; at < passage.end; ) {
    let end = Math.min(at + MEASURED_UNITS, passage.end);
    if (codePointIn(passage.text, end - 1, passage.end) > 0xffff) end++;
    if (throws) writer.writeOrThrow(passage, at, end);
    else if (writer.write(passage, at, end).stop === 'missing') return -1;
    length += sink.length;
    sink.drop();
    at = end;
  }
  return length + sink.length;
}
