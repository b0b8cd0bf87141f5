// Formats the most likely encodings of a file as a table. Each row shows one encoding, and a line
// of the file decoded with that encoding.
import type { Analysis, Guess, Sample } from '../../detection/index';
import { decode } from '../../transcoding/any-encoding';
import { printable } from '../printable';

const MAX_ROWS = 4;
/** A row shows at most this many code units on each side of the character that it centres on. */
const CONTEXT_CHARACTERS = 36;

export interface GuessRow {
  readonly encoding: string;
  readonly language: string | undefined;
  readonly confidence: number;
  /** A line of the input, decoded with `encoding` and made safe to print on a terminal. */
  readonly line: string;
}

function lineAround(text: string, at: number): string {
  const lineEnd = /[\n\r\x85]/;
  const before = text
    .slice(Math.max(at - CONTEXT_CHARACTERS, 0), at)
    .split(lineEnd)
    .pop();
  const [after] = text.slice(at + 1, at + CONTEXT_CHARACTERS).split(lineEnd);
  const line = before + text.charAt(at) + after;
  return printable(line.replace(/[\ud800-\udfff]/gu, '').trim());
}

function decodeSample({ codec, encoding }: Guess, { excerpts, head }: Sample): string {
  const read = (bytes: Uint8Array | number[]): string =>
    decode(bytes, codec ?? encoding, { errors: 'replace' });
  if (!excerpts.length || encoding.startsWith('utf-16')) return read(head);
  // UTF-16 was handled above, so a guess without a `codec` is UTF-8. An excerpt may begin or end in
  // the middle of a UTF-8 character, so any U+FFFD at its edges is removed.
  return excerpts
    .map(({ bytes }) => (codec ? read(bytes) : read(bytes).replace(/^\ufffd+|\ufffd$/g, '')))
    .join('\n');
}

/**
 * Returns the index of the character that each row centres on. This is the first index at which the
 * texts of the two best guesses differ. If those texts are equal, the rows centre on the first
 * non-ASCII or control character, ignoring tabs, CR and LF. The last resort is index 0.
 */
function mostTellingIndex([first, second = first]: readonly string[]): number {
  let at = 0;
  while (at < first.length && first[at] === second[at]) at++;
  return at < first.length ? at : Math.max(first.search(/[^\t\n\r -~]/), 0);
}

export function guessRows({ verdict, sample }: Analysis): GuessRow[] {
  const guesses = verdict.guesses.slice(0, MAX_ROWS);
  const texts = guesses.map((guess) => decodeSample(guess, sample));
  const at = texts.length && mostTellingIndex(texts);
  return guesses.map(({ encoding, language, confidence }, place) => ({
    encoding,
    language,
    confidence: Number(confidence.toFixed(3)),
    line: lineAround(texts[place], at),
  }));
}

export function formatGuessRows(rows: readonly GuessRow[]): string {
  const width = Math.max(...rows.map(({ encoding }) => encoding.length));
  const lines = rows.map(({ encoding, language = '', confidence, line }) => {
    const percent = (100 * confidence).toFixed(1).padStart(5);
    return `  ${encoding.padEnd(width)}  ${language.padEnd(2)}  ${percent}%  ${line}`.trimEnd();
  });
  return lines.join('\n');
}
