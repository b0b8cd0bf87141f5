// Transliteration rules for units of measurement and currencies. An approximation must never turn
// one unit or currency into another. For example, 5 μm must not become 5 mm.
import {
  entryFor,
  firstEncodable,
  firstMatch,
  isIn,
  matches,
  type Rule,
  type RuleContext,
} from './rule';

/** Matches two adjacent Greek letters, which indicate Greek text. The unit μΩ does not count. */
const GREEK_WORD = '(?!μΩ)\\p{sc=Greek}{2}';
/** Matches the end of a number and an optional space. A number can end in a superscript: 10ⁿ. */
const NUMBER_END = '[\\p{N}\\p{Lm}]\\s?';
/** A character class of the lowercase Greek letters, except μ. */
const LOWERCASE_GREEK = 'ά-λν-ώ';
/** A character class of the Greek capitals up to Ψ, and the lowercase Greek letters except μ. */
const NON_UNIT_GREEK = 'Ά-Ψά-λν-ώ';

/**
 * A lookup list (see `entryFor`) for the Greek letters that are also used as symbols. Each value
 * has alternatives separated by commas, with the best one first:
 * - Greek mu (U+03BC) and the micro sign (U+00B5) replace each other, or become `u`.
 * - Greek omega (U+03A9) and the ohm sign (U+2126) replace each other, or become `Ohm`.
 * - Greek beta becomes the German ß, which looks similar.
 */
const SYMBOL_ALTERNATIVES = '\u03bc\xb5,u \xb5\u03bc,u \u03a9\u2126,Ohm \u2126\u03a9,Ohm βß';

/** A lookup list (see `entryFor`) that maps a currency symbol to its ISO 4217 code. */
const CURRENCY_CODES =
  '£GBP ₽RUB ₹INR ₪ILS ₴UAH ₫VND ₭LAK ₮MNT ₱PHP ₲PYG ₵GHS ₸KZT ₺TRY ₼AZN ₾GEL ' +
  '₡CRC ₦NGN ₧ESP ₯GRD ₢BRB ₠XEU ฿THB ֏AMD ؋AFN ৳BDT ៛KHR ⃀KGS';
/**
 * A lookup list (see `entryFor`) of symbols whose approximation is also correct next to a letter.
 * A symbol that several currencies share, such as ¥, does not become the code of any one of them.
 */
const SYMBOL_ABBREVIATIONS = '€EUR ¢c ¥Y ₩W ₤L ₣F ﷼rial °deg ˚deg §Sec.';

/**
 * Decides how the Greek letter μ, Ω or β is used. Returns `true` for a symbol (as in 5 μm), `false`
 * for an ordinary letter, and `undefined` if the surrounding text does not show which it is.
 */
function isUsedAsSymbol(char: string, context: RuleContext): boolean | undefined {
  if (isIn('\\p{M}', context.charAfter())) return false;
  // This shortcut for Greek words needs only the neighbours, so its result can be cached. It does
  // not apply to Ω, which can follow a lowercase Greek prefix in a unit such as κΩ.
  if (char !== 'Ω' && hasNeighbourIn(LOWERCASE_GREEK, context)) return false;

  const [textBefore, textAfter] = [context.textBefore(), context.textAfter()];
  const lettersBefore = firstMatch('\\p{L}+$', textBefore) ?? '';
  const lettersAfter = firstMatch('^\\p{L}+', textAfter) ?? '';
  const word = lettersBefore + char + lettersAfter;
  const textBeforeWord = textBefore.slice(0, textBefore.length - lettersBefore.length);
  const followsNumber = matches(`${NUMBER_END}$`, textBeforeWord);
  // A unit typed on a Greek keyboard can be all Greek letters, such as μΑ for μA, or ΜΩ for MΩ.
  if (matches('^μ\\p{Lu}', word) || (followsNumber && matches('^[κΚΜ]Ω$', word))) return true;
  // In a longer word, the character is a symbol if no other letter is Greek, as in μm and kΩ.
  if (word !== char) return !matches('\\p{sc=Greek}', lettersBefore + lettersAfter);

  // The remaining cases are one-letter words. The first is a Greek abbreviation such as π.μ.
  if (matches('\\p{sc=Greek}\\.$', textBefore) || matches('^\\.\\p{sc=Greek}', textAfter))
    return false;
  // Ω is a unit in 5 Ω and Ω/m. Each of μ, Ω and β is a symbol after an opening bracket, a slash
  // or a middle dot.
  const isOhm = char === 'Ω' && (followsNumber || matches('^[/·⋅]', textAfter));
  if (isOhm || matches('[(/[·]$', textBefore)) return true;
  // Ω is not a unit in a name such as Ω-3, or as a variable before an equals sign.
  if (char === 'Ω' && matches('^(-\\d| ?=)', textAfter)) return false;
  // In Greek text, a single μ is a word only as an abbreviation: μ' for με, or 5 μ. for 5 metres.
  const looksAbbreviated = isIn(".'’", context.charAfter());
  const isInGreekText = matches(GREEK_WORD, `${textBefore} ${textAfter}`);
  if (isInGreekText && (char !== 'μ' || looksAbbreviated || followsNumber)) return false;
  return char === 'μ' && looksAbbreviated ? undefined : true;
}

/** Returns `true` if the previous or the next character belongs to `characterClass`. */
function hasNeighbourIn(characterClass: string, context: RuleContext): boolean {
  return [context.charBefore(), context.charAfter()].some((char) => isIn(characterClass, char));
}

/**
 * Replaces μ, Ω or β where it is used as a symbol, so 250 μΩ becomes `250 uOhm`. It also replaces
 * the micro sign and the ohm sign. Later rules handle the letters of Greek words.
 */
export const greekLetterAsSymbol: Rule = (char, context) => {
  const alternatives = entryFor(char, SYMBOL_ALTERNATIVES)?.split(',');
  const symbol = alternatives && firstEncodable(alternatives, context);
  if (!alternatives || (char === 'β' && !symbol)) return undefined;
  const isMicroOrOhmSign = isIn('\xb5\u2126', char);
  if (isMicroOrOhmSign) {
    // Greek text that was copied from a PDF often has the micro and ohm signs in place of μ and Ω.
    const isInGreekWord = hasNeighbourIn(NON_UNIT_GREEK, context);
    return (isInGreekWord ? context.approximate(char.normalize('NFKC')) : symbol) ?? '?';
  }
  const isSymbol = isUsedAsSymbol(char, context);
  if (isSymbol === false) return undefined;
  // The micro sign (U+00B5) looks like the letter μ, so it is safe even if the use is unclear.
  return symbol && (isSymbol || symbol === '\xb5') ? symbol : '?';
};

/**
 * Writes Å as `angstrom` where it is a unit. Removing the ring would give `A`, which means ampere.
 * The angstrom sign (U+212B) counts as a unit unless a letter follows it. The letter Å (U+00C5)
 * must also come after a number, a slash or an opening bracket.
 */
export const angstromUnit: Rule = (char, context) => {
  if (!isIn('\xc5\u212b', char) || context.canEncode('\xc5') || isIn('\\p{L}', context.charAfter()))
    return undefined;
  const isUnit =
    char === '\u212b' || matches(`${NUMBER_END}[-\\s\\p{Ll}]?$|[/([]$`, context.textBefore());
  return isUnit ? (context.approximate('angstrom') ?? '?') : undefined;
};

/**
 * Replaces currency symbols, the degree sign and a few similar symbols. No approximation may look
 * like another digit of a number. For example, 45° becomes `45deg`, because `45o` looks like 450.
 */
export const unitOrCurrency: Rule = (char, context) => {
  // The abbreviation n° means "number".
  if (char === '°' && isIn('nN', context.charBefore())) return context.approximate('o');
  // The ordinal indicator º is often typed by mistake for the degree sign, as in 180ºC.
  if (char === 'º' && isIn('CF', context.charAfter())) return context.approximate('°');
  if (char === 'º' && isIn('\\p{N}', context.charBefore())) return context.approximate('.o') ?? '?';
  if (char === '‰') {
    const space = isIn('\\p{N}\\p{L}', context.charBefore()) ? ' ' : '';
    return context.approximate(`${space}per mille`);
  }
  if (char === '§' && isIn('\\p{N}', context.charAfter())) return context.approximate('Sec. ');
  const code = entryFor(char, CURRENCY_CODES);
  if (!code) return firstEncodable([entryFor(char, SYMBOL_ABBREVIATIONS)], context);
  // An adjacent Latin letter can select another currency. E£ is the Egyptian pound, not GBP.
  return hasNeighbourIn('\\p{sc=Latin}', context) ? '?' : firstEncodable([code], context);
};
