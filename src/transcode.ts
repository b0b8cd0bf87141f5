import { ENCODE_MODES, toBytes, toOptions, toSettings } from './arguments';
import type { BuiltinName } from './generated/catalogue';
import { toPlan } from './incremental/plan';
import { BLOCK, Transcoder } from './incremental/transcoder';
import type { Bytes, BytesLike, Encoding, TranscodeOptions } from './types';

/** Either side of a transcoding: a page of the default registry, any codec, or a Unicode form. */
export type TranscodeEncoding = Encoding<
  BuiltinName | 'utf-8' | 'utf-16' | 'utf-16le' | 'utf-16be'
>;

/** Bounds the guess at the output's size; beyond it the output grows as needed. */
const MAX_GUESS = 2 ** 31;

/**
 * Converts bytes to new bytes, between any two of the pages, UTF-8 and UTF-16. A Unicode source's
 * leading byte-order mark is dropped, and decides its form. Bad input throws a `DecodeError` and a
 * missing character an `EncodeError`, unless `errors` says otherwise; `index` counts source bytes.
 */
export function transcode(
  bytes: BytesLike,
  from: TranscodeEncoding,
  to: TranscodeEncoding,
  options?: TranscodeOptions,
): Bytes {
  const input = toBytes(bytes);
  const { start, end } = toSettings(input.length, ENCODE_MODES, toOptions(options));
  const transcoder = new Transcoder(toPlan(from, to, options), start);
  const { output } = transcoder;

  // The first block shows how much the text grows, which spares the output from growing in steps.
  const sampled = Math.min(start + BLOCK, end);
  transcoder.write(input.subarray(start, sampled));
  output.reserve(Math.min(Math.ceil((1.1 * output.length * (end - sampled)) / BLOCK), MAX_GUESS));
  transcoder.write(input.subarray(sampled, end));
  transcoder.end();
  return output.take() as Bytes;
}
