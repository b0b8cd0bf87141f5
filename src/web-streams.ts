import type { BuiltinName } from './generated/catalogue';
import { type Converter, decoding, encoding, transcoding } from './incremental/converters';
import type { TranscodeEncoding } from './transcode';
import type {
  Bytes,
  BytesLike,
  DecodeOptions,
  EncodeOptions,
  Encoding,
  StreamOptions,
  TranscodeOptions,
} from './types';

/**
 * Becomes a subclass of `TransformStream` when first constructed. At import that global may be
 * missing, and in Node merely touching it loads several milliseconds of code.
 */
class ConverterStream<Input, Output> {
  declare readonly readable: ReadableStream<Output>;
  declare readonly writable: WritableStream<Input>;

  constructor(converter: Converter<unknown>) {
    Object.setPrototypeOf(ConverterStream.prototype, TransformStream.prototype);
    const transformer: Transformer = {
      transform: (chunk, stream) => converter.write(chunk, (output) => stream.enqueue(output)),
      flush: (stream) => converter.end((output) => stream.enqueue(output)),
    };
    // biome-ignore lint/correctness/noConstructorReturn: this is the late call to the superclass
    return Reflect.construct(TransformStream, [transformer], new.target);
  }
}

/** A `TransformStream` from bytes to strings. An error's `index` counts from the stream's start. */
export class DecoderStream extends ConverterStream<BytesLike, string> {
  constructor(label: Encoding<BuiltinName>, options?: StreamOptions<DecodeOptions>) {
    super(decoding(label, options));
  }
}

/** A `TransformStream` from strings to bytes. Any chunking gives what `encode` gives. */
export class EncoderStream extends ConverterStream<string, Bytes> {
  constructor(label: Encoding<BuiltinName>, options?: StreamOptions<EncodeOptions>) {
    super(encoding(label, options));
  }
}

/** A `TransformStream` from bytes to bytes. Any chunking gives what `transcode` gives. */
export class TranscoderStream extends ConverterStream<BytesLike, Bytes> {
  constructor(
    from: TranscodeEncoding,
    to: TranscodeEncoding,
    options?: StreamOptions<TranscodeOptions>,
  ) {
    super(transcoding(from, to, options));
  }
}
