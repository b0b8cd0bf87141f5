// The web streams that `bytepage` exports.
import type {
  DecodeOptions,
  EncodeOptions,
  StreamOptions,
  TranscodeOptions,
} from '../contract/codec-types';
import type { Bytes, BytesLike } from '../contract/types';
import type { AnyEncoding } from '../transcoding/any-encoding';
import { StepStream } from './step-stream';
import { decodeStep, encodeStep, transcodeStep } from './steps';

/**
 * A web `TransformStream` that decodes bytes to strings.
 *
 * The complete output equals the result of `decode`, however the input is split into chunks.
 * There is one exception. With the option `fallback`, the input may mix UTF-8 with a code page, and
 * the stream reads ahead to tell them apart. If you also set the option `live`, the stream does not
 * wait for more input, so it may choose differently.
 *
 * By default, an unassigned byte or malformed input makes the stream fail with a `DecodeError`. The
 * error's `index` counts bytes from the start of the stream.
 */
export class DecoderStream extends StepStream<BytesLike, string> {
  /**
   * @param label - The encoding of the input, as for `decode`.
   * @param options - The options of `decode`, except `start` and `end`. You can also set `live`.
   * @throws `ERR_UNKNOWN_ENCODING` if a label is unknown.
   * @throws `ERR_INVALID_ARG_TYPE` or `ERR_INVALID_ARG_VALUE` if an argument or option is invalid.
   */
  constructor(label: AnyEncoding, options?: StreamOptions<DecodeOptions>) {
    super(decodeStep(label, options));
  }
}

/**
 * A web `TransformStream` that encodes strings to bytes. The complete output equals the result of
 * `encode`, no matter how the input is split into chunks. Each output chunk has its own
 * `ArrayBuffer`, which you can transfer to a worker.
 *
 * By default, an unmappable character makes the stream fail with an `EncodeError`. The error's
 * `index` counts UTF-16 code units from the start of the stream.
 */
export class EncoderStream extends StepStream<string, Bytes> {
  /**
   * @param label - The encoding of the output, as for `encode`.
   * @param options - The options of `encode`, except `start` and `end`.
   * @throws `ERR_UNKNOWN_ENCODING` if a label is unknown.
   * @throws `ERR_INVALID_ARG_TYPE` or `ERR_INVALID_ARG_VALUE` if an argument or option is invalid.
   */
  constructor(label: AnyEncoding, options?: StreamOptions<EncodeOptions>) {
    super(encodeStep(label, options));
  }
}

/**
 * A web `TransformStream` that converts bytes from one encoding to another. Each output chunk has
 * its own `ArrayBuffer`, which you can transfer to a worker.
 *
 * The complete output equals the result of `transcode`, however the input is split into chunks.
 * There is one exception. With the option `fallback`, the input may mix UTF-8 with a code page, and
 * the stream reads ahead to tell them apart. If you also set the option `live`, the stream does not
 * wait for more input, so it may choose differently.
 *
 * By default, invalid input makes the stream fail with a `DecodeError`, and an unmappable character
 * makes it fail with an `EncodeError`. The error's `index` counts input bytes from the start of the
 * stream.
 */
export class TranscoderStream extends StepStream<BytesLike, Bytes> {
  /**
   * @param from - The encoding of the input, as for `decode`.
   * @param to - The encoding of the output, as for `encode`.
   * @param options - The options of `transcode`, except `start` and `end`. You can also set `live`.
   * @throws `ERR_UNKNOWN_ENCODING` if a label is unknown.
   * @throws `ERR_INVALID_ARG_TYPE` or `ERR_INVALID_ARG_VALUE` if an argument or option is invalid.
   */
  constructor(from: AnyEncoding, to: AnyEncoding, options?: StreamOptions<TranscodeOptions>) {
    super(transcodeStep(from, to, options));
  }
}
