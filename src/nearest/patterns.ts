// Helpers with which the transliteration rules match patterns and read lookup lists.
//
// A pattern is a regular expression as a string. It is compiled on first use, so that a JavaScript
// engine without Unicode property escapes (`\p{...}`) can still load the library. The character
// class that `isIn` takes is written without square brackets, as in `a-z\d`.
//
// A lookup list is a string of items separated by spaces. Each item is one character, followed by
// its value. For example, `'łl ßss ь'` maps ł to `l`, ß to `ss` and ь to `''`.
import { Memo } from '../page/memo';

const patterns = /* @__PURE__ */ new Memo((source: string) => new RegExp(source, 'u'));
const characterClasses = /* @__PURE__ */ new Memo((source: string) =>
  patterns.get(`^[${source}]$`),
);
const parsedLists = /* @__PURE__ */ new Memo(
  (list: string) => new Map(list.split(' ').map((item) => [item[0], item.slice(1)])),
);

export function firstMatch(pattern: string, text: string): string | undefined {
  return patterns.get(pattern).exec(text)?.[0];
}

export function matches(pattern: string, text: string): boolean {
  return patterns.get(pattern).test(text);
}

/** Returns `true` if `char` is exactly one character and belongs to `characterClass`. */
export function isIn(characterClass: string, char: string): boolean {
  return characterClasses.get(characterClass).test(char);
}

/** Returns the value of `char` in a lookup list, or `undefined` if `char` is not listed. */
export function entryFor(char: string, list: string): string | undefined {
  return parsedLists.get(list).get(char);
}
