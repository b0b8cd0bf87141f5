// Transliteration rules for specific languages. A language lists only the letters that it replaces
// differently from plain `transliterate`. In a list, each space-separated item is a lowercase
// letter followed by its replacement. So `äae` maps ä to `ae`, and Ä to `Ae` or `AE`.
import { APOSTROPHES, replaceLetter, WORD_INTERNAL } from './letter-case';
import { entryFor, isIn, matches } from './patterns';
import { canEncodeCyrillic } from './romanize';
import type { LanguageRules, Rule, RuleContext } from './rule';

/** A list of replacements, and the condition for using the list, such as `isAtWordStart`. */
type ConditionalSpellings = readonly [list: string, applies: (context: RuleContext) => boolean];

/**
 * Creates a rule that replaces a letter using the list `defaults`. An exception takes priority if
 * its list has the letter and its condition is true.
 */
function spellingRule(defaults: string, ...exceptions: readonly ConditionalSpellings[]): Rule {
  return (char, context) => {
    // Cyrillic text is not romanized if the code page can encode Cyrillic.
    if (isIn('\\p{sc=Cyrillic}', char) && canEncodeCyrillic(context)) return undefined;
    const exception = exceptions.find(
      ([list, applies]) => entryFor(char.toLowerCase(), list) !== undefined && applies(context),
    );
    const exceptional = exception && replaceLetter(char, exception[0], context);
    return exceptional ?? replaceLetter(char, defaults, context);
  };
}

/**
 * Returns `true` if the character being replaced is the first letter of a word. Apostrophes and
 * accents directly before the character are ignored, so the є in `п'є` does not start a word.
 */
function isAtWordStart(context: RuleContext): boolean {
  if (!isIn(WORD_INTERNAL, context.charBefore())) return !isIn('\\p{L}', context.charBefore());
  return !matches(`[\\p{L}\ufffd][${WORD_INTERNAL}]+$`, context.textBefore());
}

/** Returns `true` if the ß that is being replaced is in a word in capitals, such as GROß. */
function isInCapitalWord(context: RuleContext): boolean {
  return matches('\\p{Lu}\\p{Lu}$', context.textBefore()) && !isIn('\\p{Ll}', context.charAfter());
}

/** Returns the rules of Ukraine's national romanization system of 2010. */
function ukrainian(): LanguageRules {
  return {
    rule: spellingRule(
      'гh иy йi єie їi',
      ['єye їyi йy юyu яya', isAtWordStart],
      ['гgh', (context) => isIn('зЗ', context.charBefore())],
    ),
    // An apostrophe between a Cyrillic letter and a vowel is omitted: Короп'є becomes Koropie.
    pair: {
      first: APOSTROPHES,
      // The Cyrillic letter і is listed because ї can also be written as і followed by U+0308.
      second: 'єіїюяЄІЇЮЯ',
      rule: ([, vowel], context) =>
        isIn('\\p{sc=Cyrillic}', context.charBefore()) && !canEncodeCyrillic(context)
          ? replaceLetter(vowel, 'єie їi юiu яia', context)
          : undefined,
    },
  };
}

/**
 * Returns the rules of Bulgaria's Transliteration Act of 2009. Besides its letter table, the act
 * says that ия at the end of a word becomes `ia`, and that България becomes `Bulgaria`.
 */
function bulgarian(): LanguageRules {
  const isInFinalIa = (context: RuleContext): boolean =>
    isIn('иИ', context.charBefore()) && !isIn('\\p{L}', context.charAfter());
  const isInCountryName = (context: RuleContext): boolean =>
    isIn('бБ', context.charBefore()) && /^лгария/i.test(context.textAfter());
  return {
    rule: spellingRule('йy хh щsht ъa ьy юyu яya', ['яa', isInFinalIa], ['ъu', isInCountryName]),
  };
}

/**
 * Maps Serbian Cyrillic to Serbian Latin, such as ђ to đ. A result that the code page lacks is
 * transliterated again. Then đ becomes `dj` through the last item, and ž, č, š and ć lose their
 * accents.
 */
const SERBIAN_LATIN = 'жž хh цc чč шš ђđ ћć џdž đdj';

/**
 * Returns the rules for Macedonian. They use č, š and ž if the code page has those letters.
 * Otherwise they follow the passport standard ICAO Doc 9303, which has ch, sh and zh.
 */
function macedonian(): LanguageRules {
  const hasCarons = (context: RuleContext): boolean => context.canEncode('čšž');
  return { rule: spellingRule('ѓgj ќkj хh цc џdj', [SERBIAN_LATIN, hasCarons]) };
}

const danishOrNorwegian = (): LanguageRules => ({ rule: spellingRule('æae øoe åaa äae öoe üue') });

export const RULES_BY_LANGUAGE: Readonly<Record<string, () => LanguageRules>> = {
  uk: ukrainian,
  bg: bulgarian,
  sr: () => ({ rule: spellingRule(SERBIAN_LATIN) }),
  mk: macedonian,
  // Belarusian differs from the default romanization of Cyrillic in only these two letters.
  be: () => ({ rule: spellingRule('гh ёio') }),
  de: () => ({ rule: spellingRule('äae öoe üue', ['ßSS', isInCapitalWord]) }),
  da: danishOrNorwegian,
  no: danishOrNorwegian,
  nb: danishOrNorwegian,
  nn: danishOrNorwegian,
};
