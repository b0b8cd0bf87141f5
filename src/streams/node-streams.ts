// The Node.js streams that `bytepage/stream` exports.
import { Transform } from 'node:stream';
import type {
  DecodeOptions,
  EncodeOptions,
  StreamOptions,
  TranscodeOptions,
} from '../contract/codec-types';
import type { AnyEncoding } from '../transcoding/any-encoding';
import { toTransform } from './node-transform';
import { decodeStep, encodeStep, transcodeStep } from './steps';

/**
 * Creates a Node.js stream that decodes bytes to text.
 *
 * The complete output equals the result of `decode`, however the input is split into chunks.
 * There is one exception. With the option `fallback`, the input may mix UTF-8 with a code page, and
 * the stream reads ahead to tell them apart. If you also set the option `live`, the stream does not
 * wait for more input, so it may choose differently.
 *
 * By default, an unassigned byte or malformed input makes the stream fail with a `DecodeError`. The
 * error's `index` counts bytes from the start of the stream.
 *
 * @param label - The encoding of the input, as for `decode`.
 * @param options - The options of `decode`, except `start` and `end`. You can also set `live`.
 * @returns A `Transform` that takes bytes and emits strings.
 * @throws `ERR_UNKNOWN_ENCODING` if a label is unknown.
 * @throws `ERR_INVALID_ARG_TYPE` or `ERR_INVALID_ARG_VALUE` if an argument or option is invalid.
 */
export function decodeStream(
  label: AnyEncoding,
  options?: StreamOptions<DecodeOptions>,
): Transform {
  return toTransform(Transform, decodeStep(label, options), 'utf8');
}

/**
 * Creates a Node.js stream that encodes text to bytes. The complete output equals the result of
 * `encode`, no matter how the input is split into chunks.
 *
 * By default, an unmappable character makes the stream fail with an `EncodeError`. The error's
 * `index` counts UTF-16 code units from the start of the stream.
 *
 * @param label - The encoding of the output, as for `encode`.
 * @param options - The options of `encode`, except `start` and `end`.
 * @returns A `Transform` that takes strings and emits bytes.
 * @throws `ERR_UNKNOWN_ENCODING` if a label is unknown.
 * @throws `ERR_INVALID_ARG_TYPE` or `ERR_INVALID_ARG_VALUE` if an argument or option is invalid.
 */
export function encodeStream(
  label: AnyEncoding,
  options?: StreamOptions<EncodeOptions>,
): Transform {
  return toTransform(Transform, encodeStep(label, options));
}

/**
 * Creates a Node.js stream that converts bytes from one encoding to another.
 *
 * The complete output equals the result of `transcode`, however the input is split into chunks.
 * There is one exception. With the option `fallback`, the input may mix UTF-8 with a code page, and
 * the stream reads ahead to tell them apart. If you also set the option `live`, the stream does not
 * wait for more input, so it may choose differently.
 *
 * By default, invalid input makes the stream fail with a `DecodeError`, and an unmappable character
 * makes it fail with an `EncodeError`. The error's `index` counts input bytes from the start of the
 * stream.
 *
 * @param from - The encoding of the input, as for `decode`.
 * @param to - The encoding of the output, as for `encode`.
 * @param options - The options of `transcode`, except `start` and `end`. You can also set `live`.
 * @returns A `Transform` that takes bytes and emits bytes.
 * @throws `ERR_UNKNOWN_ENCODING` if a label is unknown.
 * @throws `ERR_INVALID_ARG_TYPE` or `ERR_INVALID_ARG_VALUE` if an argument or option is invalid.
 */
export function transcodeStream(
  from: AnyEncoding,
  to: AnyEncoding,
  options?: StreamOptions<TranscodeOptions>,
): Transform {
  return toTransform(Transform, transcodeStep(from, to, options));
}
