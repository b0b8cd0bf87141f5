// `bytepage/detect`: guesses encodings. It is a separate entry point because its model is large.
export {
  type AutoDecodeOptions,
  AutoDecoderStream,
  autoDecodeStream,
  type DetectOptions,
  Detector,
  detect,
  detectAndDecode,
  type Guess,
  type Verdict,
} from './detection/index';
