import { Transform, type TransformCallback } from 'node:stream';
import { codedError } from '../contract/errors';
import type {
  DecodeOptions,
  EncodeOptions,
  StreamOptions,
  TranscodeOptions,
} from '../contract/types';
import type { AnyEncoding } from '../transcoding/any-encoding';
import { decodeStep, encodeStep, type Step, transcodeStep } from './steps';

function attempt(work: () => void, done: TransformCallback): void {
  try {
    work();
  } catch (error) {
    // To a callback, a falsy value that a handler threw would mean success.
    done((error as Error) || new Error(`A handler threw ${error}`));
    return;
  }
  done();
}

/** A string in one of these notations is no text: it stands for bytes. */
function asGiven(chunk: unknown, encoding: string): unknown {
  if (typeof chunk !== 'string' || !/^(hex|base64(url)?)$/i.test(encoding)) return chunk;
  throw codedError(
    'ERR_INVALID_ARG_TYPE',
    `A chunk in ${encoding} stands for bytes: write text to an encoder, and Buffer.from(chunk, '${encoding}') to a decoder or transcoder`,
  );
}

function toTransform(step: Step<unknown>, outputEncoding?: 'utf8'): Transform {
  const emit = (output: unknown): boolean => stream.push(output);
  const stream: Transform = new Transform({
    // Strings must pass as they are: a trip through UTF-8 would lose their lone surrogates.
    decodeStrings: false,
    encoding: outputEncoding,
    transform: (chunk, encoding, done) =>
      attempt(() => step.write(asGiven(chunk, encoding), emit), done),
    flush: (done) => attempt(() => step.end(emit), done),
  });
  return stream;
}

/** Returns a Transform from bytes to strings. An error's `index` counts from the stream's start. */
export function decodeStream(
  label: AnyEncoding,
  options?: StreamOptions<DecodeOptions>,
): Transform {
  return toTransform(decodeStep(label, options), 'utf8');
}

/** Returns a Transform from strings to bytes. Any chunking gives what `encode` gives. */
export function encodeStream(
  label: AnyEncoding,
  options?: StreamOptions<EncodeOptions>,
): Transform {
  return toTransform(encodeStep(label, options));
}

/** Returns a Transform from bytes to bytes. Any chunking gives what `transcode` gives. */
export function transcodeStream(
  from: AnyEncoding,
  to: AnyEncoding,
  options?: StreamOptions<TranscodeOptions>,
): Transform {
  return toTransform(transcodeStep(from, to, options));
}
