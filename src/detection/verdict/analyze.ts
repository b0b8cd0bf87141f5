// Decides what kind of data an input is, and which encoding it has. Fixed byte patterns are tested
// first, in this order: UTF-32, a byte-order mark, UTF-16, ASCII and UTF-8. Code pages come last,
// because only statistics can tell them apart.
import { encodingOfBom } from '../../transcoding/bom';
import type { Sample } from '../sampling/sampler';
import { hasFewControls } from '../scoring/readings';
import type { SearchSpace } from '../scoring/search-space';
import { matchUtf16 } from '../structure/utf16';
import { isUtf32 } from '../structure/utf32';
import { asciiGuess, guessCodePages } from './code-pages';
import { confidenceInText, STRONG, SUGGESTED, SURE } from './confidence';
import type { Analysis, Finding, Guess, Mixture, Verdict } from './types';
import { guessMalformed, guessWellFormed } from './utf8';

const KINDS: Record<Finding, Verdict['kind']> = {
  ascii: 'ascii',
  unicode: 'unicode',
  'code-page': 'single-byte',
  mixture: 'mixed',
  'utf-32': 'unsupported',
  'mixed-utf-16': 'unsupported',
  'other-encoding': 'unsupported',
  'binary-structure': 'binary',
  'many-controls': 'binary',
  'binary-data': 'binary',
};

/**
 * Hebrew text in EBCDIC may have no byte above 0x7F, so input that looks like ASCII can be EBCDIC.
 * That possibility is tested only if the input has at least this many distinct byte values.
 */
const MIN_EBCDIC_BYTES = 4;
const EBCDIC_SPACE = 0x40;

function guessSevenBit(sample: Sample, space: SearchSpace): Guess[] {
  const { counts, present } = sample;
  if (sample.hasSevenBitCjk) return [];
  const looksLikeEbcdic =
    counts[EBCDIC_SPACE] && !counts[0x20] && present.length >= MIN_EBCDIC_BYTES;
  const guesses = looksLikeEbcdic ? guessCodePages(sample, space) : [];
  if (guesses.length) return guesses;
  return hasFewControls(sample) ? [asciiGuess(1)] : [];
}

/**
 * Returns `true` if the input has a control byte that is common in UTF-16 but rare in 8-bit text.
 * In UTF-16, for example, a space has the byte 00, a Cyrillic letter 04, and a Thai letter 0E. The
 * NUL that ends a C string is not mistaken for UTF-16, because `counts` omits trailing NULs.
 */
function mayBeUtf16({ counts }: Sample): boolean {
  return counts.subarray(0, 0x09).some(Boolean) || counts[0x0c] > 0 || counts[0x0e] > 0;
}

function guessText(sample: Sample, space: SearchSpace): { guesses: Guess[]; mixture?: Mixture } {
  const { head, malformed } = sample;
  const isOnlyPadding = sample.length === 0 && head.includes(0);
  if (isOnlyPadding || isUtf32(head)) return { guesses: [] };
  const marked = encodingOfBom(head);
  if (marked && !(marked === 'utf-8' && malformed))
    return { guesses: [{ encoding: marked, confidence: 1 }] };
  const utf16 = mayBeUtf16(sample) && matchUtf16(head);
  if (utf16)
    return {
      guesses: [{ encoding: utf16.encoding, confidence: utf16.isSure ? STRONG : SUGGESTED }],
    };
  if (!sample.excerpts.length) return { guesses: guessSevenBit(sample, space) };
  if (!malformed) return { guesses: guessWellFormed(sample, space) };
  // ANSEL is an unsupported encoding that stores an accent as a separate byte before its letter.
  // Make no guess, because the accent bytes could be mistaken for letters of a Latin code page.
  if (sample.declared?.toUpperCase() === 'ANSEL') return { guesses: [] };
  return guessMalformed(sample, malformed, space);
}

function isUtf16(guess: Guess | undefined): boolean {
  return !!guess && !guess.codec && guess.encoding !== 'utf-8';
}

function findingFor(sample: Sample, best: Guess | undefined, isMixed: boolean): Finding {
  if (isUtf16(best)) return 'unicode';
  if (!best && isUtf32(sample.head)) return 'utf-32';
  const isText = best || isMixed || (sample.length > 0 && hasFewControls(sample));
  // `many-controls` differs from `binary-data` in that the input may still be text. For example,
  // its fields may be separated by control characters.
  if (!isText) return sample.counts[0] || !sample.excerpts.length ? 'binary-data' : 'many-controls';
  if (sample.hasBinaryStructure) return 'binary-structure';
  if (isMixed) return 'mixture';
  if (!best) return 'other-encoding';
  if (!best.codec) return 'unicode';
  return best.encoding === 'us-ascii' ? 'ascii' : 'code-page';
}

export function analyze(sample: Sample, space: SearchSpace): Analysis {
  const { guesses: found, mixture } = guessText(sample, space);
  const isMixedUtf16 = isUtf16(found[0]) && sample.hasEightBitLine;
  const guesses = isMixedUtf16 ? [] : found;
  const finding = isMixedUtf16 ? 'mixed-utf-16' : findingFor(sample, guesses[0], !!mixture);
  const confidence = confidenceInText(guesses, sample.present);
  const kind = KINDS[finding];
  const isSure = kind !== 'binary' && kind !== 'mixed' && confidence >= SURE;
  const verdict: Verdict = { kind, isSure, guesses };
  if (sample.declared) verdict.declared = sample.declared;
  if (mixture && kind === 'mixed') verdict.fallback = mixture.fallback;
  return { verdict, finding, sample, confidence, mixture: verdict.fallback ? mixture : undefined };
}
