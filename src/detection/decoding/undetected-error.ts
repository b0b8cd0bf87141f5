// The error for input that the library cannot decode without being told its encoding.
import { codedError } from '../../contract/errors';
import { adviceOnOptions } from '../../contract/typos';
import type { Analysis, Finding, Verdict } from '../verdict/types';
import { canUseFallback } from './choose-source';

const DETECTION_OPTIONS = ['language', 'languages', 'candidates', 'fallback', 'minConfidence'];

/** The error from `detectAndDecode` or an auto-decoding stream that cannot choose an encoding. */
export interface UndetectedEncodingError extends Error {
  readonly code: 'ERR_UNDETECTED_ENCODING';
  /** What the detector found out about the input. */
  readonly verdict: Verdict;
}

function explainDoubt(analysis: Analysis): string {
  const [{ encoding, confidence }] = analysis.verdict.guesses;
  const remedies = canUseFallback(analysis) ? 'language, candidates or fallback' : 'candidates';
  const percent = Math.floor(100 * confidence);
  return `the best guess, ${encoding}, is only ${percent}% sure. Set ${remedies}, or lower minConfidence`;
}

const EXPLANATIONS: Record<Finding, (analysis: Analysis) => string> = {
  ascii: explainDoubt,
  unicode: explainDoubt,
  'code-page': explainDoubt,
  mixture: ({ verdict: { fallback } }) =>
    `it has both UTF-8 and what may be ${fallback}. Set fallback to '${fallback}' to read both`,
  'utf-32': () => 'it is UTF-32. Use iconv-lite',
  'mixed-utf-16': () => 'it has both UTF-16 and lines in another encoding. Decode each part alone',
  'other-encoding': () =>
    'no code page that was tried fits it. If you set the option candidates, it may lack the right code page. If the input is in a multi-byte encoding such as Shift_JIS or GBK, use iconv-lite or TextDecoder',
  'binary-structure': () => 'it has a binary structure, so decode its text fields one by one',
  'many-controls': () => 'it has too many control characters. If it is text, name its encoding',
  'binary-data': () => 'it is not text',
};

/**
 * Creates the error, with a message that says why no encoding was chosen. `isConflict` means that
 * later bytes contradict the encoding in which the start of the input was decoded. If the user's
 * `options` have a misspelled option name, the message points that out.
 */
export function undetectedError(
  analysis: Analysis,
  options: unknown,
  isConflict = false,
): UndetectedEncodingError {
  const { verdict, finding } = analysis;
  const explanation = isConflict
    ? 'its later bytes contradict the encoding in which its start was decoded. Name its encoding'
    : EXPLANATIONS[finding](analysis);
  const advice = adviceOnOptions(options, DETECTION_OPTIONS);
  const message = `Cannot decode this ${verdict.kind} input: ${explanation}${advice ? `. ${advice}` : ''}`;
  return Object.assign(codedError('ERR_UNDETECTED_ENCODING', message), { verdict });
}
