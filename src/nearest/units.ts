// Transliteration rules for units of measurement and currencies. An approximation must never turn
// one unit or currency into another. For example, 5 μm must not become 5 mm.
//
// A rule returns `undefined` to let the next rule try. It returns `REFUSED` if no approximation is
// safe, and the character then becomes `?` or causes an error. In the replacement lists below,
// spaces separate the items. Each item is a character followed by its replacement.
import { entryFor, firstMatch, isIn, matches } from './patterns';
import { firstEncodable, REFUSED, type Rule, type RuleContext, type Surroundings } from './rule';

/** Matches two adjacent Greek letters, which suggest Greek text. The unit μΩ does not count. */
const GREEK_WORD = '(?!μΩ)\\p{sc=Greek}{2}';
/** Matches the end of a number and an optional space. A number can end in a superscript: 10ⁿ. */
const NUMBER_END = '[\\p{N}\\p{Lm}][\\t\\p{Zs}]?';
/** The lowercase Greek letters except μ, which can mean "micro". */
const LOWERCASE_GREEK = 'ά-λν-ώ';
/** The Greek letters except μ and Ω, which also mean "micro" and "ohm". */
const NON_UNIT_GREEK = 'Ά-Ψά-λν-ώ';

/**
 * Replacements for μ, Ω and β when they are symbols. Commas separate alternatives, best first.
 * - Mu (U+03BC) becomes the micro sign (U+00B5), and vice versa. The second choice is `u`.
 * - Omega (U+03A9) becomes the ohm sign (U+2126), and vice versa. The second choice is `Ohm`.
 * - Beta becomes the German ß, which looks similar.
 */
const SYMBOL_ALTERNATIVES = '\u03bc\xb5,u \xb5\u03bc,u \u03a9\u2126,Ohm \u2126\u03a9,Ohm βß';

/** Currency symbols and their ISO 4217 codes, so `£GBP` maps £ to `GBP`. */
const CURRENCY_CODES =
  '£GBP ₽RUB ₹INR ₪ILS ₴UAH ₫VND ₭LAK ₮MNT ₱PHP ₲PYG ₵GHS ₸KZT ₺TRY ₼AZN ₾GEL ' +
  '₡CRC ₦NGN ₧ESP ₯GRD ₢BRB ₠XEU ฿THB ֏AMD ؋AFN ৳BDT ៛KHR ⃀KGS';
/**
 * Symbols and their abbreviations. Unlike `CURRENCY_CODES`, these are used even next to a Latin
 * letter, so °C becomes `degC`. A symbol that several currencies share gets a neutral abbreviation:
 * ¥ (yen or yuan) becomes `Y`.
 */
const SYMBOL_ABBREVIATIONS = '€EUR ¢c ¥Y ₩W ₤L ₣F ﷼rial °deg ˚deg §Sec.';

/**
 * Returns `true` if `char`, which is μ, Ω or β, is used as a symbol, as in 5 μm. Returns `false` if
 * it is used as a Greek letter, and `undefined` if its use is unclear.
 */
function isUsedAsSymbol(char: string, context: RuleContext): boolean | undefined {
  if (isIn('\\p{M}', context.charAfter())) return false;
  // Next to a lowercase Greek letter, μ and β are part of a word, but Ω may be a unit, as in κΩ.
  // Test this before calling `textBefore` or `textAfter`, because those calls prevent caching.
  if (char !== 'Ω' && hasNeighbourIn(LOWERCASE_GREEK, context)) return false;

  const [textBefore, textAfter] = [context.textBefore(), context.textAfter()];
  const lettersBefore = firstMatch('\\p{L}+$', textBefore) ?? '';
  const lettersAfter = firstMatch('^\\p{L}+', textAfter) ?? '';
  const word = lettersBefore + char + lettersAfter;
  const textBeforeWord = textBefore.slice(0, textBefore.length - lettersBefore.length);
  const followsNumber = matches(`${NUMBER_END}$`, textBeforeWord);
  // Units are sometimes typed with Greek letters that look like Latin letters. These are units:
  // - μ followed by any capital, such as μA with a Greek alpha for the A.
  // - kΩ or MΩ after a number, with a Greek kappa or mu for the k or M.
  if (matches('^μ\\p{Lu}', word) || (followsNumber && matches('^[κΚΜ]Ω$', word))) return true;
  // In a word such as μm or kΩ, the character is a symbol if it is the only Greek letter.
  if (word !== char) return !matches('\\p{sc=Greek}', lettersBefore + lettersAfter);

  // `char` has no letter on either side, but it may be in a Greek abbreviation such as π.μ.
  if (matches('\\p{sc=Greek}\\.$', textBefore) || matches('^\\.\\p{sc=Greek}', textAfter))
    return false;
  // These are symbols: the Ω in 5 Ω or Ω/m, and any μ, Ω or β that follows `(`, `[`, `/` or `·`.
  const isOhm = char === 'Ω' && (followsNumber || matches('^[/·⋅]', textAfter));
  if (isOhm || matches('[(/[·]$', textBefore)) return true;
  // Ω does not mean "ohm" in a name such as `Ω-3`, or as a variable, as in `Ω = 1`.
  if (char === 'Ω' && matches('^(-\\d| ?=)', textAfter)) return false;
  // In Greek text, a lone Ω or β is a letter. A lone μ in Greek text is a letter in two cases:
  // - It follows a number, as in 5 μ (5 metres).
  // - A full stop or an apostrophe follows it, as in μ' (short for με).
  const looksAbbreviated = isIn(".'’", context.charAfter());
  const isInGreekText = matches(GREEK_WORD, `${textBefore} ${textAfter}`);
  if (isInGreekText && (char !== 'μ' || looksAbbreviated || followsNumber)) return false;
  return char === 'μ' && looksAbbreviated ? undefined : true;
}

function hasNeighbourIn(characterClass: string, context: RuleContext): boolean {
  return [context.charBefore(), context.charAfter()].some((char) => isIn(characterClass, char));
}

/**
 * Replaces the micro and ohm signs, and also the letters μ, Ω and β where they are used as symbols.
 * So 250 μΩ becomes `250 uOhm`. In a Greek word, those letters are left to a later rule.
 */
export const greekLetterAsSymbol: Rule = (char, context) => {
  const alternatives = entryFor(char, SYMBOL_ALTERNATIVES)?.split(',');
  const symbol = alternatives && firstEncodable(alternatives, context);
  if (!alternatives || (char === 'β' && !symbol)) return undefined;
  const isMicroOrOhmSign = isIn('\xb5\u2126', char);
  if (isMicroOrOhmSign) {
    // Greek text that was copied from a PDF often has the micro and ohm signs in place of μ and Ω.
    const isInGreekWord = hasNeighbourIn(NON_UNIT_GREEK, context);
    return (isInGreekWord ? context.approximate(char.normalize('NFKC')) : symbol) ?? REFUSED;
  }
  const isSymbol = isUsedAsSymbol(char, context);
  if (isSymbol === false) return undefined;
  // If μ could be a letter or a symbol, only the identical-looking micro sign may replace it.
  return symbol && (isSymbol || symbol === '\xb5') ? symbol : REFUSED;
};

/**
 * Writes `angstrom` for the unit Å if the code page lacks Å, because a plain `A` would mean ampere.
 * - If a letter follows Å, then Å is not a unit.
 * - Otherwise, the angstrom sign (U+212B) is always a unit.
 * - The letter Å (U+00C5) is a unit only after a number, a slash or an opening bracket.
 */
export const angstromUnit: Rule = (char, context) => {
  if (!isIn('\xc5\u212b', char) || context.canEncode('\xc5') || isIn('\\p{L}', context.charAfter()))
    return undefined;
  const isUnit =
    char === '\u212b' || matches(`${NUMBER_END}[-\\p{Zs}\\p{Ll}]?$|[/([]$`, context.textBefore());
  return isUnit ? (context.approximate('angstrom') ?? REFUSED) : undefined;
};

/** Replaces currency symbols and the signs °, º, ‰ and §. For example, 45° becomes `45deg`. */
export const unitOrCurrency: Rule = (char, context) => {
  // The abbreviation n° means "number".
  if (char === '°' && isIn('nN', context.charBefore())) return context.approximate('o');
  // The ordinal indicator º is often typed by mistake for the degree sign, as in 180ºC.
  if (char === 'º' && isIn('CF', context.charAfter())) return context.approximate('°');
  if (char === 'º' && isIn('\\p{N}', context.charBefore()))
    return context.approximate('.o') ?? REFUSED;
  if (char === '‰') {
    const space = isIn('\\p{N}\\p{L}', context.charBefore()) ? ' ' : '';
    return context.approximate(`${space}per mille`);
  }
  if (char === '§' && isIn('\\p{N}', context.charAfter())) return context.approximate('Sec. ');
  const code = entryFor(char, CURRENCY_CODES);
  if (!code) return firstEncodable([entryFor(char, SYMBOL_ABBREVIATIONS)], context);
  // An adjacent Latin letter can change the currency: E£ is the Egyptian pound, not GBP.
  return hasNeighbourIn('\\p{sc=Latin}', context) ? REFUSED : firstEncodable([code], context);
};

/**
 * Returns `true` if `original` is a symbol and `approximation` has a Greek letter. For example, the
 * increment sign ∆ becomes the letter delta, Δ. The caller must then keep the letter's case,
 * because δ would be a different symbol.
 */
export function isSymbolAsGreekLetter(original: string, approximation: string): boolean {
  return matches('^[\\P{L}\xb5]', original) && matches('[\\p{sc=Greek}\xb5]', approximation);
}

/**
 * Returns `true` if `text` starts with the m (milli) or M (mega) of a unit such as mW or MW.
 * Changing the case of that letter would change the value.
 */
export function startsWithMilliOrMega(text: string, surroundings: Surroundings): boolean {
  const [prefix, unit] = text;
  if (!isIn('mMмМ', prefix ?? '')) return false;
  const next = unit ?? surroundings.charAfter();
  // It is safe to write mA as MA, or mL as ML, because those are seldom read as mega-units.
  if (!isIn('\\p{Lu}', next) || isIn('ALАЛ', next.normalize('NFD')[0])) return false;
  return matches(`(${NUMBER_END}\\s*|[([/])$`, surroundings.textBefore());
}
