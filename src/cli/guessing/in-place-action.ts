// Decides what `--in-place` does with one file. A wrong conversion would destroy the original, so
// the detector's result is checked even when `-f` names the encoding. The table in decisions.ts
// says which action applies to each kind of input.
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

/**
 * What to do with one file: either convert it with `job`, or leave it as it is and report `status`
 * and `reason`. The status `left` means that the file is skipped because of a problem.
 */
export type InPlaceAction =
  | { readonly job: Job }
  | { readonly status: 'unchanged' | 'binary' | 'left'; readonly reason: string };

type RuleHandler = (analysis: Analysis, job: Job, language: string | undefined) => InPlaceAction;

const skip = (reason: string): InPlaceAction => ({ status: 'left', reason });
const unchanged = (reason: string): InPlaceAction => ({ status: 'unchanged', reason });

const codecOf = /* @__PURE__ */ cachedFor(({ name, table }: Page) => createCodec({ name, table }));

/**
 * Returns the code page that the user named for the input, with `-f` or else with `--fallback`.
 * Returns `undefined` if the user named no code page, and always for `-f auto`.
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
  // Ignore a language that the detector does not know, instead of reporting an error. The user may
  // have given `--language` for `//TRANSLIT`, which supports other languages too.
  const languages = language && isKnownLanguage(language) ? [language] : undefined;
  const page = namedPageOf(job);
  return new SearchSpace(page && [page, job.target.page ?? page].map(codecOf), languages);
}

/**
 * Returns `true` if converting from `source` to `target` leaves every byte in `values` unchanged.
 */
function keepsBytes({ source, target }: Job, values: readonly number[]): boolean {
  if (source instanceof Utf16Format || target instanceof Utf16Format) return false;
  return values.every((byte) => {
    const codePoint = source.page ? source.page.table[byte] : byte < 0x80 ? byte : null;
    if (codePoint === null) return false;
    return target.page ? target.page.byteOf(codePoint) === byte : codePoint === byte && byte < 0x80;
  });
}

/**
 * Returns the action that converts the file with `job`, except in two cases:
 * - If the conversion would change no byte, the file is reported as unchanged.
 * - If the conversion would change bytes of a SAUCE record, the file is skipped. SAUCE is binary
 *   metadata with a fixed layout, at the end of ANSI art files. Converting it would corrupt it.
 */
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

/**
 * Returns the detector's confidence, from 0 to 1, that the file is in the code page `page`. The
 * value comes from the first guess that decodes all of the file's bytes to the same characters as
 * `page`. It is 0 if there is no such guess.
 */
function confidenceIn(page: Page | undefined, { verdict, sample }: Analysis): number {
  const readsAlike = ({ codec }: Guess): boolean =>
    sample.present.every((byte) => codec?.table[byte] === page?.table[byte]);
  return (page && verdict.guesses.find(readsAlike)?.confidence) ?? 0;
}

/**
 * Decides whether to convert a file from the encoding that `-f` names. If the source and the target
 * are both code pages, the file may have been converted by an earlier run of the command.
 * Converting it again would garble it. So a file with non-ASCII bytes is converted only if the
 * detector finds the source code page much more likely than the target.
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
  // A file with only ASCII bytes may still need converting. `-f` may name a 7-bit code page such as
  // iso646-de, in which the byte of `[` means `Ä`.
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
