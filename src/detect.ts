// The entry point `bytepage/detect`, which guesses the encoding of bytes. It is separate from the
// main entry point because its statistical model is large.
export {
  type AutoDecodeOptions,
  AutoDecoderStream,
  autoDecodeStream,
  type DetectOptions,
  Detector,
  detect,
  detectAndDecode,
  type Guess,
  type UndetectedEncodingError,
  type Verdict,
} from './detection/index';
