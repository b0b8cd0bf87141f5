import { bytesIn, ENCODE_MODES, toByteSource, toOptions, toSettings } from '../contract/arguments';
import type { Bytes, BytesLike, TranscodeOptions } from '../contract/types';
import { canTranscode, transcodeRun } from '../kernel/bytes-to-bytes';
import { Sink } from '../kernel/sink';
import { NO_FILL } from '../page/entries';
import type { AnyEncoding } from './any-encoding';
import { encodingOfBom } from './bom';
import { BLOCK, Converter } from './converter';
import { type Plan, readerFor, toPlan } from './plan';

/** Up to this length, an input is first tried as a single run. */
export const FIELD = 4096;
/** Bounds the guess at the output's size; beyond it the output grows as needed. */
const MAX_GUESS = 2 ** 31;

/**
 * Converts bytes to new bytes, between any two of the pages, UTF-8 and UTF-16. A Unicode source's
 * leading byte-order mark is dropped, and decides its form. Bad input throws a `DecodeError` and a
 * missing character an `EncodeError`, unless `errors` says otherwise; `index` counts source bytes.
 */
export function transcode(
  bytes: BytesLike,
  from: AnyEncoding,
  to: AnyEncoding,
  options?: TranscodeOptions,
): Bytes {
  const source = toByteSource(bytes);
  const given = options === undefined ? undefined : toOptions(options);
  const { start, end, policy } = toSettings(source.length, ENCODE_MODES, given);
  const input = bytesIn(source, start, end);
  const plan = toPlan(from, to, policy, options);
  return (convertField(input, plan) ?? convertInBlocks(input, plan, start)) as Bytes;
}

/** Most short inputs are one clean run, and setting up a converter would take longer than they do. */
function convertField(input: Uint8Array, plan: Plan): Uint8Array | undefined {
  const { source, target, writesBom } = plan;
  const hasBom = !source.page && encodingOfBom(input);
  if (input.length > FIELD || writesBom || hasBom || !canTranscode(source)) return undefined;
  const sink = new Sink();
  const outlet = { target, sink, fill: NO_FILL, margin: 0 };
  const { read, text } = transcodeRun(source, input, outlet, '', true);
  return read === input.length && !text ? sink.take() : undefined;
}

function convertInBlocks(input: Uint8Array, plan: Plan, origin: number): Uint8Array {
  const { source, target, writesBom } = plan;
  const { length } = input;
  const sink = new Sink();
  // Between formats of even width the size is known, unless there are faults, and no copy is needed.
  const growth = source.evenWidth && target.evenWidth / source.evenWidth;
  if (growth) sink.reserve(Math.ceil(growth * (length + (writesBom ? source.evenWidth : 0))));
  const converter = new Converter(readerFor(plan), plan, sink, origin);
  const head = growth || length <= BLOCK ? 0 : BLOCK;
  if (head) {
    // The first block shows how much the text grows, which spares the output from growing in steps.
    converter.write(input.subarray(0, head), false);
    sink.reserve(Math.min(Math.ceil((1.1 * sink.length * (length - head)) / head), MAX_GUESS));
  }
  converter.write(bytesIn(input, head, length), true);
  return sink.take();
}
