// The streams that decode input of an unknown encoding.

import type { Transform } from 'node:stream';
import { transformClass } from '#platform-streams';
import type { StreamOptions } from '../../contract/codec-types';
import { DECODE_MODES } from '../../contract/error-modes';
import { toErrorPolicy } from '../../contract/error-policy';
import { codedError } from '../../contract/errors';
import type { BytesLike } from '../../contract/types';
import { toTransform } from '../../streams/node-transform';
import { StepStream } from '../../streams/step-stream';
import { readerStep, type Step, toStreamOptions } from '../../streams/steps';
import { type AutoDecodeOptions, toChoiceRules, toSearchSpace } from '../options';
import { SURE } from '../verdict/confidence';
import type { Analysis } from '../verdict/types';
import { AutoReader } from './auto-reader';
import { undetectedError } from './undetected-error';

type AutoStreamOptions = Omit<StreamOptions<AutoDecodeOptions>, 'live'>;

function autoStepFor(options: unknown): { reader: AutoReader; step: Step<string> } {
  const given = toStreamOptions(options);
  if (given.live) {
    const message =
      "Detection must read ahead, so it cannot be live. Decode 'utf-8' with a fallback instead";
    throw codedError('ERR_INVALID_ARG_VALUE', message);
  }
  const policy = toErrorPolicy(given, DECODE_MODES);
  const owner = {
    errorFor: (analysis: Analysis, isConflict: boolean) =>
      undetectedError(analysis, given, isConflict),
  };
  const reader = new AutoReader(toSearchSpace(given), toChoiceRules(given, SURE), policy, owner);
  return { reader, step: readerStep(reader, policy) };
}

function exposeEncoding<Stream>(
  stream: Stream,
  reader: AutoReader,
): Stream & { readonly encoding: string | undefined } {
  const get = (): string | undefined => reader.plan?.source.name;
  return Object.defineProperty(stream, 'encoding', { get }) as Stream & { encoding: undefined };
}

/**
 * Returns a Node.js `Transform` that detects the encoding of its input, and decodes it to strings.
 * The stream buffers up to 1 MiB to choose an encoding, and checks the choice against all later
 * input. Its `encoding` property names the current choice, or is `undefined` before the first one.
 *
 * The stream can fail with two errors:
 * - `ERR_UNDETECTED_ENCODING` if the input is binary, is in an unsupported encoding, mixes
 *   encodings, or has no guess that reaches `minConfidence`. The error's `verdict` property has the
 *   detector's result.
 * - `DecodeError` if a byte is invalid in the chosen encoding. The `errors` option changes that.
 *
 * @param options - `minConfidence`, `fallback`, `errors` and `replacement`. The options of `detect`
 * are accepted too, except `start` and `end`.
 */
export function autoDecodeStream(
  options?: AutoStreamOptions,
): Transform & { readonly encoding: string | undefined } {
  const { reader, step } = autoStepFor(options);
  return exposeEncoding(toTransform(transformClass(), step, 'utf8'), reader);
}

/**
 * A web `TransformStream` from bytes to strings, which detects the encoding of its input. It takes
 * the same options as `autoDecodeStream`, chooses the same encoding, and fails with the same
 * errors.
 */
export class AutoDecoderStream extends StepStream<BytesLike, string> {
  /** The encoding that the stream has chosen so far, or `undefined` before its first choice. */
  declare readonly encoding: string | undefined;

  constructor(options?: AutoStreamOptions) {
    const { reader, step } = autoStepFor(options);
    super(step);
    exposeEncoding(this, reader);
  }
}
