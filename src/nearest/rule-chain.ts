// Tries the transliteration rules in order, and uses the first result that is not `undefined`.
import { similarArabicLetter } from './arabic';
import { similarAsciiSign } from './ascii-signs';
import { decompose, dropAccentOrInvisible, halfwidthKatakana, reduceAccents } from './decompose';
import { asciiSymbol, basicLatinLetter, lookAlike, simplifyBoxDrawing } from './lookup-rules';
import {
  ambiguousFractionSlash,
  decimalDigit,
  numberCharacter,
  operatorBesideNumber,
} from './numbers';
import { isIn } from './patterns';
import { GREEK_MU_PI, romanizeGreek, transliterateCyrillic } from './romanize';
import {
  type LanguageRules,
  type PairRule,
  REFUSED,
  type Rule,
  type RuleContext,
  type Surroundings,
} from './rule';
import { superOrSubscriptRun } from './superscripts';
import { angstromUnit, greekLetterAsSymbol, unitOrCurrency } from './units';

/** These rules keep the value of a number or a unit, so that 10³ does not become `103`. */
const VALUE_RULES: readonly Rule[] = [
  decimalDigit,
  superOrSubscriptRun,
  numberCharacter,
  ambiguousFractionSlash,
  operatorBesideNumber,
  greekLetterAsSymbol,
  angstromUnit,
];

/** The rules for all other text. A similar character is tried before an ASCII replacement. */
const GENERAL_RULES: readonly Rule[] = [
  lookAlike,
  similarArabicLetter,
  dropAccentOrInvisible,
  reduceAccents,
  halfwidthKatakana,
  simplifyBoxDrawing,
  transliterateCyrillic,
  romanizeGreek,
  basicLatinLetter,
  asciiSymbol,
  similarAsciiSign,
  unitOrCurrency,
  decompose,
];

export class RuleChain {
  readonly pairs: readonly PairRule[];
  private readonly rules: readonly Rule[];

  constructor(
    private readonly canEncode: (text: string) => boolean,
    { rule, pair }: LanguageRules,
  ) {
    this.rules = [...VALUE_RULES, ...(rule ? [rule] : []), ...GENERAL_RULES];
    this.pairs = pair ? [GREEK_MU_PI, pair] : [GREEK_MU_PI];
  }

  /** Approximates `group` as a whole. If no rule does that, approximates each character alone. */
  apply(group: string, surroundings: Surroundings): string {
    const [firstChar, secondChar, thirdChar] = group;
    if (secondChar) {
      const pair = this.pairs.find(
        ({ first, second }) => isIn(first, firstChar) && isIn(second, secondChar),
      );
      const groupRule = pair && !thirdChar ? pair.rule : superOrSubscriptRun;
      const result = groupRule(group, this.contextFor(group, surroundings));
      if (result !== undefined) return result;
    }
    return this.approximateEach(group, surroundings)
      .map((result = REFUSED) => result)
      .join('');
  }

  /**
   * Returns one entry for each character of `text`. An encodable character is unchanged. An
   * unmappable character becomes its approximation, or `undefined` if no rule applies.
   */
  private approximateEach(text: string, surroundings: Surroundings): (string | undefined)[] {
    const chars = [...text];
    return chars.map((char, at) => {
      if (this.canEncode(char)) return char;
      const context = this.contextFor(char, {
        charBefore: () => chars[at - 1] ?? surroundings.charBefore(),
        charAfter: () => chars[at + 1] ?? surroundings.charAfter(),
        textBefore: () => surroundings.textBefore() + chars.slice(0, at).join(''),
        textAfter: () => chars.slice(at + 1).join('') + surroundings.textAfter(),
      });
      let result: string | undefined;
      for (const rule of this.rules) result ??= rule(char, context);
      return result;
    });
  }

  /** Builds the second argument of a rule. `original` is the text that the rule must replace. */
  private contextFor(original: string, surroundings: Surroundings): RuleContext {
    return {
      ...surroundings,
      canEncode: this.canEncode,
      approximate: (text) => {
        // If `text` contains `original`, approximating it would call the same rule endlessly.
        if (text.includes(original)) return undefined;
        const parts = this.approximateEach(text, surroundings);
        return parts.includes(undefined) ? undefined : parts.join('');
      },
    };
  }
}
