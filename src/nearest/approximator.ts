// Chooses the approximation of a group, for one encoding and one language, and caches it.
//
// There are two caches: `byGroup` for approximations that depend only on the group, and
// `byNeighbours` for those that also depend on the two adjacent characters. A cached `null` means
// that the rules read more of the surrounding text, so that cache cannot hold the result.
import { Memo } from '../page/memo';
import { toEncodableCase } from './letter-case';
import { isIn } from './patterns';
import { hasRefusal, type LanguageRules, type PairRule, type Surroundings } from './rule';
import { RuleChain } from './rule-chain';
import { isSymbolAsGreekLetter, startsWithMilliOrMega } from './units';

export class Approximator {
  readonly pairs: readonly PairRule[];
  private readonly inSameCase: RuleChain;
  /** These rules treat a letter as encodable if its other case is. */
  private readonly inAnyCase: RuleChain;
  private readonly hasOneCase: boolean;
  private readonly byGroup = new Memo((group: string) => this.tryWithoutWiderText(group));
  /** Its argument is the group, the previous character and the next one, separated by NUL. */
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

  /** Approximates `group`. A character with no approximation becomes the marker `REFUSED`. */
  approximateGroup(group: string, surroundings: Surroundings): string {
    const contextFree = this.byGroup.get(group);
    if (contextFree !== null) return contextFree;
    const [before, after] = [surroundings.charBefore(), surroundings.charAfter()];
    // NUL separates the three parts of `key`, so a neighbour that is NUL is left out.
    const key = `${group}\0${before === '\0' ? '' : before}\0${after === '\0' ? '' : after}`;
    return this.byNeighbours.get(key) ?? this.applyRules(group, surroundings);
  }

  /** Returns the approximation, or `null` if a rule has read more than the given neighbours. */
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
   * Applies the rules. If the result is empty or has `REFUSED`, or if the encoding has only one
   * letter case, applies them again and allows changes of case. Without that, an encoding with only
   * capitals would reject `Ae` for German Ä, and get `A` instead of `AE`.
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
