// Decides what `--in-place` does with one file. It overwrites its input, so it checks the verdict
// even when `-f` names the encoding. decisions.ts has the rule for each kind of input.
import { createCodec } from '../../codec/codec';
import {
  type Analysis,
  type Guess,
  isKnownLanguage,
  type Sample,
  SearchSpace,
  SURE,
} from '../../detection/index';
import { cachedFor } from '../../page/memo';
import type { Page } from '../../page/page';
import { isAsciiBased } from '../../page/table';
import { encodingOfBom } from '../../transcoding/bom';
import { Utf16Format } from '../../transcoding/formats';
import { toFormat } from '../../transcoding/plan';
import type { Job } from '../arguments/job';
import { searchSpaceFor } from './analysis';
import { chooseJob } from './auto';
import { decisionFor, type InPlaceRule, problemWith, refusalOf } from './decisions';

/** The conversion to run on the file, or the status and the reason for running none. */
export type InPlaceAction =
  | { readonly job: Job }
  | { readonly status: 'unchanged' | 'binary' | 'left'; readonly reason: string };

type RuleHandler = (analysis: Analysis, job: Job, language: string | undefined) => InPlaceAction;

const skip = (reason: string): InPlaceAction => ({ status: 'left', reason });
const unchanged = (reason: string): InPlaceAction => ({ status: 'unchanged', reason });

const codecOf = /* @__PURE__ */ cachedFor(({ name, table }: Page) => createCodec({ name, table }));

/** Returns the code page that `-f` names, or the `--fallback` of `-f utf-8`. */
function namedPageOf(job: Job): Page | undefined {
  return job.detectsSource ? undefined : (job.source.page ?? job.fallback?.page);
}

/**
 * Returns the encodings that the detector should consider. If `-f` names a code page, it only has to
 * tell whether a file is in that code page or already in the target encoding.
 */
export function inPlaceSearchSpace(job: Job, language: string | undefined): SearchSpace {
  if (job.detectsSource) return searchSpaceFor(language);
  // `--language` also serves //TRANSLIT, which knows languages that the detector does not.
  const languages = language && isKnownLanguage(language) ? [language] : undefined;
  const page = namedPageOf(job);
  return new SearchSpace(page && [page, job.target.page ?? page].map(codecOf), languages);
}

/** Returns `true` if the job would write each of these byte values as itself. */
function keepsBytes({ source, target }: Job, values: readonly number[]): boolean {
  if (source instanceof Utf16Format || target instanceof Utf16Format) return false;
  return values.every((byte) => {
    const codePoint = source.page ? source.page.table[byte] : byte < 0x80 ? byte : null;
    if (codePoint === null) return false;
    return target.page ? target.page.byteOf(codePoint) === byte : codePoint === byte && byte < 0x80;
  });
}

/** Returns the job as the action, unless it would change nothing or would break a SAUCE record. */
function convert(job: Job, { present, sauceBytes }: Sample): InPlaceAction {
  if (!job.writesBom && keepsBytes(job, present)) return unchanged('it would not change');
  if (sauceBytes.length && !keepsBytes(job, sauceBytes))
    return skip('converting would break its SAUCE record; use -o');
  return { job };
}

const asUnicode: RuleHandler = ({ verdict, sample }, job) => {
  const { source, target, writesBom } = job;
  const encoding = verdict.kind === 'ascii' ? 'utf-8' : verdict.guesses[0].encoding;
  const detected = { ...job, source: toFormat(encoding, job.onMalformed), fallback: undefined };
  const hasBom = !!encodingOfBom(sample.head);
  const isExpected = job.detectsSource || source.name === encoding || (!source.page && hasBom);
  const needsBom = isExpected && writesBom && !hasBom;
  const isInTarget = target.page ? keepsBytes(detected, sample.present) : target.name === encoding;
  if (isInTarget && !needsBom) return unchanged(`it is in ${target.name} already`);
  return isExpected ? convert(detected, sample) : skip(`it is in ${encoding}, not ${source.name}`);
};

/** Returns the confidence of the guess that decodes the file as `page` does. */
function confidenceIn(page: Page | undefined, { verdict, sample }: Analysis): number {
  const readsAlike = ({ codec }: Guess): boolean =>
    sample.present.every((byte) => codec?.table[byte] === page?.table[byte]);
  return (page && verdict.guesses.find(readsAlike)?.confidence) ?? 0;
}

/**
 * Converts from the encoding that `-f` names. If the target is a code page too, the file must read
 * clearly better in the source encoding. Otherwise a second run could convert it twice.
 */
const asNamed: RuleHandler = (analysis, job) => {
  const action = convert(job, analysis.sample);
  if (!('job' in action) || !analysis.sample.excerpts.length) return action;
  const { source, target } = job;
  const page = namedPageOf(job);
  const [inSource, inTarget] = [page, target.page].map((each) => confidenceIn(each, analysis));
  if (page && (!target.page || inSource > SURE * (inSource + inTarget))) return action;
  if (inTarget >= SURE) return unchanged(`it is in ${target.name} already`);
  if (page) return skip(`not sure whether it is in ${page.name}, or in ${target.name} already`);
  const [best] = analysis.verdict.guesses;
  return skip(
    `it is not in ${source.name}${best?.codec ? `, but may be in ${best.encoding}` : ''}`,
  );
};

const skipWithProblem: RuleHandler = (analysis) =>
  skip(problemWith(analysis) ?? 'it is in UTF-8, but its last character is cut short');

const HANDLERS: Record<InPlaceRule, RuleHandler> = {
  'as-unicode': asUnicode,
  'as-unicode-if-named': (analysis, job, language) => {
    const isNamed = job.source.name === analysis.verdict.guesses[0].encoding && !job.fallback;
    const isWhole = job.source.name !== 'utf-8' || !analysis.sample.cutSequence;
    return (isNamed && isWhole ? asUnicode : skipWithProblem)(analysis, job, language);
  },
  // A national variant of ASCII has letters in place of some symbols, and no non-ASCII bytes.
  'as-ascii': (analysis, job, language) =>
    (job.source.page && isAsciiBased(job.source.page.table) ? asNamed : asUnicode)(
      analysis,
      job,
      language,
    ),
  'as-chosen': (analysis, job, language) => {
    const chosen = chooseJob(analysis, job);
    return chosen ? convert(chosen, analysis.sample) : skip(refusalOf(analysis, language));
  },
  'as-named': asNamed,
  'with-fallback': (analysis, job, language) =>
    job.fallback ? convert(job, analysis.sample) : skipWithProblem(analysis, job, language),
  skip: skipWithProblem,
  ignore: () => ({ status: 'binary', reason: 'it is not text' }),
};

export function inPlaceAction(
  analysis: Analysis,
  job: Job,
  language: string | undefined,
): InPlaceAction {
  if (!analysis.sample.present.length) return unchanged('it is empty');
  const [autoRule, namedRule] = decisionFor(analysis).inPlace;
  return HANDLERS[job.detectsSource ? autoRule : namedRule](analysis, job, language);
}
