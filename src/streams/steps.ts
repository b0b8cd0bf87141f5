// The three conversions as steps that Node's streams and the web's both drive.
import { ChunkWriter } from '../codec/chunk-writer';
import {
  DECODE_MODES,
  ENCODE_MODES,
  type Policy,
  toBytes,
  toOptions,
  toPolicy,
  toText,
} from '../contract/arguments';
import { codedError } from '../contract/errors';
import { Sink } from '../kernel/sink';
import { pageUnlessUnicode } from '../transcoding/any-encoding';
import { ChunkDecoder } from '../transcoding/chunk-decoder';
import { Converter } from '../transcoding/converter';
import { readerFor, toPlan, toSourcePlan, toTargetPlan } from '../transcoding/plan';
import type { Reader } from '../transcoding/readers';
import { UnicodeChunkWriter } from '../transcoding/unicode-writer';

export interface Step<Output> {
  write(chunk: unknown, emit: (output: Output) => void): void;
  end(emit: (output: Output) => void): void;
}

export function toStreamOptions(given: unknown): Readonly<Record<string, unknown>> {
  const options = toOptions(given);
  if (options.start !== undefined || options.end !== undefined) {
    throw codedError('ERR_INVALID_ARG_VALUE', 'A stream takes no start or end: limit its source');
  }
  return options;
}

/** Returns a step that decodes the input in whichever formats the reader finds. */
export function readerStep(reader: Reader, policy: Policy): Step<string> {
  const decoder = new ChunkDecoder(reader, policy);
  return {
    write: (chunk, emit) => decoder.write(toBytes(chunk), false, emit),
    end: (emit) => decoder.write(new Uint8Array(0), true, emit),
  };
}

export function decodeStep(label: unknown, options: unknown): Step<string> {
  const given = toStreamOptions(options);
  const policy = toPolicy(given, DECODE_MODES);
  return readerStep(readerFor(toSourcePlan(label, policy, given.fallback)), policy);
}

/** A step that emits whatever `convert` adds to the sink. At the end it is given `nothing`. */
function stepInto(
  sink: Sink,
  nothing: unknown,
  convert: (chunk: unknown, isLast: boolean) => void,
): Step<Uint8Array> {
  const run = (chunk: unknown, isLast: boolean, emit: (output: Uint8Array) => void): void => {
    convert(chunk, isLast);
    if (sink.length) emit(sink.take());
  };
  return {
    write: (chunk, emit) => run(chunk, false, emit),
    end: (emit) => run(nothing, true, emit),
  };
}

export function encodeStep(label: unknown, options: unknown): Step<Uint8Array> {
  const page = pageUnlessUnicode(label);
  const given = toStreamOptions(options);
  const policy = toPolicy(given, ENCODE_MODES);
  const sink = new Sink();
  const writer = page
    ? new ChunkWriter(page, policy, sink)
    : new UnicodeChunkWriter(toTargetPlan(label, policy, given.bom), sink);
  let origin = 0;
  /** The first half of a surrogate pair whose second may begin the next chunk. */
  let half = '';
  return stepInto(sink, '', (chunk, isLast) => {
    const text = half + toText(chunk);
    const isCut = !isLast && text.charCodeAt(text.length - 1) >> 10 === 0xd800 >> 10;
    const whole = text.length - Number(isCut);
    half = text.slice(whole);
    sink.reserve(whole);
    writer.write(text.slice(0, whole), (index) => origin + index);
    origin += whole;
    if (isLast) writer.flush('');
  });
}

export function transcodeStep(from: unknown, to: unknown, options: unknown): Step<Uint8Array> {
  const given = toStreamOptions(options);
  const plan = toPlan(from, to, toPolicy(given, ENCODE_MODES), given);
  const sink = new Sink();
  const converter = new Converter(readerFor(plan), plan, sink);
  return stepInto(sink, [], (chunk, isLast) => converter.write(toBytes(chunk), isLast));
}
