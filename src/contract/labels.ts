// Converts labels to the keys that a registry looks up. `CP-437` has the key `cp437`.

/** Matches the keys that no new encoding may take, such as `utf8` and Node's `hex`. */
export const RESERVED_KEYS = /^(utf8|utf16([lb]e)?|ucs2|hex|base64(url)?|binary)$/;

/** Turns space-separated labels into space-separated keys: `CP-437 IBM437` gives `cp437 ibm437`. */
export function foldLabelList(labels: string): string {
  return labels.replace(/[!-/:-@[-`{-~]+/g, '').replace(/[A-Z]+/g, (run) => run.toLowerCase());
}

function foldLabel(label: string): string {
  return foldLabelList(label).replace(/\s+/g, '');
}

/**
 * Returns the keys to try for a label. A label that ends in a year, such as `ISO_8859-1:1987`, has
 * two keys: with the year, and then without it.
 */
export function labelKeys(label: string): string[] {
  const yearStart = label.search(/:\d{4}\s*$/);
  const key = foldLabel(label);
  return yearStart > 0 ? [key, foldLabel(label.slice(0, yearStart))] : [key];
}

/** The main labels of the Unicode encodings that bytepage supports. */
export const UNICODE_NAMES: readonly string[] = ['utf-8', 'utf-16', 'utf-16le', 'utf-16be'];
