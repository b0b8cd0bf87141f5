// The detector's exports. Code outside this folder may import only this file, and none of the
// others here. Each subfolder is one stage of detection:
//
// - sampling/ reads input of any size, and keeps a small sample of it.
// - structure/ recognizes fixed byte patterns, such as UTF-16, DBF tables and declarations.
// - model/ has the statistics of languages and symbols that `npm run model` generates.
// - scoring/ ranks the code pages by how much the decoded sample looks like text.
// - verdict/ combines the results of structure/ and scoring/.
// - decoding/ decodes the input with the detected encoding.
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
