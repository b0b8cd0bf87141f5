// Decides between UTF-8, a code page and a mixture of the two, for input with non-ASCII bytes.
//
// A "run" is a series of non-ASCII bytes that is valid UTF-8. It is "real UTF-8" if it was written
// as UTF-8. Text in a code page can also form runs by chance, as "так" does in cp866. So each run
// is decoded both as UTF-8 and with the most likely code page, and is then rated `certain`,
// `likely` or `unlikely` to be real UTF-8.
import { pageOfCodec } from '../../codec/codec';
import type { Page } from '../../page/page';
import { isAsciiBased } from '../../page/table';
import { builtin } from '../../registry/builtin';
import { encodingOfBom } from '../../transcoding/bom';
import {
  isGarbledIn,
  type Utf8Likelihood,
  utf8Likelihood,
} from '../../transcoding/utf8-likelihood';
import type { Sample } from '../sampling/sampler';
import type { Place, Utf8Run } from '../sampling/utf8-runs';
import { isHigh } from '../scoring/evidence';
import { hasFewControls } from '../scoring/readings';
import type { SearchSpace } from '../scoring/search-space';
import { guessCodePages, nonUtf8PartOf } from './code-pages';
import { EVEN, MAX_CONFIDENCE, STRONG, SUGGESTED, SURE, scaled } from './confidence';
import type { Guess, Mixture } from './types';

/** Valid UTF-8 with at least this many distinct runs is accepted without trying any code page. */
const MANY_RUNS = 6;
/** Even if a text has no real UTF-8, up to this share of its runs may be rated `likely`. */
const CHANCE_SHARE = 0.1;

const DEFAULT_CODE_PAGE = 'windows-1252';

/**
 * Returns `true` if the run starts with a character from U+0080 to U+00FF, whose first byte is C2
 * or C3. Text in a code page hardly ever forms such a run, so it is strong evidence of UTF-8.
 */
function startsWithLatin1({ bytes }: Utf8Run): boolean {
  return bytes[0] <= 0xc3;
}

function likeliestPage([best]: readonly Guess[], space: SearchSpace): Page {
  return pageOfCodec(best?.codec ?? space.codecs?.[0]) ?? builtin.page(DEFAULT_CODE_PAGE);
}

function rateRuns({ runs }: Sample, pages: readonly Guess[], space: SearchSpace): Utf8Likelihood[] {
  const page = likeliestPage(pages, space);
  return runs.map(({ bytes, before, after }) => utf8Likelihood(page, bytes, before, after));
}

function confidenceInUtf8(sample: Sample, pages: readonly Guess[], space: SearchSpace): number {
  const { runs, cutSequence } = sample;
  if (cutSequence && !runs.length) {
    const { bytes, before } = cutSequence;
    if (pages.length && !isGarbledIn(likeliestPage(pages, space), bytes, before, 0)) return 0;
    return bytes.length > 1 ? SUGGESTED : EVEN;
  }
  const ratings = rateRuns(sample, pages, space);
  // If no code page fits, assume that the input is UTF-8, unless every run is only two bytes long.
  // Two bytes are weak evidence. They could also be a short word in a code page, or one character
  // in a double-byte encoding such as GBK.
  const hasOnlyPairs = runs.length > 0 && runs.every(({ bytes }) => bytes.length === 2);
  const hasNoAlternative = !pages.length && !hasOnlyPairs;
  if (ratings.includes('certain') || hasNoAlternative) return MAX_CONFIDENCE;
  if (runs.some(startsWithLatin1)) return STRONG;
  return ratings.includes('likely') ? SUGGESTED : EVEN;
}

/** Guesses the encoding of input that is well-formed UTF-8. Its last character may be cut off. */
export function guessWellFormed(sample: Sample, space: SearchSpace): Guess[] {
  const { runs } = sample;
  if (!hasFewControls(sample)) return runs.length ? [] : guessCodePages(sample, space);
  const isPlainlyUtf8 =
    runs.length >= MANY_RUNS || (runs.length > 1 && runs.some(startsWithLatin1));
  const pages = isPlainlyUtf8 ? [] : guessCodePages(sample, space);
  const confidence = isPlainlyUtf8 ? MAX_CONFIDENCE : confidenceInUtf8(sample, pages, space);
  if (confidence === 0) return pages;
  const rivals = confidence === MAX_CONFIDENCE ? [] : scaled(pages, 1 - confidence);
  return [{ encoding: 'utf-8', confidence }, ...rivals];
}

/** Returns the runs that are certainly real UTF-8. `ratings` is the result of `rateRuns`. */
function certainRuns(
  { runs }: Sample,
  ratings: readonly Utf8Likelihood[],
  mayBeDoubleByte: boolean,
): Utf8Run[] {
  // In an encoding such as Shift_JIS, a few bytes inside a word often form a run by chance.
  const isInsideWord = ({ before, after }: Utf8Run): boolean => isHigh(before) || isHigh(after);
  return runs.filter(
    (run, at) => ratings[at] === 'certain' && !(mayBeDoubleByte && isInsideWord(run)),
  );
}

/**
 * Guesses the code page of the bytes that are not UTF-8. Returns `undefined` if no code page fits
 * those bytes, or if they seem to be in a double-byte encoding such as Shift_JIS.
 */
function guessFallback(
  sample: Sample,
  space: SearchSpace,
  mayBeDoubleByte: boolean,
): Pick<Mixture, 'fallback' | 'isFallbackSure'> | undefined {
  const rest = nonUtf8PartOf(sample);
  if (!rest) return { fallback: DEFAULT_CODE_PAGE, isFallbackSure: false };
  const [best] = guessCodePages(rest, space);
  if (!best) return undefined;
  const isFallbackSure = best.confidence >= SURE;
  const isMostlyNotUtf8 = 2 * highBytesIn(rest) > highBytesIn(sample);
  if (mayBeDoubleByte && isMostlyNotUtf8 && !isFallbackSure) return undefined;
  return { fallback: best.encoding, isFallbackSure };
}

/** Guesses the encoding of input that is not valid UTF-8, and finds out whether it is a mixture. */
export function guessMalformed(
  sample: Sample,
  malformed: Place,
  space: SearchSpace,
): { guesses: Guess[]; mixture?: Mixture } {
  const pages = guessCodePages(sample, space);
  const hasBom = encodingOfBom(sample.head) === 'utf-8';
  // Do not look for UTF-8 parts in EBCDIC or in binary data. Neither is ever mixed with UTF-8.
  const mayBeMixed = pages[0] ? hasAsciiLetters(pages[0]) || hasBom : hasFewControls(sample);
  if (!mayBeMixed) return { guesses: pages };

  const mayBeDoubleByte = !pages.length;
  const ratings = rateRuns(sample, pages, space);
  const certain = hasBom ? sample.runs : certainRuns(sample, ratings, mayBeDoubleByte);
  if (!certain.length) {
    const likely = sample.runs.filter((_, at) => ratings[at] === 'likely');
    const isDeclared = space
      .declaredBy(sample.declared)
      .some(({ name }) => name === pages[0]?.encoding);
    // A first byte below E0 starts a two-byte character. Runs that form by chance mostly have
    // characters of three or four bytes, so a two-byte character is better evidence of UTF-8.
    const hasShortSequence = likely.some(({ bytes }) => bytes[0] < 0xe0);
    const mayHaveUtf8 = isDeclared
      ? likely.some(startsWithLatin1)
      : hasShortSequence || likely.length > CHANCE_SHARE * ratings.length;
    return { guesses: mayHaveUtf8 ? scaled(pages, SUGGESTED) : pages };
  }

  const fallback = guessFallback(sample, space, mayBeDoubleByte);
  if (!fallback) return { guesses: [] };
  // No single encoding fits a mixture, so a mixture normally gets no guesses. But if the only real
  // UTF-8 is one two-byte character, a code page decodes nearly everything correctly. The guessed
  // code pages are then kept, with a lower confidence.
  const isStray = certain.length === 1 && certain[0].bytes.length <= 2;
  return {
    guesses: isStray ? scaled(pages, EVEN) : [],
    mixture: { utf8: certain[0].place, codePage: malformed, ...fallback },
  };
}

function highBytesIn({ excerpts }: Sample): number {
  return excerpts.reduce((sum, { bytes }) => sum + bytes.filter(isHigh).length, 0);
}

/** Returns `true` if the encoding writes A to Z as ASCII does. UTF-16 and EBCDIC do not. */
export function hasAsciiLetters({ encoding, codec }: Guess): boolean {
  return codec ? isAsciiBased(codec.table) : encoding === 'utf-8';
}
