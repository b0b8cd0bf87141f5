// Recognizes the labels of UTF-8 and UTF-16. They are not in the default registry, because these
// encodings have no table.
import { isLabel } from '../contract/arguments';
import { labelKeys } from '../contract/labels';
import { Memo } from '../page/memo';
import { builtin } from './builtin';
import { MAX_CACHED_LABEL_LENGTH } from './directory';

/**
 * Matches the standard labels of UTF-8 and UTF-16, in lower case and without punctuation. A program
 * can never redefine these labels.
 */
const RESERVED_UNICODE_KEYS = /^utf(8|16([lb]e)?)$/;

/**
 * Patterns for the non-standard labels of UTF-8 and UTF-16, each with the encoding that it selects.
 * The labels are matched in lower case and without punctuation. If a program has defined one of
 * these labels itself, its own definition has priority.
 */
const UNICODE_ALIASES: readonly (readonly [aliases: RegExp, encoding: string])[] = [
  [/^((cp|windows)?65001|csutf8|utf8mb4|al32utf8|isoir192|unow|unicode11utf8)$/, 'utf8'],
  [/^utf8sig$/, 'utf8sig'],
  [/^((cp|windows)?1200|ucs2(le)?)$/, 'utf16le'],
  [/^((cp|windows)?1201|ucs2be)$/, 'utf16be'],
];

/**
 * Returns the Unicode encoding that `label` selects, such as `'utf8'` for `65001`, or `''`
 * if there is none. This function has no side effects. In contrast, `unicodeEncodingOf`
 * caches its result, and stops `defineEncoding` from giving the label another meaning
 * later.
 */
function findUnicodeEncoding(label: string | number): string {
  const [key] = labelKeys(String(label));
  if (RESERVED_UNICODE_KEYS.test(key)) return key;
  const encoding = UNICODE_ALIASES.find(([aliases]) => aliases.test(key))?.[1];
  return !encoding || builtin.find(label) || builtin.isStringEncoding(label) ? '' : encoding;
}

/**
 * Returns the Unicode encoding that `label` selects, or `''` if there is none. A program
 * may define an alias such as `65001` as a label of its own, but only before the alias is
 * first used. So this function also records that the alias has been used.
 */
function findAndLock(label: string | number): string {
  const encoding = findUnicodeEncoding(label);
  if (encoding && !RESERVED_UNICODE_KEYS.test(labelKeys(String(label))[0]))
    builtin.lockLabel(label, encoding.startsWith('utf8') ? 'utf-8' : 'utf-16');
  return encoding;
}

/**
 * Returns `true` for a label of UTF-8 or UTF-16, such as `utf-8` or `65001`. This check has
 * no side effect. In contrast, `unicodeEncodingOf` marks the label as used, and
 * `defineEncoding` then refuses to give the label another meaning.
 */
export function isUnicodeLabel(label: unknown): boolean {
  return isLabel(label) && findUnicodeEncoding(label) !== '';
}

/**
 * Caches the Unicode encoding that each label selects, such as `'utf8'` for `65001`. A
 * cached encoding stays correct: after a label has selected UTF-8 or UTF-16 once,
 * `defineEncoding` refuses to give that label another meaning.
 */
const encodingByLabel = /* @__PURE__ */ new Memo(findAndLock);

/**
 * Returns the Unicode encoding that a label selects: `'utf8'`, `'utf8sig'`, `'utf16'`,
 * `'utf16le'` or `'utf16be'`. Returns `''` for any other value.
 *
 * A recognized label, such as `65001`, is also recorded as used. The program can then no
 * longer give that label to a code page of its own with `defineEncoding`.
 */
export function unicodeEncodingOf(label: unknown): string {
  if (!isLabel(label)) return '';
  return typeof label === 'string' && label.length > MAX_CACHED_LABEL_LENGTH
    ? findAndLock(label)
    : encodingByLabel.get(label);
}
