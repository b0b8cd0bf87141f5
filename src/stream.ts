import { Transform, type TransformCallback } from 'node:stream';
import type { BuiltinName } from './generated/catalogue';
import { type Converter, decoding, encoding, transcoding } from './incremental/converters';
import type { TranscodeEncoding } from './transcode';
import type {
  DecodeOptions,
  EncodeOptions,
  Encoding,
  StreamOptions,
  TranscodeOptions,
} from './types';

function attempt(step: () => void, done: TransformCallback): void {
  try {
    step();
  } catch (error) {
    // To a callback, a falsy value that a handler threw would mean success.
    done((error as Error) || new Error(`A handler threw ${error}`));
    return;
  }
  done();
}

function toTransform(converter: Converter<unknown>, outputEncoding?: 'utf8'): Transform {
  const emit = (output: unknown): boolean => stream.push(output);
  const stream: Transform = new Transform({
    // Strings must pass as they are: a trip through UTF-8 would lose their lone surrogates.
    decodeStrings: false,
    encoding: outputEncoding,
    transform: (chunk, _encoding, done) => attempt(() => converter.write(chunk, emit), done),
    flush: (done) => attempt(() => converter.end(emit), done),
  });
  return stream;
}

/** Returns a Transform from bytes to strings. An error's `index` counts from the stream's start. */
export function decodeStream(
  label: Encoding<BuiltinName>,
  options?: StreamOptions<DecodeOptions>,
): Transform {
  return toTransform(decoding(label, options), 'utf8');
}

/** Returns a Transform from strings to bytes. Any chunking gives what `encode` gives. */
export function encodeStream(
  label: Encoding<BuiltinName>,
  options?: StreamOptions<EncodeOptions>,
): Transform {
  return toTransform(encoding(label, options));
}

/** Returns a Transform from bytes to bytes. Any chunking gives what `transcode` gives. */
export function transcodeStream(
  from: TranscodeEncoding,
  to: TranscodeEncoding,
  options?: StreamOptions<TranscodeOptions>,
): Transform {
  return toTransform(transcoding(from, to, options));
}
