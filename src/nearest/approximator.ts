// Chooses and caches the approximation of a group, for one encoding and one language.
//
// The transliteration rules may read the text around a group, so there are two caches:
// - `byGroup` holds results that depend only on the group.
// - `byNeighbours` holds results that also depend on the two adjacent characters.
// A cached `null` means that the result depends on text that is not in the cache's key.
import { Memo } from '../page/memo';
import { toEncodableCase } from './letter-case';
import { isIn } from './patterns';
import { hasRefusal, type LanguageRules, type PairRule, type Surroundings } from './rule';
import { RuleChain } from './rule-chain';
import { isSymbolAsGreekLetter, startsWithMilliOrMega } from './units';

export class Approximator {
  readonly pairs: readonly PairRule[];
  private readonly inSameCase: RuleChain;
  /** Like `inSameCase`, but a letter counts as encodable if either of its cases is encodable. */
  private readonly inAnyCase: RuleChain;
  private readonly hasOneCase: boolean;
  private readonly byGroup = new Memo((group: string) => this.tryWithoutWiderText(group));
  /** The cache key is the group, the previous character and the next one, separated by NUL. */
  private readonly byNeighbours = new Memo((key: string) =>
    this.tryWithoutWiderText(...(key.split('\0') as [string, string, string])),
  );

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

  /** Approximates `group`. `REFUSED` in the result marks a character that has no approximation. */
  approximateGroup(group: string, surroundings: Surroundings): string {
    const contextFree = this.byGroup.get(group);
    if (contextFree !== null) return contextFree;
    const [before, after] = [surroundings.charBefore(), surroundings.charAfter()];
    // NUL separates the three parts of `key`, so a neighbour that is NUL is left out.
    const key = `${group}\0${before === '\0' ? '' : before}\0${after === '\0' ? '' : after}`;
    return this.byNeighbours.get(key) ?? this.applyRules(group, surroundings);
  }

  /**
   * Approximates `group` without the full text. The rules can read only the adjacent characters
   * `before` and `after`, if those are passed. Returns `null` if a rule tries to read more.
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
   * Applies the rules, without caching. The first attempt keeps the letter case. A second attempt,
   * which may change the case, follows in these situations:
   * - The first result is empty or contains `REFUSED`.
   * - The encoding has only one letter case. For example, if it has only capitals, the first
   *   attempt turns German Ä into `A`, but the second attempt finds the better `AE`.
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
