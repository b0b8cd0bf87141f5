// `--in-place` destroys its input, so it does not take `-f` at its word: this says what a file needs.

import { createCodec } from '../../codec/codec';
import { asciiCharacters } from '../../detection/characters';
import { hasFewControls } from '../../detection/costs';
import { Question } from '../../detection/fields';
import type { Sample } from '../../detection/sampler';
import { type Guess, judge, type Verdict } from '../../detection/verdict';
import { cachedFor } from '../../page/memo';
import type { Page } from '../../page/page';
import { encodingOfBom, hasUtf32Bom } from '../../transcoding/bom';
import { toFormat } from '../../transcoding/plan';
import { utf8Likelihood } from '../../transcoding/utf8-likelihood';
import type { Job } from '../arguments/job';
import { choose, jobUnder } from './auto';
import { questionFor, SURE, wordMixture } from './guesses';

const LIKELY = 0.75;

/** The job to do on it, or why there is none. Only a file that is `left` still needs converting. */
type Diagnosis =
  | { readonly job: Job }
  | { readonly status: 'unchanged' | 'binary' | 'left'; readonly reason: string };

const left = (reason: string): Diagnosis => ({ status: 'left', reason });

const codecOf = /* @__PURE__ */ cachedFor(({ name, table }: Page) => createCodec({ name, table }));

function readsAlike({ codec }: Guess, page: Page | undefined, { present }: Sample): boolean {
  return !!page && present.every((byte) => codec?.table[byte] === page.table[byte]);
}

/** Whether each of the file's bytes would be written as itself. */
function staysAsItIs({ source, target, writesBom }: Job, { present }: Sample): boolean {
  if (source.evenWidth === 2 || target.evenWidth === 2 || writesBom) return false;
  return present.every((byte) => {
    const codePoint = source.page ? source.page.table[byte] : byte < 0x80 ? byte : null;
    if (codePoint === null) return false;
    return target.page ? target.page.byteOf(codePoint) === byte : codePoint === byte && byte < 0x80;
  });
}

/** For a file that is surely in a Unicode form, or plain ASCII. */
function ofUnicode(form: string, sample: Sample, job: Job): Diagnosis {
  const { source, target, writesBom } = job;
  const isNamed =
    job.guesses || source.name === form || (!source.page && !!encodingOfBom(sample.head));
  const lacksBom = isNamed && writesBom && !encodingOfBom(sample.head);
  const isInTarget = target.page
    ? staysAsItIs({ ...job, source: toFormat(form, job.onMalformed) }, sample)
    : target.name === form;
  if (isInTarget && !lacksBom)
    return { status: 'unchanged', reason: `it is in ${target.name} already` };
  if (!isNamed) return left(`it is in ${form}, not ${source.name}`);
  return { job: { ...job, source: toFormat(form, job.onMalformed), fallback: undefined } };
}

/** For a file that is no Unicode. `page` is what it would be read in, where `-f` is UTF-8 its fallback. */
function ofNamedPage(
  page: Page | undefined,
  { guesses, mixture }: Verdict,
  sample: Sample,
  job: Job,
): Diagnosis {
  const { target } = job;
  const [ours, theirs] = [page, target.page].map(
    (each) => guesses.find((guess) => readsAlike(guess, each, sample))?.confidence ?? 0,
  );
  if (page && (!target.page || mixture || ours > SURE * (ours + theirs))) return { job };
  if (theirs >= SURE) return { status: 'unchanged', reason: `it is in ${target.name} already` };
  if (page) return left(`not sure whether it is in ${page.name}, or in ${target.name} already`);
  return left(
    `it is not in ${job.source.name}${guesses[0]?.codec ? `, but may be in ${guesses[0].encoding}` : ''}`,
  );
}

export function diagnose(
  name: string,
  sample: Sample,
  job: Job,
  language: string | undefined,
): Diagnosis {
  const { runs, malformed, cut, present } = sample;
  const page = job.guesses ? undefined : (job.source.page ?? job.fallback?.page);
  const isPlain = present.every((byte) => byte < 0x80);
  const question = page
    ? new Question([page, job.target.page ?? page].map(codecOf), language && [language])
    : questionFor(language);
  const verdict = judge(sample, question);
  const [best] = verdict.guesses;
  if (!present.length) return { status: 'unchanged', reason: 'it is empty' };
  if (best?.encoding.startsWith('utf-16')) return ofUnicode(best.encoding, sample, job);
  if (hasUtf32Bom(sample.head)) return left('it is in UTF-32, which is not supported');
  const mayBeText = sample.length > 0 && hasFewControls(asciiCharacters(), sample);
  if (!best && !verdict.mixture && !mayBeText) {
    // With no NUL it may be a table whose separators are controls.
    return sample.counts[0] || isPlain
      ? { status: 'binary', reason: 'it is no text' }
      : left('it has many control characters; if it is text, use -o');
  }
  if (sample.isBinary) return left('it has a binary structure, which converting would break');

  const looks = page
    ? runs.map(({ bytes, before, after }) => utf8Likelihood(page, bytes, before, after))
    : [];
  if (runs.length && !malformed && !cut) {
    // Leaving a file as it is takes less certainty than converting it, but more than a toss-up.
    const needed = job.target.name === 'utf-8' ? LIKELY : SURE;
    const isUtf8 = best?.encoding === 'utf-8' && best.confidence >= needed;
    const isLikely = page ? looks.some((look) => look !== 'unlikely') : !job.guesses || isUtf8;
    return isLikely
      ? ofUnicode('utf-8', sample, job)
      : left('not sure whether it is in UTF-8 or in a page');
  }
  // A page that replaces some of ASCII's signs may have no other bytes, but EBCDIC's text has.
  const isAscii = isPlain && best?.encoding === 'us-ascii' && job.source.page?.table[0x61] !== 0x61;
  if (isAscii) return ofUnicode('utf-8', sample, job);
  const chosen = job.guesses ? jobUnder(choose(name, sample, job, language), job) : job;
  if (staysAsItIs(chosen, sample)) return { status: 'unchanged', reason: 'it would not change' };
  if (sample.hasFragileTrailer) return left('converting would break its SAUCE record; use -o');
  if (job.guesses || isPlain) return { job: chosen };
  if (!job.fallback && (verdict.mixture || looks.includes('certain') || encodingOfBom(sample.head)))
    return left(wordMixture(verdict, sample, questionFor(language)) ?? 'it is partly in UTF-8');
  return ofNamedPage(page, verdict, sample, job);
}
