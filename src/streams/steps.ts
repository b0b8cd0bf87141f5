// Decodes, encodes and transcodes chunk by chunk, independently of any stream API. The Node.js
// streams, the web streams and our adapter for iconv-lite are thin wrappers around these steps.

import { ChunkWriter } from '../codec/chunk-writer';
import { startOutput } from '../codec/encode';
import { toFlag, toOptions, toText } from '../contract/arguments';
import { DECODE_MODES, ENCODE_MODES } from '../contract/error-modes';
import { type ErrorPolicy, toErrorPolicy } from '../contract/error-policy';
import { codedError } from '../contract/errors';
import { toBytes } from '../contract/input-bytes';
import { ByteQueue } from '../kernel/byte-queue';
import { ChunkDecoder } from '../transcoding/chunk-decoder';
import { Converter } from '../transcoding/converter';
import type { Reader } from '../transcoding/format';
import { formatOf } from '../transcoding/format-lookup';
import { readerFor, type SourcePlan, toPlan, toSourcePlan } from '../transcoding/plan';

/** A synchronous conversion, which calls `emit` for each piece of output that is ready. */
export interface Step<Output> {
  /** Converts the next chunk. Input that cannot be converted without a later chunk is buffered. */
  write(chunk: unknown, emit: (output: Output) => void): void;
  /** Converts any buffered input. Call it once, after the last chunk. */
  end(emit: (output: Output) => void): void;
}

export function toStreamOptions(given: unknown): Readonly<Record<string, unknown>> {
  const options = toOptions(given);
  if (options.start !== undefined || options.end !== undefined) {
    throw codedError(
      'ERR_INVALID_ARG_VALUE',
      'A stream does not accept start or end. Set the range on its source instead',
    );
  }
  return options;
}

/** Returns a step that decodes bytes to text. `reader` splits the input into segments. */
export function readerStep(reader: Reader, policy: ErrorPolicy): Step<string> {
  const decoder = new ChunkDecoder(reader, policy);
  return {
    write: (chunk, emit) => decoder.write(toBytes(chunk), false, emit),
    end: (emit) => decoder.write(new Uint8Array(0), true, emit),
  };
}

/** Creates a stream's reader. The option `live` stops the reader from reading ahead. */
function streamReaderFor(plan: SourcePlan, { live }: { readonly live?: unknown }): Reader {
  return readerFor(plan, toFlag(live, 'live', false));
}

export function decodeStep(label: unknown, options: unknown): Step<string> {
  const given = toStreamOptions(options);
  const policy = toErrorPolicy(given, DECODE_MODES);
  const plan = toSourcePlan(formatOf(label), policy, given);
  return readerStep(streamReaderFor(plan, given), policy);
}

/**
 * Returns a step that calls `convert` for each chunk, and then emits the bytes that `convert` has
 * added to `output`. At the end of the input, `convert` is called once more, with `emptyChunk`.
 */
function byteOutputStep(
  output: ByteQueue,
  emptyChunk: unknown,
  convert: (chunk: unknown, isLast: boolean) => void,
): Step<Uint8Array> {
  const run = (chunk: unknown, isLast: boolean, emit: (bytes: Uint8Array) => void): void => {
    convert(chunk, isLast);
    if (output.length) emit(output.take());
  };
  return {
    write: (chunk, emit) => run(chunk, false, emit),
    end: (emit) => run(emptyChunk, true, emit),
  };
}

export function encodeStep(label: unknown, options: unknown): Step<Uint8Array> {
  const target = formatOf(label);
  const policy = toErrorPolicy(toStreamOptions(options), ENCODE_MODES);
  const output = startOutput(target, policy);
  const writer = new ChunkWriter(target, policy, output);
  /** The number of UTF-16 code units passed to `writer` so far, for the positions in errors. */
  let unitsWritten = 0;
  /** A high surrogate from the end of the previous chunk. The next chunk may complete the pair. */
  let pendingSurrogate = '';
  return byteOutputStep(output, '', (chunk, isLast) => {
    const text = pendingSurrogate + toText(chunk);
    // With `>> 10`, this tests whether the last code unit is a high surrogate (U+D800 to U+DBFF).
    const mayEndInsidePair = !isLast && text.charCodeAt(text.length - 1) >> 10 === 0xd800 >> 10;
    const completeLength = text.length - Number(mayEndInsidePair);
    pendingSurrogate = text.slice(completeLength);
    output.reserve(completeLength);
    writer.write(text.slice(0, completeLength), (index) => unitsWritten + index);
    unitsWritten += completeLength;
    if (isLast) writer.end();
  });
}

export function transcodeStep(from: unknown, to: unknown, options: unknown): Step<Uint8Array> {
  const given = toStreamOptions(options);
  const plan = toPlan(from, to, toErrorPolicy(given, ENCODE_MODES), given);
  const output = new ByteQueue();
  const converter = new Converter(streamReaderFor(plan, given), plan, output);
  return byteOutputStep(output, [], (chunk, isLast) => converter.write(toBytes(chunk), isLast));
}
