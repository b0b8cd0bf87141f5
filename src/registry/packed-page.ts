// Unpacks the tables of the built-in code pages, which scripts/build/catalogue.ts has packed.
import type { EncodingOptions } from '../contract/types';
import { PLACEHOLDER_UNIT } from '../page/entries';

/**
 * One built-in code page, in the compact form that the generated catalogue stores.
 *
 * - `labels` is the name and then the aliases, separated by spaces. In an alias, `#` stands for the
 *   last number in the name, so `cp850 ibm-#` means `cp850 ibm-850`. This compresses better.
 * - `base` is the catalogue index of a code page with a similar table, or -1 for Latin-1.
 * - `changes` lists the entries that differ from the table of `base`.
 *
 * `changes` is a series of numbers. Each number is an instruction that fills the next entries of
 * the table, starting at byte 0:
 *
 * - The number 0 makes the next byte unassigned.
 * - An odd number keeps the next `(number + 1) / 2` entries of the base. So 255 keeps 128 entries.
 * - The numbers 2, 6, 10, ... set the next entry to the previous code point plus 0, 1, 2, ...
 * - The numbers 4, 8, 12, ... set the next entry to the previous code point minus 1, 2, 3, ...
 *
 * The "previous code point" is the last one that an instruction has set, or 0 at the start.
 *
 * Each number is written as one or more digits. A digit is an ASCII character from `#` (value 0) to
 * `~` (value 91). There are no separators: a digit with a value below 64 is the last of its number.
 */
export type PackedPage = readonly [
  labels: string,
  description: string,
  base: number,
  changes: string,
  oneWay?: Pick<EncodingOptions, 'decodeOnly' | 'encodeOnly'>,
];

/** The character code of `#`, which is the digit with the value 0. */
export const FIRST_DIGIT = 0x23;
/** The last digit of a number has the value `number % 64`. */
export const LAST_DIGIT_BASE = 64;
/**
 * The digits before the last one spell `Math.floor(number / 64)` in base 28. Each is stored with 64
 * added. For example, 200 is 3 * 64 + 8, so its two digits have the values 67 (3 + 64) and 8.
 */
export const LEADING_DIGIT_BASE = 28;

function readNumbers(digits: string): number[] {
  const numbers: number[] = [];
  let leading = 0;
  for (let at = 0; at < digits.length; at++) {
    const digit = digits.charCodeAt(at) - FIRST_DIGIT;
    if (digit < LAST_DIGIT_BASE) numbers.push(leading * LAST_DIGIT_BASE + digit);
    leading = digit < LAST_DIGIT_BASE ? 0 : leading * LEADING_DIGIT_BASE + digit - LAST_DIGIT_BASE;
  }
  return numbers;
}

/** Applies the `changes` of a `PackedPage` to a copy of `base`, which is Latin-1 by default. */
export function applyChanges(changes: string, base?: readonly number[]): number[] {
  const table = base ? base.slice() : [...Array(256).keys()];
  let byte = 0;
  let codePoint = 0;
  for (const number of readNumbers(changes)) {
    if (number % 2) {
      byte += (number + 1) / 2;
    } else {
      codePoint += number % 4 ? number >> 2 : -(number >> 2);
      table[byte++] = number ? codePoint : PLACEHOLDER_UNIT;
    }
  }
  return table;
}

/** Unpacked tables are cached, because many code pages have the same base. */
const unpackedTables = /* @__PURE__ */ new Map<PackedPage, readonly number[]>();

/** Returns the 256 code points of `pages[index]`, with U+FFFD for each unassigned byte. */
export function unpackTable(pages: readonly PackedPage[], index: number): readonly number[] {
  const page = pages[index];
  const cached = unpackedTables.get(page);
  if (cached) return cached;
  const base = page[2];
  const changes = page[3];
  const table = applyChanges(changes, base < 0 ? undefined : unpackTable(pages, base));
  unpackedTables.set(page, table);
  return table;
}

/** Returns the last number in a label, such as `15` for `iso-8859-15`. */
export function lastNumberIn(label: string): string | undefined {
  return label.match(/\d+/g)?.pop();
}

/** Returns the name and the aliases of a code page, separated by spaces. */
export function unpackLabels([labels]: PackedPage): string {
  return labels.replaceAll('#', lastNumberIn(labels.split(' ', 1)[0]) ?? '');
}
