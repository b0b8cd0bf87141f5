// Parses one line of a `.tbl` file. Translators of video games use these files to list the text
// that each of a game's bytes stands for. Everything after the `=` is text, even spaces and `#`.
import { MALFORMED, type ParsedLine } from './mapping-row';

/**
 * Matches `8140=あ`, and captures an optional prefix, the bytes and the text. The prefix `*` marks
 * bytes that end a line of the game's text. The prefix `/` marks bytes that end a string. A row
 * with a prefix may omit the `=` and the text.
 */
const ROW = /^([*/]?)((?:[\da-f]{2})+)(?:=(.*)|\s*)$/is;
/** Matches `(1F00h)Title`, which names an address for a hex editor. */
const BOOKMARK = /^\([\da-f]+h\)/i;
/**
 * Matches the lines that a plain table cannot express: a control code that is followed by parameter
 * bytes (`$F0=`, `F0:1=`), a switch to another table (`!F0=`), or a table's name (`@`).
 */
const STATEFUL_LINE = /^([$!][\da-f]+=|[\da-f]+:\d+=|@)/i;

export function isTblLine(line: string): boolean {
  return /^([*/][\da-f]|[\da-f]+=)/i.test(line) || BOOKMARK.test(line) || STATEFUL_LINE.test(line);
}

export function parseTblLine(line: string): ParsedLine {
  if (BOOKMARK.test(line)) return undefined;
  if (STATEFUL_LINE.test(line))
    return 'codes with parameters and table switches need an implementation instead of a table';
  const [, prefix, digits, escaped = ''] = ROW.exec(line) ?? [];
  if (!digits) return MALFORMED;
  if (escaped.includes('\ufffd'))
    return 'the row has U+FFFD, so the file was probably read in the wrong encoding';
  const text = escaped.replace(/\\[n\\]/g, (pair) => (pair === '\\n' ? '\n' : '\\'));
  if (!text && prefix !== '*') return undefined;
  return {
    format: 'tbl',
    bytes: (digits.match(/../g) as string[]).map((pair) => parseInt(pair, 16)),
    codePoints: Array.from(text || '\n', (char) => char.codePointAt(0) as number),
    count: 1,
  };
}
