// The `bytepage/detect` entry point and the command-line tool may import only these names from this
// folder. Importing this file loads the detector's statistical model.
export { AutoReader } from './decoding/auto-reader';
export { AutoDecoderStream, autoDecodeStream } from './decoding/auto-streams';
export { type ChoiceRules, canUseFallback, chooseSource } from './decoding/choose-source';
export { detectAndDecode } from './decoding/detect-and-decode';
export type { UndetectedEncodingError } from './decoding/undetected-error';
export { analyzeWhole, Detector, detect } from './detector';
export { languageName, languagesWrittenBy } from './model/written-languages';
export type { AutoDecodeOptions, DetectOptions } from './options';
export { type Sample, Sampler } from './sampling/sampler';
export type { Place } from './sampling/utf8-runs';
export { NamedPageSpace, RivalsSpace } from './scoring/named-page';
export { isKnownLanguage, modelTagsOf, SearchSpace } from './scoring/search-space';
export { RARE_USAGE, usageOf } from './scoring/usage';
export { analyze } from './verdict/analyze';
export { SURE } from './verdict/confidence';
export type { Analysis, Finding, Guess, Verdict } from './verdict/types';
