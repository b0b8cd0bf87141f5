// Chooses the approximation of a group, and caches it.
import { Memo } from '../page/memo';
import { toEncodableCase } from './letter-case';
import { hasRefusal, isIn, type LanguageRules, type PairRule, type Surroundings } from './rule';
import { RuleChain } from './rule-chain';
import { isSymbolAsGreekLetter, startsWithMilliOrMega } from './units';

/**
 * Finds approximations of unmappable characters, such as `e` for é, for one encoding and one
 * language.
 */
export class Approximator {
  readonly pairs: readonly PairRule[];
  private readonly inSameCase: RuleChain;
  /** These rules treat a letter as encodable if its other case is. */
  private readonly inAnyCase: RuleChain;
  private readonly hasOneCase: boolean;
  /**
   * Caches the approximation of each group: one character, or several that are replaced together.
   * The value is `null` if the approximation depends on the text around the group.
   */
  private readonly byGroup = new Memo((group: string) => this.tryWithoutWiderText(group));
  /**
   * Caches the approximations that depend only on the two adjacent characters. A key has three
   * parts, separated by NUL: the text to replace, the previous character and the next character.
   * The value is `null` if the approximation depends on text that is further away.
   */
  private readonly byNeighbours = new Memo((key: string) =>
    this.tryWithoutWiderText(...(key.split('\0') as [string, string, string])),
  );

  /** `canEncode` says whether the target can encode a short text. */
  constructor(
    private readonly canEncode: (text: string) => boolean,
    language: LanguageRules,
  ) {
    this.inSameCase = new RuleChain(canEncode, language);
    this.inAnyCase = new RuleChain((text) => canEncode(toEncodableCase(text, canEncode)), language);
    this.hasOneCase = canEncode('a') !== canEncode('A');
    this.pairs = this.inSameCase.pairs;
  }

  /** Returns `true` if the approximation of `char` does not depend on the text around it. */
  isContextFree(char: string): boolean {
    const mayBeInPair = this.pairs.some(({ first, second }) => isIn(first + second, char));
    return !mayBeInPair && this.byGroup.get(char) !== null;
  }

  /**
   * Returns the approximation of `group`, which is one character or several that are replaced
   * together, such as ⁿ⁻¹. A character that has no approximation becomes `REFUSED`.
   */
  approximateGroup(group: string, surroundings: Surroundings): string {
    const contextFree = this.byGroup.get(group);
    if (contextFree !== null) return contextFree;
    const [before, after] = [surroundings.charBefore(), surroundings.charAfter()];
    // Build a cache key from `group` and the characters before and after it. NUL is the
    // separator in the key. If `before` or `after` is itself NUL, use an empty string instead,
    // so that the key stays unambiguous.
    const key = `${group}\0${before === '\0' ? '' : before}\0${after === '\0' ? '' : after}`;
    return this.byNeighbours.get(key) ?? this.applyRules(group, surroundings);
  }

  /**
   * Transliterates `group`, which is one character or a few that are replaced together. The
   * transliteration rules can see only the adjacent characters `before` and `after`, if these
   * are given. The result therefore depends only on the arguments, and can be cached. Returns
   * `null` if a rule tried to read any other surrounding text.
   */
  private tryWithoutWiderText(group: string, before?: string, after?: string): string | null {
    let hadEnoughText = true;
    const readerOf = (text?: string) => (): string => {
      hadEnoughText &&= text !== undefined;
      return text ?? '';
    };
    const result = this.applyRules(group, {
      charBefore: readerOf(before),
      charAfter: readerOf(after),
      textBefore: readerOf(),
      textAfter: readerOf(),
    });
    return hadEnoughText ? result : null;
  }

  /**
   * Tries the other letter case only if the rules would otherwise lose a character, or if the
   * encoding has only one case. There, `Ae` would be rejected for Ä, and a worse rule would win.
   */
  private applyRules(group: string, surroundings: Surroundings): string {
    const result = this.inSameCase.apply(group, surroundings);
    if (result && !hasRefusal(result) && !this.hasOneCase) return result;
    const inAnyCase = this.inAnyCase.apply(group, surroundings);
    const changed = toEncodableCase(inAnyCase, this.canEncode);
    const changesMeaning =
      isSymbolAsGreekLetter(group, inAnyCase) ||
      (changed[0] !== inAnyCase[0] && startsWithMilliOrMega(inAnyCase, surroundings));
    return changesMeaning ? result : changed;
  }
}
