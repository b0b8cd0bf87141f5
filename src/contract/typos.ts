// Recognizes typing mistakes in the names of options and encodings. This code runs only while an
// error message is being written, so it does not need to be fast.
import { show } from './errors';

/** Other libraries' names for the option `errors`, such as `onError` and `fatal`. */
const OTHER_NAMES_FOR_ERRORS = /error|^(mode|fatal|strict|invalid|undef)$/i;

/**
 * Returns the fewest edits that turn `a` into `b`. An edit inserts, deletes or replaces one
 * character, or swaps two adjacent characters.
 */
export function editDistance(a: string, b: string): number {
  const rows = [[...Array(b.length + 1).keys()]];
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const isSwap = a[i] !== b[j] && a[i] === b[j - 1] && a[i - 1] === b[j];
      const replaced = isSwap ? rows[i - 1][j - 1] + 1 : rows[i][j] + Number(a[i] !== b[j]);
      row.push(Math.min(replaced, rows[i][j + 1] + 1, row[j] + 1));
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/**
 * Returns `true` if the user probably meant the option `name`, but wrote `key`. Both arguments must
 * be in lower case.
 */
function isMistakeFor(key: string, name: string): boolean {
  if (name === 'errors' && OTHER_NAMES_FOR_ERRORS.test(key)) return true;
  // The first letter must be right, so that `callback` is not taken for `fallback`.
  const isMisspelled = key[0] === name[0] && editDistance(key, name) <= 2;
  return isMisspelled || (key.length > 3 && name.startsWith(key));
}

/**
 * Returns advice for an error message if the user has probably tried to set an option, but made a
 * mistake. Otherwise returns `undefined`.
 *
 * @param given - The value that the user passed where the options belong.
 * @param names - The options that could have prevented the error.
 */
export function adviceOnOptions(given: unknown, names: readonly string[]): string | undefined {
  if (typeof given !== 'object' || !given) {
    const isErrorMode = typeof given === 'function' || /^[a-z]+$/.test(given as string);
    return given && isErrorMode
      ? `The call has ${show(given)} in place of the options. Pass an object with the option errors instead`
      : undefined;
  }
  const options = given as Record<string, unknown>;
  for (const name of names.filter((each) => options[each] === undefined)) {
    const typo = Object.keys(options).find(
      (key) => !names.includes(key) && isMistakeFor(key.toLowerCase(), name.toLowerCase()),
    );
    if (typo) return `There is no option ${show(typo)}. Did you mean ${name}?`;
  }
  return names.includes('errors') &&
    options.replacement !== undefined &&
    options.errors === undefined
    ? "The option replacement needs errors: 'replace'"
    : undefined;
}
