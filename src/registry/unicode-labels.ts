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
  [/^((cp|windows)?65001|csutf8|utf8mb4|al32utf8|isoir192)$/, 'utf8'],
  [/^utf8sig$/, 'utf8sig'],
  [/^((cp|windows)?1200|ucs2(le)?)$/, 'utf16le'],
  [/^((cp|windows)?1201|ucs2be)$/, 'utf16be'],
];

/**
 * Returns the Unicode encoding that `label` selects, such as `'utf8'`, or `''` if there is none.
 * Unlike `unicodeEncodingOf`, this function caches nothing, and the program can still redefine the
 * label afterwards.
 */
function findUnicodeEncoding(label: string | number): string {
  const [key] = labelKeys(String(label));
  if (RESERVED_UNICODE_KEYS.test(key)) return key;
  const encoding = UNICODE_ALIASES.find(([aliases]) => aliases.test(key))?.[1];
  return !encoding || builtin.find(label) || builtin.isStringEncoding(label) ? '' : encoding;
}

/**
 * Finds the Unicode encoding for a label. If the label is an alias such as `65001`, this function
 * also locks it, so that the program cannot redefine a label that it has already used.
 */
function findAndLock(label: string | number): string {
  const encoding = findUnicodeEncoding(label);
  if (encoding && !RESERVED_UNICODE_KEYS.test(labelKeys(String(label))[0]))
    builtin.lockLabel(label, encoding.startsWith('utf8') ? 'utf-8' : 'utf-16');
  return encoding;
}

/**
 * Returns `true` for a label of UTF-8 or UTF-16. Unlike `unicodeEncodingOf`, it does not prevent
 * the program from redefining the label later.
 */
export function isUnicodeLabel(label: unknown): boolean {
  return isLabel(label) && findUnicodeEncoding(label) !== '';
}

/**
 * Caches the Unicode encoding for each label. A cached encoding stays correct, because a label of
 * UTF-8 or UTF-16 cannot be redefined after its first use.
 */
const encodingByLabel = /* @__PURE__ */ new Memo(findAndLock);

/**
 * Returns the Unicode encoding that a label selects: `'utf8'`, `'utf8sig'`, `'utf16'`, `'utf16le'`
 * or `'utf16be'`. Returns `''` for any other value. After this call, the program can no longer
 * redefine a label that was recognized.
 */
export function unicodeEncodingOf(label: unknown): string {
  if (!isLabel(label)) return '';
  return typeof label === 'string' && label.length > MAX_CACHED_LABEL_LENGTH
    ? findAndLock(label)
    : encodingByLabel.get(label);
}
