// Transliteration rules that look a character up in a list. They cover look-alike characters,
// punctuation, box drawing, and Latin letters such as ł. In most lists, each space-separated item
// is a character followed by its replacement. So `'łl ßss'` maps ł to `l` and ß to `ss`.
import { replaceLetter } from './letter-case';
import { entryFor, isIn } from './patterns';
import { firstEncodable, type Rule } from './rule';

/** Each item is a character, followed by the similar characters that can replace it, best first. */
const LOOK_ALIKES =
  'șş şș ȘŞ ŞȘ țţ ţț ȚŢ ŢȚ ÐĐ ĐÐ ƉĐÐ ðđ őö ŐÖ űü ŰÜ ǎă ǍĂ əә әə ƏӘ ӘƏ ςσ ∆Δ ∑Σ ∏Π ' +
  '\u202f\xa0 \u2007\xa0 \xa0\u202f\u2007 ‑‐ ‒– –— —―– ―—– −– ‘’ ‛‘’ ʼ’ ʻ‘ ′’ ‟“ “” „“ ″” ' +
  '·∙⋅• ∙·⋅• ⋅·∙ •∙●· ●• ■█ ▪■ °º˚ ˊ´ Ʃ∑Σ ɸφ ーｰ— ˚° ¯‾ ‾¯ ˉ¯‾ |¦│ %٪ ⁄∕ ∕⁄ ₤£ ░▒▓█ ▒░▓█ ▓▒█░ █▓■';

/** ASCII replacements for the lowercase Latin letters that Unicode does not decompose. */
const BASIC_LATIN_LETTERS =
  'łl øo ßss œoe æae đd ðd þth ıi ħh ŧt ŋn ĸq ƒf əe ǝe ŀl ƀb ɓb ƈc ɖd ɗd ɛe ɡg ɠg ǥg ɨi ƙk ƚl ɲn ɔo ɵo ƥp ƫt ƭt ʈt ʉu ƴy ƶz ʒzh ȷj';

/**
 * Maps punctuation and symbols to ASCII text. A character that is listed without a replacement,
 * such as the Arabic tatweel, is removed. The last three replacements are not ASCII: they split
 * Yiddish ligatures into Hebrew letters.
 */
const ASCII_SYMBOLS =
  "‘' ’' ‚' ‛' ′' ‵' ´' ʼ' ʻ' ʹ' ʽ' ʾ' ʿ' ˈ' ˊ' ΄' ׳' ˋ` “\" ”\" „\" ‟\" ″\" ʺ\" ״\" «<< »>> ‹< ›> " +
  '‐- ‒- –- —- ―- −- ־- ⁄/ ∕/ ∖\\ ×x ∗* ÷/ •* ●* ·. ∙. ⋅. ˆ^ ˜~ ∼~ ≈~ ˍ_ ‗_ ∣| ǀ| ǃ! ∶: ℘P ẞSS 〇0 ー- ˉ- \ufe73 ' +
  '©(C) ®(R) ±+/- ≤<= ≥>= ≠!= ←<- →-> ↔<-> ¡! ¿? ¦| \u2028\n \u2029\n ░# ▒# ▓# █# ■# ' +
  '،, ؛; ؟? ۔. ٪% ٫. ٬, ٭* ـ װוו ױוי ײיי';

/**
 * The simplest equivalent of each box-drawing character from U+2500 to U+257F, in order. The string
 * is run-length encoded, so `┌4` is short for `┌┌┌┌`.
 */
const LIGHT_LINES = '─2│2─2│2─2│2┌4┐4└4┘4├8┤8┬8┴8┼16─2│2─│┌3┐3└3┘3├3┤3┬3┴3┼3┌┐┘└/\\X─│─│─│─│─│─│';
const FIRST_BOX_DRAWING = 0x2500;

export const lookAlike: Rule = (char, context) =>
  firstEncodable(entryFor(char, LOOK_ALIKES) ?? '', context);

export const basicLatinLetter: Rule = (char, context) =>
  replaceLetter(char, BASIC_LATIN_LETTERS, context);

export const asciiSymbol: Rule = (char, context) =>
  firstEncodable([entryFor(char, ASCII_SYMBOLS)], context);

/** Replaces a box-drawing character with thin lines, so ╔ becomes ┌. The fallback is ASCII. */
export const simplifyBoxDrawing: Rule = (char, context) => {
  if (!isIn('\u2500-\u257f', char)) return undefined;
  const lines = LIGHT_LINES.replace(/(\D)(\d+)/g, (_, line, count) => line.repeat(count));
  const light = lines[char.charCodeAt(0) - FIRST_BOX_DRAWING];
  return firstEncodable([light, ...(entryFor(light, '─- │|¦!') ?? '+')], context);
};
