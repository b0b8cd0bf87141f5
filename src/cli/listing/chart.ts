// `--chart`: shows a code page as a grid of 16 by 16 characters.

import type { Codec } from '../../contract/codec-types';
import { hex } from '../../contract/errors';

const CELL_WIDTH = 5;

/** Matches controls, spaces and format characters, which a terminal would not show visibly. */
const WITHOUT_GLYPH = /[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/u;
const ZERO_WIDTH = /[\p{Mn}\p{Me}]/u;
const DOUBLE_WIDTH =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3ffff}]|\p{Emoji_Presentation}/u;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

/**
 * Returns the text that shows a code point in the grid, and that text's width in terminal columns.
 * `codePoint` is `null` for an unassigned byte. An invisible character gets a visible substitute. A
 * combining mark is drawn on a dotted circle, so that the mark does not join its neighbour.
 */
export function glyphOf(codePoint: number | null): [glyph: string, width: number] {
  if (codePoint === null) return ['--', 2];
  // Unicode's Control Pictures block has a symbol for each ASCII control and for the space.
  if (codePoint <= 0x20) return [String.fromCharCode(0x2400 + codePoint), 1];
  if (codePoint === 0x7f) return ['\u2421', 1];
  const char = String.fromCodePoint(codePoint);
  if (WITHOUT_GLYPH.test(char)) return [hex(codePoint, 4), hex(codePoint, 4).length];
  // U+200E LEFT-TO-RIGHT MARK stops a terminal from reversing a row of Hebrew or Arabic letters.
  const glyph = RIGHT_TO_LEFT.test(char) ? `${char}\u200e` : char;
  if (/\p{M}/u.test(char)) return [`\u25cc${glyph}`, ZERO_WIDTH.test(char) ? 1 : 2];
  return [glyph, DOUBLE_WIDTH.test(char) ? 2 : 1];
}

function formatRow(heading: string, cells: readonly [glyph: string, width: number][]): string {
  const padded = cells.map(([glyph, width]) => ' '.repeat(Math.max(CELL_WIDTH - width, 0)) + glyph);
  return `${heading}${padded.join('')}\n`;
}

export function formatChart({ name, table }: Codec): string {
  const digits = Array.from({ length: 16 }, (_, digit) => hex(digit, 1));
  return [
    `${name}\n`,
    formatRow(
      '  ',
      digits.map((digit) => [`_${digit}`, 2]),
    ),
    ...digits.map((digit, at) =>
      formatRow(`${digit}_`, table.slice(16 * at, 16 * at + 16).map(glyphOf)),
    ),
    '-- is an unassigned byte. Four hex digits are the code point of an invisible character.\n',
  ].join('');
}
