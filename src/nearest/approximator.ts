// Chooses the approximation of a group, for one encoding and one language, and caches it.
//
// There are two caches: one for approximations that depend only on the group, and one for those
// that also depend on the two adjacent characters. A cached `null` means that the rules need more
// of the surrounding text than that cache's key has.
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
  /** A key is the group, the previous character and the next character, separated by NUL. */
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

  /** A character of `group` that has no approximation becomes `REFUSED`. */
  approximateGroup(group: string, surroundings: Surroundings): string {
    const contextFree = this.byGroup.get(group);
    if (contextFree !== null) return contextFree;
    const [before, after] = [surroundings.charBefore(), surroundings.charAfter()];
    // A neighbour that is NUL is left out, so that the key stays unambiguous.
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
