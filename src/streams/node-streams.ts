import { Transform } from 'node:stream';
import type {
  DecodeOptions,
  EncodeOptions,
  StreamOptions,
  TranscodeOptions,
} from '../contract/types';
import type { AnyEncoding } from '../transcoding/any-encoding';
import { toTransform } from './node-transform';
import { decodeStep, encodeStep, transcodeStep } from './steps';

/** Returns a Transform from bytes to strings. An error's `index` counts from the stream's start. */
export function decodeStream(
  label: AnyEncoding,
  options?: StreamOptions<DecodeOptions>,
): Transform {
  return toTransform(Transform, decodeStep(label, options), 'utf8');
}

/** Returns a Transform from strings to bytes. Any chunking gives what `encode` gives. */
export function encodeStream(
  label: AnyEncoding,
  options?: StreamOptions<EncodeOptions>,
): Transform {
  return toTransform(Transform, encodeStep(label, options));
}

/** Returns a Transform from bytes to bytes. Any chunking gives what `transcode` gives. */
export function transcodeStream(
  from: AnyEncoding,
  to: AnyEncoding,
  options?: StreamOptions<TranscodeOptions>,
): Transform {
  return toTransform(Transform, transcodeStep(from, to, options));
}
