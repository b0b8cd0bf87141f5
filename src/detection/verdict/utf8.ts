// Decides between UTF-8, a code page and a mixture of the two, for input with non-ASCII bytes.
import { pageOfCodec } from '../../codec/codec';
import { builtin } from '../../registry/builtin';
import { encodingOfBom } from '../../transcoding/bom';
import { type Utf8Likelihood, utf8Likelihood } from '../../transcoding/utf8-likelihood';
import type { Sample } from '../sampling/sampler';
import type { Place, Utf8Run } from '../sampling/utf8-runs';
import { hasFewControls } from '../scoring/costs';
import type { SearchSpace } from '../scoring/search-space';
import { guessCodePages } from './code-pages';
import { EVEN, MAX_CONFIDENCE, STRONG, SUGGESTED, scaled } from './confidence';
import type { Guess, Mixture } from './types';

/** Text in a code page does not consist of this many different well-formed runs by chance. */
const MANY_RUNS = 6;
/** These lead bytes begin most UTF-8 characters, and seldom end a word in a code page. */
const COMMON_LEADS = [0xc3, 0xd0, 0xd1, 0xe2, 0xf0];

/** The code page that is assumed when nothing suggests another. */
export const DEFAULT_CODE_PAGE = 'windows-1252';

/** Latin-1 letters, punctuation and emoji start with bytes that no code page's text has in a row. */
function startsTypically({ bytes: [lead, second] }: Utf8Run): boolean {
  return lead <= 0xc3 || (lead === 0xe2 && second <= 0x82) || (lead === 0xf0 && second === 0x9f);
}

/** Rates each run against the likeliest code page. */
function rateRuns(
  { runs }: Sample,
  [best]: readonly Guess[],
  space: SearchSpace,
): Utf8Likelihood[] {
  const page = pageOfCodec(best?.codec ?? space.codecs?.[0]) ?? builtin.page(DEFAULT_CODE_PAGE);
  return runs.map(({ bytes, before, after }) => utf8Likelihood(page, bytes, before, after));
}

function confidenceInUtf8(sample: Sample, pages: readonly Guess[], space: SearchSpace): number {
  const { runs, cutSequence } = sample;
  if (cutSequence && !runs.length) {
    if (pages.length && !COMMON_LEADS.includes(cutSequence[0])) return 0;
    return cutSequence.length > 1 ? SUGGESTED : EVEN;
  }
  const ratings = rateRuns(sample, pages, space);
  if (ratings.includes('certain') || !pages.length) return MAX_CONFIDENCE;
  if (runs.some(startsTypically)) return STRONG;
  return ratings.includes('likely') ? SUGGESTED : EVEN;
}

/** Guesses for input that is well-formed UTF-8, except that its last character may be cut short. */
export function guessWellFormed(sample: Sample, space: SearchSpace): Guess[] {
  const { runs } = sample;
  if (!hasFewControls(sample)) return runs.length ? [] : guessCodePages(sample, space);
  const isPlainlyUtf8 = runs.length >= MANY_RUNS || (runs.length > 1 && runs.some(startsTypically));
  const pages = isPlainlyUtf8 ? [] : guessCodePages(sample, space);
  const confidence = isPlainlyUtf8 ? MAX_CONFIDENCE : confidenceInUtf8(sample, pages, space);
  if (confidence === 0) return pages;
  const rivals = confidence === MAX_CONFIDENCE ? [] : scaled(pages, 1 - confidence);
  return [{ encoding: 'utf-8', confidence }, ...rivals];
}

/** Guesses for input that is not UTF-8 as a whole. `malformed` is its first malformed byte. */
export function guessMalformed(
  sample: Sample,
  malformed: Place,
  space: SearchSpace,
): { guesses: Guess[]; mixture?: Mixture } {
  const pages = guessCodePages(sample, space);
  const hasBom = encodingOfBom(sample.head) === 'utf-8';
  // EBCDIC and binary data are never mixed with UTF-8.
  const mayBeMixed = pages[0] ? hasAsciiLetters(pages[0]) || hasBom : hasFewControls(sample);
  if (!mayBeMixed) return { guesses: pages };
  const ratings = rateRuns(sample, pages, space);
  const certain = sample.runs.filter((_, at) => hasBom || ratings[at] === 'certain');
  if (!certain.length)
    return { guesses: ratings.includes('likely') ? scaled(pages, SUGGESTED) : pages };
  // If the UTF-8 is a single stray character, the code page still reads nearly all of the input.
  const isStray = certain.length === 1 && certain[0].bytes.length <= 2;
  return {
    guesses: isStray ? scaled(pages, EVEN) : [],
    mixture: { utf8: certain[0].place, codePage: malformed },
  };
}

/** Returns `false` for UTF-16 and EBCDIC, whose letters are not at their ASCII bytes. */
export function hasAsciiLetters({ encoding, codec }: Guess): boolean {
  return codec ? codec.table[0x61] === 0x61 : encoding === 'utf-8';
}
