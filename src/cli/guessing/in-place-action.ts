// Decides what `--in-place` and `-o FOLDER` do with one file. With `--in-place`, a wrong conversion
// would destroy the original. So the detector checks each file, even when `-f` names the encoding.

import {
  type Analysis,
  NamedPageSpace,
  type Sample,
  SearchSpace,
  SURE,
} from '../../detection/index';
import type { Page } from '../../page/page';
import { encodingOfBom } from '../../transcoding/bom';
import { formatOf } from '../../transcoding/format-lookup';
import type { Job } from '../arguments/job';
import { keepsBytes } from '../converting/keeps-bytes';
import { codecOfPage, confidenceIn, knownLanguages, searchSpaceFor } from './analysis';
import { chooseJob } from './auto';
import { briefRefusalOf, problemWith, type Situation, situationOf } from './decisions';

/** Either convert the file with `job`, or leave it. `status` and `reason` go into the report. */
export type InPlaceAction =
  | { readonly job: Job }
  | { readonly status: 'unchanged' | 'binary' | 'left'; readonly reason: string };

type RuleHandler = (analysis: Analysis, job: Job) => InPlaceAction;

const skip = (reason: string): InPlaceAction => ({ status: 'left', reason });
const unchanged = (reason: string): InPlaceAction => ({ status: 'unchanged', reason });

/**
 * Returns the code page given with `-f`. If `-f` is not a code page, returns the code page given
 * with `--fallback`, if any. With `-f auto`, the result is always `undefined`.
 */
function namedPageOf(job: Job): Page | undefined {
  return job.detectsSource ? undefined : (job.source.page ?? job.fallback?.page);
}

/**
 * Returns the encodings that the detector should consider for `--in-place`. If the user named the
 * input's code page, the only code pages to consider are that one and the target. The detector then
 * just has to tell whether a file still needs converting or has been converted already.
 */
export function inPlaceSearchSpace(job: Job, language: string | undefined): SearchSpace {
  if (job.detectsSource) return searchSpaceFor(language);
  const languages = knownLanguages(language);
  const page = namedPageOf(job);
  const { target } = job;
  if (page && target.unicodeForm) return new NamedPageSpace(codecOfPage(page), languages);
  return new SearchSpace(page && [page, target.page ?? page].map(codecOfPage), languages);
}

/**
 * Converts the file with `job`, unless that would change no byte or would corrupt a SAUCE record.
 * SAUCE is binary metadata with a fixed layout, at the end of ANSI art files.
 */
function convert(job: Job, { present, sauceBytes }: Sample): InPlaceAction {
  if (!job.writesBom && keepsBytes(job.source, job.target, present))
    return unchanged('it would not change');
  if (sauceBytes.length && !keepsBytes(job.source, job.target, sauceBytes))
    return skip(
      'converting would break its SAUCE record\nTo convert such a file anyway, use -o FILE.',
    );
  return { job };
}

/**
 * Decides what to do with a file that is detected as UTF-8, UTF-16 or ASCII. A file that is already
 * in the target encoding stays unchanged, except that `--bom` adds a missing BOM. Any other file is
 * converted only in these cases:
 * - `-f` is `auto`.
 * - `-f` names the detected encoding.
 * - `-f` names any Unicode encoding, and the file has a BOM.
 */
const asUnicode: RuleHandler = ({ verdict, sample }, job) => {
  const { source, target, writesBom } = job;
  const encoding = verdict.kind === 'ascii' ? 'utf-8' : verdict.guesses[0].encoding;
  const detected = { ...job, source: formatOf(encoding), fallback: undefined };
  const hasBom = !!encodingOfBom(sample.head);
  const isExpected =
    job.detectsSource || source.name === encoding || (source.unicodeForm && hasBom);
  const isInTarget = target.unicodeForm
    ? target.name === encoding
    : keepsBytes(detected.source, target, sample.present);
  if (isInTarget)
    return writesBom && !hasBom
      ? convert(detected, sample)
      : unchanged(`it is in ${target.name} already`);
  return isExpected ? convert(detected, sample) : skip(`it is in ${encoding}, not ${source.name}`);
};

/**
 * Converts the file from the code page that `-f` or `--fallback` names. An earlier run may have
 * converted the file already, and a second conversion would garble it. So if the target is also a
 * code page, the detector compares the two code pages. The file is converted only if the named code
 * page is much more likely than the target.
 */
const asNamed: RuleHandler = (analysis, job) => {
  const action = convert(job, analysis.sample);
  if (!('job' in action) || !analysis.sample.excerpts.length) return action;
  const { source, target } = job;
  const page = namedPageOf(job);
  const [inSource, inTarget] = [page, target.page].map((each) => confidenceIn(each, analysis));
  if (page && (target.unicodeForm || inSource > SURE * (inSource + inTarget))) return action;
  if (inTarget >= SURE) return unchanged(`it is in ${target.name} already`);
  if (page) return skip(`not sure whether it is in ${page.name}, or in ${target.name} already`);
  const [best] = analysis.verdict.guesses;
  return skip(
    `it is not in ${source.name}${best?.codec ? `, but may be in ${best.encoding}` : ''}`,
  );
};

const skipWithProblem: RuleHandler = (analysis) =>
  skip(problemWith(analysis) ?? 'it is in UTF-8, but its last character is cut short');

const asUnicodeIfNamed: RuleHandler = (analysis, job) => {
  const isNamed = job.source.name === analysis.verdict.guesses[0].encoding && !job.fallback;
  const isWhole = job.source.name !== 'utf-8' || !analysis.sample.cutSequence;
  return (isNamed && isWhole ? asUnicode : skipWithProblem)(analysis, job);
};

/** A file that looks like ASCII may still need converting: in iso646-de, byte 0x5B is `Ä`. */
const asAscii: RuleHandler = (analysis, job) =>
  (!job.source.unicodeForm && job.source.isAsciiBased ? asNamed : asUnicode)(analysis, job);

const asChosen: RuleHandler = (analysis, job) => {
  const chosen = chooseJob(analysis, job);
  return chosen ? convert(chosen, analysis.sample) : skip(briefRefusalOf(analysis));
};

const withFallback: RuleHandler = (analysis, job) => {
  if (job.fallback) return convert(job, analysis.sample);
  return analysis.mixture ? skip(briefRefusalOf(analysis)) : skipWithProblem(analysis, job);
};

/** Reports the file as `binary`. Unlike a skipped file, it does not cause exit status 1. */
const asBinary: RuleHandler = () => ({ status: 'binary', reason: 'it is not text' });

/** Each kind of input has two rules. The first applies with `-f auto`, and the second otherwise. */
const RULES: Record<Situation, readonly [auto: RuleHandler, named: RuleHandler]> = {
  ascii: [asUnicode, asAscii],
  unicode: [asUnicode, asUnicode],
  'code-page': [asChosen, asNamed],
  'cut-utf8': [asChosen, withFallback],
  'unsure-unicode': [skipWithProblem, asUnicodeIfNamed],
  'unsure-code-page': [asChosen, asNamed],
  mixture: [asChosen, withFallback],
  'other-encoding': [skipWithProblem, asNamed],
  'utf-32': [skipWithProblem, skipWithProblem],
  'mixed-utf-16': [skipWithProblem, skipWithProblem],
  'binary-structure': [skipWithProblem, skipWithProblem],
  'many-controls': [skipWithProblem, skipWithProblem],
  'binary-data': [asBinary, asBinary],
};

export function inPlaceAction(analysis: Analysis, job: Job): InPlaceAction {
  if (!analysis.sample.present.length) return unchanged('it is empty');
  const [autoRule, namedRule] = RULES[situationOf(analysis)];
  return (job.detectsSource ? autoRule : namedRule)(analysis, job);
}
