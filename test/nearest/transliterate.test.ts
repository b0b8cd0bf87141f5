// Tests the general transliteration rules, which apply to every language.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { udhrText } from '../../scripts/udhr';
import '../support/helpers';
import { createCodec, decode, encode, extendAscii, getCodec, transliterate } from '../../src/index';

test.each([
  ['Łódź “x” – 5€ œ ß…', 'ascii', 'Lodz "x" - 5EUR oe ss...'],
  ['Łódź “x” œ', 'windows-1250', 'Łódź “x” oe'],
  ['ø đ Ǿ ﬁ ½ ² ™ a\u00a0b\u2009c e\u0301', 'ascii', 'o d O fi 1/2 2 TM a b c e'],
  ['й 日 😀 \ud83d', 'ascii', 'i ? ? ?'],
  ['a ≠ b ≮ c ¨', 'ascii', 'a != b ? c ?'],
  ['ἄ', 'iso-8859-7', 'ά'],
  ['1½ kg 10³ ½ kg m²', 'ascii', '1 1/2 kg 10^3 1/2 kg m2'],
  ['10⁻³ m⁻¹ 10²³ 2ⁿ (1+2)² 10³5', 'ascii', '10^-3 m^-1 10^23 2^n (1+2)^2 10^3 5'],
  [
    'H₂O 101₂ 2·3 N·m 1②3 ½½ 1²⁄₃ 1\u200b½ 1\u20642',
    'ascii',
    'H2O 101_2 2*3 N.m 1 2 3 1/2 1/2 1 2/3 1 1/2 1+2',
  ],
  ['10²⁴ 1⅓', 'windows-1252', '10^24 1 1/3'],
  // A number at the end of a line does not make the start of the next line a unit or an exponent.
  ['Nr. 12\nÅ i Lofoten 2024\r\n¹ Note', 'ascii', 'Nr. 12\nA i Lofoten 2024\r\n1 Note'],
  ['10³', 'iso646-se2', '10**3'],
  [
    '5 μm 5 µm 5㎛ 5 kΩ 5 \u2126 5 \u212b 20°C n°60 20℃',
    'ascii',
    '5 um 5 um 5um 5 kOhm 5 Ohm 5 angstrom 20degC no60 20degC',
  ],
  ['5 μm β', 'cp850', '5 µm ß'],
  ['și țară', 'windows-1250', 'şi ţară'],
  ['şi ţară', 'iso-8859-16', 'și țară'],
  ['1\u202f000 ệ ő', 'windows-1252', '1\xa0000 ê ö'],
  ['ệ', 'windows-1258', 'ê\u0323'],
  ['ایران ۱۲۳', 'windows-1256', 'ايران 123'],
  ['۱۲۳', 'cp864', '١٢٣'],
  ['\ufee2\ufe98', 'cp864', '\ufee1\ufe97'],
  ['سلام إ', 'cp864', '\ufeb3\ufedf\ufe8e\ufee1 \ufe8d'],
  ['\ufeb3\ufefc\ufee1', 'iso-8859-6', 'سلام'],
  ['Ірпінь Ґанок Љубав', 'cp866', 'Iрпiнь Ганок Льубав'],
  ['ガス', 'jis-x0201', 'ｶﾞｽ'],
  ['שָׁלוֹם\u200f', 'cp862', 'שלום'],
  ['Иван Νίκος μήλο Ώρα', 'ascii', 'Ivan Nikos milo Ora'],
  ['ЖУК Жук ЁЖ Щи Ольга Юлия Ђорђе Ѓорѓи', 'latin1', 'ZHUK Zhuk EZH Shchi Olga Iuliia Dorde Gorgi'],
  [
    'Παύλος Ευθύμιος ΨΑΡΙ Άγγελος ουρανός προϋπόθεση άυλος',
    'ascii',
    'Pavlos Efthymios PSARI Angelos ouranos proypothesi aylos',
  ],
  ['╔═╦┓┃╭', 'cp864', '┌─┬┐│┌'],
  ['┌─┐│╬', 'ascii', '+-+|+'],
  ['₪ ₴ ₫ ฿ \u202aa\u202c\u2067b\u2069\u061c', 'ascii', 'ILS UAH VND THB ab'],
  ['[é]', 'iso646-de', '(e)'],
  ['250 μΩ, 5 ΜΩ, 5 μΑ, 2 Ω/μm, 5 Å', 'ascii', '250 uOhm, 5 MOhm, 5 uA, 2 Ohm/um, 5 angstrom'],
  ['250 μΩ', 'cp437', '250 µΩ'],
  ['5 μ.μ.', 'ascii', '5 m.m.'],
  ['Ω, ναι', 'ascii', 'O, nai'],
  ['αντίσταση 5 Ω, ύψος 5 μ.', 'ascii', 'antistasi 5 Ohm, ypsos 5 m.'],
  ['Χαλί 2,00 x 3,00 μ.', 'ascii', 'Chali 2,00 x 3,00 ?.'],
  ['HDMI 2μ μαύρο; 5 μ.', 'windows-1252', 'HDMI 2m mavro; 5 m.'],
  ['λ = 10.6 μ; 5 μ.', 'windows-1252', 'l = 10.6 µ; 5 µ.'],
  ['καλη\xb5έρα \u2126ΡΑ ευ\xadγε', 'ascii', 'kalimera ORA evge'],
  ['Ω-3, (Å), 180ºC', 'ascii', 'O-3, (angstrom), 180degC'],
  ['10⁶·⁵ 2¹⁄³ 0·05', 'ascii', '10^6*? 2 1/? 0.05'],
  ['10²³ 10³² 10²', 'cp437', '10^23 10^32 10²'],
  ['m⁻² 10¹⁴', 'windows-1252', 'm^-2 10^14'],
  ['2ⁿ⁻¹; 2ᵏ; xⁿ; 2ⁿx; aₙ₊₁; 2e³', 'ascii', '2^(n-1); 2^k; x^n; 2^n x; a_(n+1); 2e^3'],
  ['²³⁵U Ca²⁺ x₁² 1ˢᵗ Mᵐᵉ 3.² 1 ²³⁴', 'ascii', '235U Ca2+ x1^2 1st Mme 3.^2 1 ^234'],
  [`10${'³'.repeat(99)}⁻¹`, 'windows-1252', `10${'³'.repeat(99)}?¹`],
  ['1÷½; ½²; 3¹/₂; 1½²; 1÷1½; 1÷2⁄3', 'ascii', '1/(1/2); (1/2)^2; 3 1/2; 1?^2; 1/1?; 1/2?3'],
  ['0.3̅ V̅ 3̇ =\u0338', 'ascii', '0.3? V? 3? !='],
  ['¥100 CN¥ E£5 £5 5 M€', 'ascii', 'Y100 CNY E?5 GBP5 5 MEUR'],
  ['45° § 12 §3 5‰ 1º nº', 'ascii', '45deg Sec. 12 Sec. 3 5 per mille 1.o no'],
  ['Μπακογιάννης ΜΠΑΜΠΗΣ Λάμπρος κλαμπ', 'ascii', 'Bakogiannis BAMPIS Lampros klab'],
  ['Παύλος'.normalize('NFD'), 'ascii', 'Pavlos'],
  ['u\u0308', 'windows-1252', 'ü'],
])('transliterate writes %j to %s as %j', (text, page, expected) => {
  expect(decode(encode(text, page, { errors: transliterate }), page)).toBe(expected);
});

const transliterated = (text, page, errors = transliterate) =>
  decode(encode(text, page, { errors }), page);

test.each([
  ...['rus', 'ukr', 'srp_cyrl', 'ell_monotonic', 'ell_polytonic', 'vie'].map((code) => [
    code,
    'ascii',
  ]),
  ['ukr', 'cp866'],
  ['pes_1', 'windows-1256'],
  ['urd', 'windows-1256'],
  ['arb', 'cp864'],
])('less than 0.1%% of real text in the language %s becomes ? in %s', (code, page) => {
  const text = udhrText(code).replaceAll('?', '');
  expect(transliterated(text, page).split('?').length - 1).toBeLessThan(text.length / 1000);
});

test('the rules also work for a custom table', () => {
  const own = createCodec({ name: 'own', table: extendAscii('ţ│ي\xa0'.repeat(32)) });
  expect(transliterated('ț║ی\u202f', own)).toBe('ţ│ي\xa0');
});

test('a custom handler can copy or change the problem before it calls transliterate', () => {
  expect(
    transliterated('1½ ș', 'windows-1250', (problem) => transliterate(structuredClone(problem))),
  ).toBe('1 1/2 ş');
  expect(
    transliterated('ș', 'windows-1250', (problem) => transliterate({ ...problem, char: 'ț' })),
  ).toBe('ţ');
  expect(transliterate({ char: 'ș' })).toBe('s');
});

test('a direct call returns ? for superscripts that cannot be replaced one at a time', () => {
  const wrapped = (problem) => transliterate(problem);
  expect(transliterated('10⁻²³ 2ⁿ⁻¹', 'ascii', wrapped)).toBe('10^-23 2??1');
  expect(transliterated('10²³', 'cp437', wrapped)).toBe('10²?');
});

test('separate numbers never merge into one number', () => {
  const pieces = fc.constantFrom('7', '½', '⅞', '²', '₃', '②', '⒊', '㎡', '\u2064', '·');
  fc.assert(
    fc.property(fc.array(pieces), (chars) => {
      // A repeated character, as in 77 or ²², really is one number, so repeats are removed.
      const separate = chars.filter((char, at) => char !== chars[at - 1]);
      expect(transliterated(separate.join(''), 'ascii')).not.toMatch(/\d\d/);
    }),
  );
});

test.each(['ascii', 'cp864', 'cp866', 'iso646-se', 'windows-1258'])(
  '%s can encode every approximation',
  (page) => {
    const text =
      String.fromCharCode(...Array(0x3400).keys()) +
      String.fromCharCode(...Array.from({ length: 0x500 }, (_, offset) => 0xfb00 + offset));
    expect(getCodec(page).canEncode(text, { errors: transliterate })).toBe(true);
  },
);
