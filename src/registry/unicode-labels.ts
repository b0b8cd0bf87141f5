// Recognizes the labels of UTF-8 and UTF-16. They are not in the default registry, because these
// encodings have no table.
import { isLabel } from '../contract/arguments';
import { labelKeys } from '../contract/labels';
import { builtin } from './builtin';

/** The Unicode encodings that a label can select. `utf8sig` and `utf16` write a BOM by default. */
export type UnicodeEncoding = 'utf8' | 'utf8sig' | 'utf16' | 'utf16le' | 'utf16be';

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
const UNICODE_ALIASES: readonly (readonly [aliases: RegExp, encoding: UnicodeEncoding])[] = [
  [/^((cp|windows)?65001|csutf8|utf8mb4|al32utf8|isoir192|unow|unicode11utf8)$/, 'utf8'],
  [/^utf8sig$/, 'utf8sig'],
  [/^((cp|windows)?1200|ucs2(le)?)$/, 'utf16le'],
  [/^((cp|windows)?1201|ucs2be)$/, 'utf16be'],
];

/** Returns the Unicode encoding that `label` selects, if any. It has no side effect. */
export function findUnicodeEncoding(label: unknown): UnicodeEncoding | undefined {
  if (!isLabel(label)) return undefined;
  const [key] = labelKeys(String(label));
  if (RESERVED_UNICODE_KEYS.test(key)) return key as UnicodeEncoding;
  const encoding = UNICODE_ALIASES.find(([aliases]) => aliases.test(key))?.[1];
  return !encoding || builtin.find(label) || builtin.findOther(label) ? undefined : encoding;
}

/**
 * Like `findUnicodeEncoding`, but also records that an alias such as `65001` has been used. The
 * program can then no longer give that label to an encoding of its own.
 */
export function unicodeEncodingOf(label: unknown): UnicodeEncoding | undefined {
  const encoding = findUnicodeEncoding(label);
  if (encoding && !RESERVED_UNICODE_KEYS.test(labelKeys(String(label))[0]))
    builtin.lockLabel(String(label), encoding.startsWith('utf8') ? 'utf-8' : 'utf-16');
  return encoding;
}
