// Defines what a transliteration rule is, and the helpers that the rules share.
import { Memo } from '../page/memo';

/**
 * The text on both sides of the character that is being transliterated, in composed form (NFC). A
 * rule should call as few of these methods as it can, because they limit caching. A result that
 * needed `charBefore` or `charAfter` is reused only between the same neighbours, and one that
 * needed `textBefore` or `textAfter` is never cached.
 */
export interface Surroundings {
  /** Returns the previous character, or `''` at the start of the text. */
  charBefore(): string;
  /** Returns the next character, or `''` at the end of the text. */
  charAfter(): string;
  /** Returns up to about a dozen earlier characters. A leading U+FFFD stands for unknown text. */
  textBefore(): string;
  /**
   * Returns up to about a dozen later characters, ending with the first Latin letter, ASCII digit
   * or control character. U+FFFD stands for unknown text.
   */
  textAfter(): string;
}

export interface RuleContext extends Surroundings {
  canEncode(text: string): boolean;
  /** Approximates the unmappable characters of `text`. Returns `undefined` if one has no result. */
  approximate(text: string): string | undefined;
}

/**
 * Stands for a character that has no approximation. It later becomes `?` or an error. It is a lone
 * surrogate, so no encoding can encode it, and it cannot be confused with a real question mark.
 */
export const REFUSED = '\ud800';

// These two use a pattern, because a plain search would also find half of a surrogate pair.
export function hasRefusal(approximation: string): boolean {
  return matches(REFUSED, approximation);
}

export function withQuestionMarks(approximation: string): string {
  return approximation.split(patterns.get(REFUSED)).join('?');
}

/**
 * Returns an approximation of `char` that the code page can encode, or `undefined` to let the next
 * rule try. A rule returns `REFUSED` to stop later rules from writing something misleading.
 */
export type Rule = (char: string, context: RuleContext) => string | undefined;

/**
 * A rule for two adjacent characters that form a group, such as Greek `μπ`. Two such rules must not
 * share a `first` character or a `second` character, because only the earlier would be found.
 */
export interface PairRule {
  /** The character class of the first character, such as `'μΜ'`. */
  readonly first: string;
  readonly second: string;
  /** The rule, which receives both characters as one string. */
  readonly rule: Rule;
}

/** The rules of one language, such as ü to `ue` in German. They override the general rules. */
export interface LanguageRules {
  readonly rule?: Rule;
  readonly pair?: PairRule;
}

// Patterns are kept as strings and compiled on first use. A JavaScript engine that does not support
// Unicode property escapes (`\p{...}`) can then still load the library.
const patterns = /* @__PURE__ */ new Memo((source: string) => new RegExp(source, 'u'));
const characterClasses = /* @__PURE__ */ new Memo((source: string) =>
  patterns.get(`^[${source}]$`),
);

/** Returns the first match of the regular expression `pattern` in `text`, if there is one. */
export function firstMatch(pattern: string, text: string): string | undefined {
  return patterns.get(pattern).exec(text)?.[0];
}

/** Returns `true` if the regular expression `pattern` matches somewhere in `text`. */
export function matches(pattern: string, text: string): boolean {
  return patterns.get(pattern).test(text);
}

/**
 * Returns `true` if `char` is exactly one character and belongs to `characterClass`.
 * The class uses the syntax of regular expressions without the square brackets, such as `a-z\d`.
 */
export function isIn(characterClass: string, char: string): boolean {
  return characterClasses.get(characterClass).test(char);
}

const parsedLists = /* @__PURE__ */ new Memo(
  (list: string) => new Map(list.split(' ').map((item) => [item[0], item.slice(1)])),
);

/**
 * Returns the value of `char` in a lookup list, or `undefined` if `char` is not listed.
 *
 * A lookup list is a string of items separated by spaces. The first character of an item is the
 * key, and the rest is the value. For example, `'łl ßss ь'` maps ł to `l`, ß to `ss` and ь to `''`.
 */
export function entryFor(char: string, list: string): string | undefined {
  return parsedLists.get(list).get(char);
}

/** Returns the first of the candidates that the code page can encode. */
export function firstEncodable(
  candidates: Iterable<string | undefined>,
  context: RuleContext,
): string | undefined {
  return [...candidates].find((text) => text !== undefined && context.canEncode(text));
}
