// Converts labels to the keys that a registry looks up. A key is a folded label: it has no ASCII
// punctuation, no white space and no upper-case ASCII letters. `CP-437` has the key `cp437`.

/**
 * Matches the labels that a new encoding may not use: those of UTF-8, UTF-16 and Node's `hex`,
 * `base64`, `base64url` and `binary`. Test a label in lower case and without punctuation.
 */
export const RESERVED_KEYS = /^(utf8|utf16([lb]e)?|ucs2|hex|base64(url)?|binary)$/;

/**
 * Prepares a list of encoding labels for comparison: removes ASCII punctuation, and converts ASCII
 * letters to lower case. White space is kept, because it separates the labels.
 */
export function foldLabelList(labels: string): string {
  return labels.replace(/[!-/:-@[-`{-~]+/g, '').replace(/[A-Z]+/g, (run) => run.toLowerCase());
}

function foldLabel(label: string): string {
  return foldLabelList(label).replace(/\s+/g, '');
}

/**
 * Returns the keys to look up in a registry for a label, in order. Most labels have one key. For
 * example, `CP-437` has the key `cp437`.
 *
 * A label that ends in a year has two keys: first with the year, then without it. The year can
 * matter: `ISO_5427:1981` and `ISO_5427` are different code pages.
 */
export function labelKeys(label: string): string[] {
  const yearStart = label.search(/:\d{4}\s*$/);
  const key = foldLabel(label);
  return yearStart > 0 ? [key, foldLabel(label.slice(0, yearStart))] : [key];
}

/** The main labels of the Unicode encodings that bytepage supports. */
export const UNICODE_NAMES: readonly string[] = ['utf-8', 'utf-16', 'utf-16le', 'utf-16be'];
