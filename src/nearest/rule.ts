// Defines what a transliteration rule is, and what it may read and return.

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
  /** Approximates each unmappable character of `text`. Returns `undefined` if no rule fits one. */
  approximate(text: string): string | undefined;
}

/**
 * Stands for a character that has no approximation. It later becomes `?` or an error. It is a lone
 * surrogate, so no encoding can encode it, and it cannot be confused with a real question mark.
 */
export const REFUSED = '\ud800';
/** Matches `REFUSED`, but not the first half of a surrogate pair, as a plain search would. */
const REFUSAL = /\ud800/u;

export function hasRefusal(approximation: string): boolean {
  return REFUSAL.test(approximation);
}

export function withQuestionMarks(approximation: string): string {
  return approximation.split(REFUSAL).join('?');
}

/**
 * Returns an approximation of `char` that the code page can encode, or `undefined` to let the next
 * rule try. A rule returns `REFUSED` to stop later rules from writing something misleading.
 */
export type Rule = (char: string, context: RuleContext) => string | undefined;

/**
 * A rule for two adjacent characters that form a group, such as Greek `μπ`. No character may be in
 * the `first` of two such rules, or in the `second` of two, because only one rule would be found.
 */
export interface PairRule {
  /** The character class of the first character, such as `'μΜ'`. */
  readonly first: string;
  /** The character class of the second character, such as `'πΠ'`. */
  readonly second: string;
  /** The rule, which receives both characters as one string. */
  readonly rule: Rule;
}

/** The rules of one language, such as ü to `ue` in German. They override the general rules. */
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
