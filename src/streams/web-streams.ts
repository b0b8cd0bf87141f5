import type {
  Bytes,
  BytesLike,
  DecodeOptions,
  EncodeOptions,
  StreamOptions,
  TranscodeOptions,
} from '../contract/types';
import type { AnyEncoding } from '../transcoding/any-encoding';
import { StepStream } from './step-stream';
import { decodeStep, encodeStep, transcodeStep } from './steps';

/** A `TransformStream` from bytes to strings. An error's `index` counts from the stream's start. */
export class DecoderStream extends StepStream<BytesLike, string> {
  constructor(label: AnyEncoding, options?: StreamOptions<DecodeOptions>) {
    super(decodeStep(label, options));
  }
}

/** A `TransformStream` from strings to bytes. Any chunking gives what `encode` gives. */
export class EncoderStream extends StepStream<string, Bytes> {
  constructor(label: AnyEncoding, options?: StreamOptions<EncodeOptions>) {
    super(encodeStep(label, options));
  }
}

/** A `TransformStream` from bytes to bytes. Any chunking gives what `transcode` gives. */
export class TranscoderStream extends StepStream<BytesLike, Bytes> {
  constructor(from: AnyEncoding, to: AnyEncoding, options?: StreamOptions<TranscodeOptions>) {
    super(transcodeStep(from, to, options));
  }
}
