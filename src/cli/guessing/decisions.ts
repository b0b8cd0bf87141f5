// Classifies an input as one `Situation`. If the input is unsafe to convert, this file says why.
// `-f auto`, `--detect` and `--in-place` all use this file, so they cannot disagree.
import { type Analysis, canUseFallback, type Finding, type Place } from '../../detection/index';
import { unsupportedFamilyOf } from '../../registry/label-errors';
import { printable } from '../printable';
import { formatGuessRows, guessRows } from './guess-table';

/**
 * What kind of input the detector has found (a `Finding`, such as `ascii` or `mixture`), or one of
 * three more kinds that the command tells apart:
 * - `unsure-unicode`: the input may be UTF-8 or UTF-16, but the detector is not sure.
 * - `cut-utf8`: the input is UTF-8, but ends in the middle of a character.
 * - `unsure-code-page`: the input may be in a code page, but the detector is not sure which.
 */
export type Situation = Finding | 'unsure-unicode' | 'cut-utf8' | 'unsure-code-page';

interface Decision {
  /**
   * Why it is unsafe to convert from the detected encoding. It is absent if converting is safe.
   * With `--fallback`, `-f auto` can convert despite some problems, such as a `mixture`.
   */
  readonly problem?: string | ((analysis: Analysis) => string);
  /** What to try after `-f auto` has refused the input. */
  readonly advice?: string | ((analysis: Analysis, language: string | undefined) => string);
}

const NAME_IT = 'If it is text, name its encoding with -f.';

const DECISIONS: Record<Situation, Decision> = {
  ascii: {},
  unicode: {},
  'code-page': {},
  'cut-utf8': {},
  'unsure-unicode': { problem: describeUnsureUnicode, advice: adviseOnGuesses },
  'unsure-code-page': { problem: 'not sure of the encoding', advice: adviseOnGuesses },
  mixture: { problem: describeMixture },
  'other-encoding': {
    problem: describeOtherEncoding,
    advice: 'Convert it with iconv or another converter, or name its code page with -f.',
  },
  'utf-32': {
    problem: 'it is in UTF-32, which is not supported',
    advice: 'Convert it with iconv.',
  },
  'mixed-utf-16': {
    problem: 'it has both UTF-16 and lines in another encoding',
    advice: 'Split it, and convert each part alone.',
  },
  'binary-structure': {
    problem: 'it has a binary structure, which converting would break',
    advice: 'See --detect for the code page of its text.',
  },
  'many-controls': { problem: 'no guess: it has many control characters', advice: NAME_IT },
  'binary-data': { problem: 'no guess: it is not text', advice: NAME_IT },
};

export function situationOf({
  finding,
  verdict: { isSure, guesses },
  sample,
}: Analysis): Situation {
  if (finding === 'unicode') {
    if (!isSure) return 'unsure-unicode';
    return guesses[0].encoding === 'utf-8' && sample.cutSequence ? 'cut-utf8' : finding;
  }
  return (finding === 'code-page' || finding === 'ascii') && !isSure ? 'unsure-code-page' : finding;
}

export function problemWith(analysis: Analysis): string | undefined {
  const { problem } = DECISIONS[situationOf(analysis)];
  return typeof problem === 'function' ? problem(analysis) : problem;
}

/** Returns the message with which `-f auto` refuses an input: the problem, and then any advice. */
export function refusalOf(analysis: Analysis, language: string | undefined): string {
  const { advice } = DECISIONS[situationOf(analysis)];
  const adviceText = typeof advice === 'function' ? advice(analysis, language) : advice;
  return [problemWith(analysis), adviceText].filter(Boolean).join('\n');
}

/**
 * Like `refusalOf`, but for a run over many files. It shortens the message for two common problems:
 * an unsure code page, and a mixture of UTF-8 and a code page. A shortened message has the problem
 * on its first line. The second line is general advice, which the report prints only once.
 */
export function briefRefusalOf(analysis: Analysis): string {
  const { mixture } = analysis;
  if (mixture)
    return `a mixture of UTF-8 and what ${verbFor(mixture.isFallbackSure)} ${mixture.fallback}\nTo convert such a mixture, try --fallback ${mixture.fallback}.`;
  if (situationOf(analysis) !== 'unsure-code-page') return refusalOf(analysis, undefined);
  const guesses = analysis.verdict.guesses
    .slice(0, 2)
    .map(({ encoding, confidence }) => `${encoding} ${Math.round(100 * confidence)}%`);
  const { declared } = analysis.verdict;
  const hint = declared ? `; it declares ${printable(declared)}` : '';
  return `${problemWith(analysis)} (${guesses.join(', ')}${hint})\nTo compare the guesses for a file, use --detect. Then name its encoding with -f.`;
}

function describeOtherEncoding({ verdict: { declared } }: Analysis): string {
  if (declared && unsupportedFamilyOf(declared) === 'prefixing')
    return `it declares ${printable(declared)}, in which some characters take a prefix byte. That is not supported`;
  const hint = declared ? `. It declares ${printable(declared)}` : '';
  return `no guess: it may be in a multi-byte encoding such as Shift_JIS or GBK${hint}`;
}

function describeUnsureUnicode({ verdict: { guesses } }: Analysis): string {
  const { encoding } = guesses[0];
  const rival = encoding === 'utf-8' ? 'in a code page' : 'binary';
  return `not sure whether it is in ${encoding.toUpperCase()} or ${rival}`;
}

function adviseOnGuesses(analysis: Analysis, language: string | undefined): string {
  const mayHelp = language === undefined && canUseFallback(analysis);
  const hint = mayHelp ? ", or the text's language with --language" : '';
  return `${formatGuessRows(guessRows(analysis))}\nName the right one with -f${hint}.`;
}

function describePlace({ line, offset }: Place): string {
  return `${line ? `line ${line}, ` : ''}byte offset ${offset}`;
}

/** Returns the verb for a statement such as "the input looks like cp866". */
export function verbFor(isSure: boolean): string {
  return isSure ? 'looks like' : 'may be';
}

function describeMixture({ mixture, verdict: { fallback } }: Analysis): string {
  const { utf8, codePage, isFallbackSure } = mixture as NonNullable<Analysis['mixture']>;
  return (
    `a mixture of UTF-8 (${describePlace(utf8)}) and what ${verbFor(isFallbackSure)} ` +
    `${fallback} (${describePlace(codePage)}): try --fallback ${fallback}`
  );
}
