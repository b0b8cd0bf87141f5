// Defines what a transliteration rule is, and what it may read and return.

/**
 * The text on both sides of the character that is being transliterated, in composed form (NFC).
 * When `transliterate` is called directly, only the two adjacent characters are known. `textBefore`
 * and `textAfter` then return the adjacent character, with U+FFFD in place of the unknown text.
 *
 * A rule should call as few of these methods as it can, because they limit caching:
 * - If it calls `charBefore` or `charAfter`, its result is cached only for that pair of neighbours.
 * - If it calls `textBefore` or `textAfter`, its result is not cached.
 */
export interface Surroundings {
  /** Returns the previous character, or `''` at the start of the text. */
  charBefore(): string;
  /** Returns the next character, or `''` at the end of the text. */
  charAfter(): string;
  /** Returns the preceding text, up to about 12 characters. */
  textBefore(): string;
  /**
   * Returns the following text, up to about 12 characters. If that text has a Latin letter, an
   * ASCII digit or a control character, the result ends with the first such character.
   */
  textAfter(): string;
}

export interface RuleContext extends Surroundings {
  canEncode(text: string): boolean;
  /**
   * Returns `text` with each unmappable character approximated. Returns `undefined` if no rule
   * applies to one of those characters, or if `text` contains the character that is being replaced.
   */
  approximate(text: string): string | undefined;
}

/**
 * Stands for a character that has no approximation. It later becomes `?` or an error. It is a lone
 * surrogate, so no encoding can encode it, and it cannot be confused with a real question mark.
 */
export const REFUSED = '\ud800';
/** Matches `REFUSED`. The `u` flag stops it from matching the first half of a surrogate pair. */
const REFUSED_PATTERN = /* @__PURE__ */ new RegExp(REFUSED, 'u');

export function hasRefusal(approximation: string): boolean {
  return REFUSED_PATTERN.test(approximation);
}

export function withQuestionMarks(approximation: string): string {
  return approximation.split(REFUSED_PATTERN).join('?');
}

/**
 * Returns an approximation of `char` that the code page can encode, or `undefined` to let the next
 * rule try. A rule returns `REFUSED` to stop later rules from writing something misleading.
 */
export type Rule = (char: string, context: RuleContext) => string | undefined;

/**
 * A rule for two adjacent characters that form a group, such as Greek `μπ`.
 *
 * A character must not be in the `first` of two different rules, because a lookup would find only
 * the earlier rule. The same restriction applies to `second`.
 */
export interface PairRule {
  /** The characters that can start the pair, as a regex class without brackets, such as `'μΜ'`. */
  readonly first: string;
  /** The characters that can end the pair, as a regex class without brackets, such as `'πΠ'`. */
  readonly second: string;
  /** The rule, which receives both characters as one string. */
  readonly rule: Rule;
}

/** The rules of one language, such as ü to `ue` in German. They precede the general rules. */
export interface LanguageRules {
  readonly rule?: Rule;
  readonly pair?: PairRule;
}

export function firstEncodable(
  candidates: Iterable<string | undefined>,
  context: RuleContext,
): string | undefined {
  return [...candidates].find((text) => text !== undefined && context.canEncode(text));
}
