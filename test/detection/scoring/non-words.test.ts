// Tests input whose non-ASCII characters are not ordinary words.
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { encode } from '../../../src/index';
import { expectSure, judgeText, verdictOn } from '../../support/detection';
import { proseIn, raw } from '../../support/inputs';

describe('two code pages that differ in one plausible sign', () => {
  test.each([
    ['Flansch Ø120 für Welle.pdf', 'cp850'],
    ['Bohrung Ø 8 prüfen.txt', 'cp850'],
    ['tube ø20 à côté.dwg', 'cp850'],
    ['Größe der Blöcke / ø = 12', 'cp850'],
    ['instal·lar el programa', 'cp850'],
    ['No es pot instal·lar el paquet', 'macintosh'],
    ['Gebühr 100 ₧ für März', 'cp437'],
  ])('%s in %s is right, or not sure', (text, page) => {
    const { isRight, isSure } = judgeText(text, page);
    expect(isRight || !isSure).toBe(true);
  });

  test('the degree sign of cp437 is not taken for the diameter sign of windows-1252', () => {
    expect(judgeText('at 45°30 north, 20°C', 'cp437').isRight).toBe(true);
  });
});

describe.each([
  ['אבגדהוזחטיכלמנסעפצקרשת', 'windows-1255 cp862'],
  ['абвгдежзийклмнопрстуфхцчшщъыьэюя', 'windows-1251 koi8-r cp866 iso-8859-5'],
  ['αβγδεζηθικλμνξοπρστυφχψω', 'windows-1253 cp737'],
  ['ابتثجحخدذرزسشصضطظعغفقكلمنهوي', 'windows-1256'],
  ['áčďéěíňóřšťúůýž', 'windows-1250 cp852'],
])('the alphabet %s', (alphabet, pages) => {
  const letters = [...alphabet];
  const range = (from, to) => `[${letters[from]}-${letters[to]}]`;

  test.each([
    ['in ranges', `$a="${range(0, 8)}"; $b="${range(9, 12)}"; $c="${range(13, 14)}";`],
    ['as a string', `const letters = "${alphabet}";`],
    ['as a list', letters.join(', ')],
    ['as an index', letters.map((letter) => `<a>${letter.toUpperCase()}</a>`).join('\n')],
    ['as literals', letters.map((letter, at) => `case '${letter}': return ${at};`).join('\n')],
  ])('%s is never sure and wrong', (_name, text) => {
    const results = pages.split(' ').map((page) => judgeText(text, page));
    expect(results.filter(({ isRight, isSure }) => isSure && !isRight)).toEqual([]);
  });
});

test.each([
  ["preg_match('/^[a-zA-Z0-9äöüßÄÖÜ ]+$/', $name);", 'windows-1252'],
  ['/^[àèéìòùa-z]+$/', 'windows-1252'],
  ['name.replace(/[^\\wàèéìòù]/g)', 'windows-1252'],
  ['/^[æøåÆØÅ]+$/', 'cp850'],
  ['var letters = "æøåÆØÅ";', 'windows-1252'],
  ['var letters = "āčēģīķļņĀČĒĢĪĶĻŅ";', 'windows-1257'],
  ['order = "АаБбВвГгДдЕе"', 'koi8-r'],
])('the letters in %j are not taken for a word', (text, page) => {
  expect(judgeText(text, page).isSure).toBe(false);
});

test('quotation marks around code do not keep a long text from being sure', () => {
  const lines = [...'abcdefghijklmnopqrstuvwxyz%/$#'].map(
    (name) => `La opción «${name}» no es válida.`,
  );
  expectSure(`${proseIn('spa')}${lines.join('\n')}`, 'windows-1252');
});

test('Hebrew abbreviation marks are not taken for vowel points', () => {
  const text = `${proseIn('heb')}\nעו״ד, מנכ״ל, תנ״ך, צה״ל, סכו״ם, ג׳ינס, ז׳קט, צ׳ילה`;
  expect(judgeText(text, 'windows-1255').isRight).toBe(true);
});

test('input that uses many control bytes as Vietnamese letters is not sure', () => {
  const text = proseIn('vie');
  expectSure(text, 'viscii');
  expect(verdictOn(iconv.encode(`${text} Ẳ Ẵ Ẫ Ỷ Ỹ`, 'viscii')).isSure).toBe(false);
});

test('literals alone are sure only with a declaration', () => {
  const bytes = raw("tr/\xe1-\xed/a-z/; $sign = '\xa9';");
  expect(verdictOn(bytes).isSure).toBe(false);
  expect(verdictOn(raw("# coding: cp1251\nsign = '\xa9'")).isSure).toBe(true);
});

test.each([
  ["c := '▒';", 'cp437'],
  ['printf("%s │ %5d │\\n", name, size);', 'cp850'],
  ['─'.repeat(76), 'cp437'],
  [`{${'═'.repeat(60)}}\r\nprocedure Run;`, 'cp866'],
  [`; ${'▄'.repeat(12)} Main loop ${'▄'.repeat(12)}`, 'cp437'],
  ['add("وْءَ","وْءَ");', 'windows-1256'],
  ['return "كَتَبَ";', 'windows-1256'],
  ['See the second\xa0chapter for more on this.', 'windows-1252'],
  ['a bison–one that died', 'windows-1252'],
  ['the old road—a long one', 'windows-1252'],
])('the best guess for %j in %s gives the right text', (text, page) => {
  expect(judgeText(text, page).isRight).toBe(true);
});

test('a short line of a tree is not sure, because other code pages read it as a word', () => {
  expect(judgeText("if Last then S := '└──' else S := '├──';", 'cp437').isSure).toBe(false);
});

test.each([
  'He said “hello” to the crowd — and left.',
  'They don’t know what it’s for, and they won’t ask.',
  'See chapter\xa02 for more on this.\xa0 It is short.',
])('%j is sure in windows-1252', (text) => {
  expectSure(text, 'windows-1252');
});

test('a long EBCDIC file is sure, although national code pages differ in one sign', () => {
  const record = (row) =>
    `${1000 + row}open  Road - Pot hole   12 King Street, Unit #${row} (rear) `;
  const text = `${Array.from({ length: 200 }, (_, row) => record(row)).join('')} The request has been scheduled.`;
  const { isSure, guesses } = verdictOn(encode(text, 'cp037'));
  expect([isSure, guesses[0].encoding]).toEqual([true, 'cp037']);
});

test('wide spaces do not hide double-byte text', () => {
  expect(verdictOn(iconv.encode('\u3000\u3000\u3000\u3000第一章 总则', 'gbk')).kind).toBe(
    'unsupported',
  );
});
