// The streams that decode input of an unknown encoding.
import type { Transform } from 'node:stream';
import { transformClass } from '#platform-streams';
import { STRICT } from '../../contract/arguments';
import type { BytesLike, StreamOptions } from '../../contract/types';
import { toTransform } from '../../streams/node-transform';
import { StepStream } from '../../streams/step-stream';
import { readerStep, toStreamOptions } from '../../streams/steps';
import { type AutoDecodeOptions, toChoiceRules, toSearchSpace } from '../options';
import { SURE } from '../verdict/confidence';
import { AutoReader } from './auto-reader';
import { undetectedError } from './undetected-error';

export function autoReaderFor(options: unknown): AutoReader {
  const given = toStreamOptions(options);
  const owner = { errorFor: undetectedError };
  return new AutoReader(toSearchSpace(given), toChoiceRules(given, SURE), STRICT, owner);
}

function exposeEncoding<Stream>(
  stream: Stream,
  reader: AutoReader,
): Stream & { readonly encoding: string | undefined } {
  const get = (): string | undefined => reader.plan?.source.name;
  return Object.defineProperty(stream, 'encoding', { get }) as Stream & { encoding: undefined };
}

/**
 * Returns a Node.js `Transform` from bytes to strings, which detects the encoding of its input. It
 * holds back up to 1 MiB to choose, and checks the choice against all later input.
 *
 * Its `encoding` property names the encoding that it has chosen so far, or is `undefined`.
 *
 * The stream fails with `ERR_UNDETECTED_ENCODING`, which has the `verdict`, if the input is binary,
 * unsupported, mixed or not sure. It fails with a `DecodeError` for a byte that is invalid in the
 * chosen encoding.
 *
 * @param options - The options of `detect` except `start` and `end`, and `minConfidence` and `fallback`.
 */
export function autoDecodeStream(
  options?: StreamOptions<AutoDecodeOptions>,
): Transform & { readonly encoding: string | undefined } {
  const reader = autoReaderFor(options);
  return exposeEncoding(toTransform(transformClass(), readerStep(reader, STRICT), 'utf8'), reader);
}

/**
 * A web `TransformStream` from bytes to strings, which detects the encoding of its input. It has the
 * same options, rules and errors as `autoDecodeStream`.
 */
export class AutoDecoderStream extends StepStream<BytesLike, string> {
  /** The encoding that the stream has chosen so far, or `undefined` before its first choice. */
  declare readonly encoding: string | undefined;

  constructor(options?: StreamOptions<AutoDecodeOptions>) {
    const reader = autoReaderFor(options);
    super(readerStep(reader, STRICT));
    exposeEncoding(this, reader);
  }
}
