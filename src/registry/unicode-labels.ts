// Recognizes the labels of UTF-8 and UTF-16. They are not in the default registry, because these
// encodings have no table.
import { isLabel } from '../contract/arguments';
import { labelKeys } from '../contract/labels';
import { builtin } from './builtin';

/** A variant of UTF-8 or UTF-16. `utf8sig`, `utf16` and `utf16besig` write a BOM by default. */
export type UnicodeEncoding = 'utf8' | 'utf8sig' | 'utf16' | 'utf16le' | 'utf16be' | 'utf16besig';

/** The keys of the standard labels, which a program can never redefine. */
const RESERVED_UNICODE_KEYS = /^utf(8|16([lb]e)?)$/;

/**
 * Patterns for the keys of other systems' labels, each with the encoding that it selects. If a
 * program defines its own encoding under one of these labels, that encoding has priority.
 */
const UNICODE_ALIASES: readonly (readonly [aliases: RegExp, encoding: UnicodeEncoding])[] = [
  // Windows. The number 1200 means little-endian in Windows, but big-endian in IBM's labels below.
  [/^(cp|windows)?65001$/, 'utf8'],
  [/^(cp|windows)?1200$/, 'utf16le'],
  [/^(cp|windows)?1201$/, 'utf16be'],
  // IBM
  [/^(cp|ibm|cpibm|ccsid)?0*120[89]$/, 'utf8'],
  [/^(cp|ibm|cpibm|ccsid)?0*120[23]$/, 'utf16le'],
  [/^(cp|ibm|cpibm|ccsid)?0*120[45]$/, 'utf16besig'],
  [/^(ibm|cpibm|ccsid)0*120[01]$|^(cp|ibm|cpibm|ccsid)?(13488|17584)$/, 'utf16be'],
  // IANA, WHATWG, .NET, HL7 (health records) and GEDCOM (family trees)
  [/^(cs|x?unicode(11|20)?)utf8$/, 'utf8'],
  [/^(cs|unicode)utf16$/, 'utf16'],
  [/^((cs|x)utf16le|(cs)?unicode|unicodefeff|iso10646ucs2|ucs2(le)?)$/, 'utf16le'],
  [/^((cs|x)utf16be|unicodefffe|ucs2be)$/, 'utf16be'],
  // MySQL, Oracle, Firebird, DICOM and EDIFACT
  [/^(utf8mb[34]|al32utf8|al24utffss|unicodefss|isoir192|uno[wy])$/, 'utf8'],
  [/^al16utf16le$/, 'utf16le'],
  [/^al16utf16$/, 'utf16be'],
  // Java and text editors
  [/^utf8(sig|(with)?bom)$/, 'utf8sig'],
  [/^(unicodelittle|(x?utf16|ucs2)le(with)?bom)$/, 'utf16'],
  [/^(unicodebig|(utf16|ucs2)be(with)?bom)$/, 'utf16besig'],
  [/^unicodelittleunmarked$/, 'utf16le'],
  [/^unicodebigunmarked$/, 'utf16be'],
];

/** Returns the variant of UTF-8 or UTF-16 that `label` selects, if any. */
export function findUnicodeEncoding(label: unknown): UnicodeEncoding | undefined {
  if (!isLabel(label)) return undefined;
  const [key] = labelKeys(String(label));
  if (RESERVED_UNICODE_KEYS.test(key)) return key as UnicodeEncoding;
  // An encoding in the default registry has priority over `UNICODE_ALIASES`. Checking the registry
  // first also saves time, because the regular expressions are then not compiled for a code page.
  if (builtin.find(label) || builtin.findOther(label)) return undefined;
  return UNICODE_ALIASES.find(([aliases]) => aliases.test(key))?.[1];
}

/**
 * Returns the same as `findUnicodeEncoding`. If `label` is one of the `UNICODE_ALIASES`, such as
 * `65001`, this also stops the program from defining its own encoding under that label later.
 */
export function unicodeEncodingOf(label: unknown): UnicodeEncoding | undefined {
  const encoding = findUnicodeEncoding(label);
  if (encoding && !RESERVED_UNICODE_KEYS.test(labelKeys(String(label))[0]))
    builtin.lockLabel(String(label), encoding.startsWith('utf8') ? 'utf-8' : 'utf-16');
  return encoding;
}
