// Tests transliteration into tables that have letters in only one case.
import { expect, test } from 'vitest';
import { createCodec, transliterate, transliterator } from '../../src/index';

const ASCII = String.fromCharCode(...Array(128).keys());
const CAPITALS = ASCII.slice(0x20, 0x60);

function transliterated(text, characters, errors = transliterate) {
  const codec = createCodec({ name: 'display', table: characters.padEnd(256, '\ufffd') });
  return codec.decode(codec.encode(text, { errors }));
}

test.each([
  ['Ready', '', 'READY'],
  ['Łódź, straße, Жук, ﬁ, 45°, 2ⁿ', '', 'LODZ, STRASSE, ZHUK, FI, 45DEG, 2^N'],
  ['Mu\u0308ller, müßig', 'Ü', 'MÜLLER, MÜSSIG'],
  ['Письмо, їжак', 'АЖИКМОПСЬ', 'ПИСЬМО, IЖАК'],
  ['Πού είναι;', 'ΑΕΙΛΝΟΠΥ', 'ΠΟΥ ΕΙΝΑΙ;'],
  ['500 ml, 900 mAh, 5 µA', '', '500 ML, 900 MAH, 5 UA'],
  ['5 µA, ∆, ∏', 'Μδπ', '5 ?A, ?, ?'],
  ['5 mW, 5 mΩ, 5㎽, BmW', '', '5 ?W, 5 ?OHM, 5?, BMW'],
  ['5  mW, 5 mSv, Power (mW), 5㎒', '', '5  ?W, 5 ?SV, POWER (?W), 5MHZ'],
  ['mBank, the mRNA, 5 мВт, 5 мА', '', 'MBANK, THE MRNA, 5 ?VT, 5 MA'],
  ['5 мВт, 5 МВт', 'ВМТ', '5 ?ВТ, 5 МВТ'],
  ['a日', '', 'A?'],
])('%s with the capitals and %j becomes %s', (text, more, expected) => {
  expect(transliterated(text, CAPITALS + more)).toBe(expected);
});

test('a table with only small letters gets those', () => {
  expect(transliterated('MR Ünï: 5 €, 5 MW', ASCII.replace(/[A-Z]/g, ''))).toBe(
    'mr uni: 5 eur, 5 ?w',
  );
});

test('an approximation in the same case comes first', () => {
  expect(transliterated('Á', `${ASCII}á`)).toBe('A');
});

test("the other case works with a language, and in the user's own handler", () => {
  expect(transliterated('Grüße', CAPITALS, transliterator({ language: 'de' }))).toBe('GRUESSE');
  expect(transliterated('café', CAPITALS, (problem) => transliterate(problem))).toBe('CAFE');
});

test.each([
  ['de', 'Öztürk', 'OEZTUERK'],
  ['da', 'Århus', 'AARHUS'],
  ['sr', 'Ђорђе', 'DJORDJE'],
  ['uk', 'Їжак', 'YIZHAK'],
])('the rules for %s also apply to the first capital of %s', (language, text, expected) => {
  expect(transliterated(text, CAPITALS, transliterator({ language }))).toBe(expected);
});
