// Transliteration rules for Cyrillic and Greek. Cyrillic is romanized according to ICAO Doc 9303,
// and Greek according to ELOT 743. In the lists below, each space-separated item is a lowercase
// letter followed by its replacement, so `жzh` maps ж to `zh`.
import { matchCase, replaceLetter } from './letter-case';
import { isIn } from './patterns';
import type { PairRule, Rule, RuleContext } from './rule';

/**
 * Replacements for the letters that many Cyrillic code pages lack. A replacement is either the
 * letter that looks most similar, or the letters that Russian would use for the sound.
 */
const SIMILAR_CYRILLIC =
  'іi їi јj ѕs һh ӏl ԛq ԝw ґг ғг ѓг єе ќк қк ҡк ҝк ңн ҥн өо үу ұу ўу әэ ҳх ҷч ҹч җж ҙз ҫс љль њнь џдж ђдж ћч ѣе ѳф ѵи ѫъ';

const CYRILLIC_TO_LATIN =
  'аa бb вv гg дd еe жzh зz иi кk лl мm нn оo пp рr сs тt уu фf хkh цts чch шsh щshch ъie ыy ь эe юiu яia ' +
  'ґg ђd єie ѕdz іi јj љlj њnj ћc џdz ѫu ѵy ѣe ѳf һh ӏl ԛq ԝw ғg қk ҡk ҝg ңn ҥng өo үu ұu әa ҳkh ҷch ҹch җzh ҙz ҫs';

const GREEK_TO_LATIN =
  'αa βv γg δd εe ζz ηi θth ιi κk λl μm νn ξx οo πp ρr ςs σs τt υy φf χch ψps ωo';

/** Returns `true` if the code page has the Cyrillic alphabet. One letter serves as the test. */
export function canEncodeCyrillic(context: RuleContext): boolean {
  return context.canEncode('ж') || context.canEncode('Ж');
}

/**
 * Returns `true` if the code page has the Greek alphabet. It tests Λ, because a letter such as Σ or
 * Ω proves nothing: cp437 has those as mathematical symbols, without the rest of the alphabet.
 */
function canEncodeGreek(context: RuleContext): boolean {
  return context.canEncode('Λ');
}

/** Picks a similar Cyrillic letter, or romanizes the letter if the code page has no Cyrillic. */
export const transliterateCyrillic: Rule = (char, context) =>
  replaceLetter(char, canEncodeCyrillic(context) ? SIMILAR_CYRILLIC : CYRILLIC_TO_LATIN, context);

/** Returns `char` in lowercase and without accents. */
function baseLetterOf(char: string): string {
  return char.normalize('NFD').charAt(0).toLowerCase();
}

/**
 * Returns the Latin letter for a lowercase γ or υ that is part of a digraph, or else `undefined`.
 * - γ becomes `n` before γ, ξ or χ, so γγ is `ng`.
 * - υ becomes `u` after ο, so ου is `ou`.
 * - υ after α, ε or η becomes `v` before a vowel or a voiced consonant, and `f` elsewhere.
 *
 * Two vowels are not a digraph if the first has an accent, or if the υ has a diaeresis.
 */
function digraphSpelling(letter: string, context: RuleContext): string | undefined {
  if (letter === 'γ') return isIn('γξχ', baseLetterOf(context.charAfter())) ? 'n' : undefined;
  if (!isIn('υύὐὑὔὕὖὗὺῦ', letter) || context.charAfter() === '\u0308') return undefined;
  const before = context.charBefore().toLowerCase();
  if (before === 'ο') return 'u';
  if (!isIn('αεη', before)) return undefined;
  return isIn('αεηιουωβγδζλμνρ', baseLetterOf(context.charAfter())) ? 'v' : 'f';
}

/** Romanizes μπ as `b` at the start or end of a word. Inside a word, other rules make it `mp`. */
export const GREEK_MU_PI: PairRule = {
  first: 'μΜ',
  second: 'πΠ',
  rule: (pair, context) => {
    const neighbours = [context.charBefore(), context.charAfter()];
    const isInsideWord = neighbours.every((char) => isIn('\\p{L}', char));
    if (isInsideWord || canEncodeGreek(context)) return undefined;
    return context.approximate(pair[0] === 'μ' ? 'b' : 'B');
  },
};

/** Romanizes a Greek letter, unless the code page has the Greek alphabet. */
export const romanizeGreek: Rule = (char, context) => {
  if (canEncodeGreek(context)) return undefined;
  const inDigraph = digraphSpelling(char.toLowerCase(), context);
  if (inDigraph) return context.approximate(matchCase(char, inDigraph, context));
  // An accented υ, such as ϋ, also becomes `y` here. Otherwise a later rule would remove the
  // accent, and this rule would then mistake αϋ (`ay`) for the digraph αυ (`av` or `af`).
  const list = baseLetterOf(char) === 'υ' ? `${char.toLowerCase()}y` : GREEK_TO_LATIN;
  return replaceLetter(char, list, context);
};
