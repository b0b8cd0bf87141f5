// A sure guess is right, and ordinary text gets a guess.
import { describe, expect, test } from 'vitest';
import { artCases } from '../../scripts/detection/cases';
import { mixtureCases, tableCases, unfamiliarCases } from '../../scripts/detection/hard-cases';
import { udhrHalves } from '../../scripts/udhr';
import { detect, detectAndDecode } from '../../src/detect';
import { BUFFER_BYTES, Sampler } from '../../src/detection/sampling/sampler';
import { decode, encode } from '../../src/index';
import { chunksOf } from '../support/arbitraries';
import { dbfOf } from '../support/dbf';

const SURE = 0.95;
const RUSSIAN = udhrHalves('rus').heldOut;
const share = (items, isSo) => items.filter(isSo).length / items.length;

function judged({ bytes, encoding }) {
  const [best] = detect(bytes);
  const isRight = best?.codec?.decode(bytes, { errors: 'replace' }) === decode(bytes, encoding);
  return { best, isRight, isSure: best?.confidence >= SURE };
}
const judgedText = (text, encoding) => judged({ bytes: encode(text, encoding), encoding });

test('tables with one recurring sign or name all get a guess, and none is sure and wrong', () => {
  const results = tableCases(2).map(judged);
  expect(results.filter(({ best, isSure, isRight }) => !best || (isSure && !isRight))).toEqual([]);
  expect(share(results, ({ isRight }) => isRight)).toBeGreaterThanOrEqual(0.85);
});

test('the thousandth row proves no more than the fifth', () => {
  const rows = (count) => Array.from({ length: count }, (_, row) => `Miete;${row},50 €\n`).join('');
  const [few, many] = [9, 2000].map((count) => detect(encode(rows(count), 1252))[0]);
  expect([few.encoding, many.encoding]).toEqual(['windows-1252', 'windows-1252']);
  expect(many.confidence).toBeCloseTo(few.confidence, 2);
});

test('a mixture is no sure page, wherever its parts lie', () => {
  expect(mixtureCases().filter(({ bytes }) => detect(bytes)[0]?.confidence >= SURE)).toEqual([]);
  const late = Buffer.concat([Buffer.of(0xa9), Buffer.alloc(5000, 'a '), Buffer.from('Привет')]);
  const stray = Buffer.concat([
    encode(udhrHalves('deu_1996').heldOut, 1252, { errors: 'ignore' }),
    Buffer.from('für'),
  ]);
  const marked = Buffer.concat([Buffer.from('\ufeffПривет '), encode('café ', 1252)]);
  expect([detect(late), detect(marked)]).toEqual([[], []]);
  expect(detect(stray)[0].confidence).toBeLessThan(SURE);
});

test.each([
  ['fra', 1252, '✓ done'],
  ['deu_1996', 1252, 'Herr Nguyễn'],
  ['deu_1996', 1252, '\ufeffid;name'],
  ['ell_monotonic', 1253, 'Herr Müller aus Zürich'],
  ['tha', 874, 'José, 20°C'],
  ['tha', 874, '© 2020'],
  ['rus', 1251, 'voilà'],
  ['rus', 866, 'ok 👍'],
])('%s in %d with a line of foreign UTF-8, %j, is no sure page', (code, page, line) => {
  const prose = encode(udhrHalves(code).heldOut, page, { errors: 'ignore' });
  const [best] = detect(Buffer.concat([prose, Buffer.from(`\n${line}\n`), prose]));
  expect(best?.confidence ?? 0).toBeLessThan(SURE);
});

test('NULs alone are no text', () => {
  expect([1, 64, 5000].flatMap((length) => detect(new Uint8Array(length)))).toEqual([]);
});

test('a list of letters is no sure word of another script', () => {
  expect(detect(encode('Umlaute: äöü ÄÖÜ ß', 1252))[0].confidence).toBeLessThan(SURE);
});

test('a bar is not taken for CJK', () => {
  expect(detect(encode('Copying now [████░░░░] 50% done', 'koi8-r'))).not.toEqual([]);
});

test('a little CJK is no sure page, and none at all if it is declared', () => {
  const rows = Buffer.from('item;1480\x89~\r\n'.repeat(40), 'latin1');
  expect(detect(rows)[0].confidence).toBeLessThan(SURE);
  const tokyo = '<?xml version="1.0" encoding="Shift_JIS"?>\n<city>\x93\x8c\x8b\x9e</city>';
  expect(detect(Buffer.from(tokyo, 'latin1'))).toEqual([]);
});

test.each(['Hello, world\n\0', 'Grüße aus Köln\r\n\0'])('%j is no UTF-16', (text) => {
  expect(Buffer.byteLength(text) % 2).toBe(0);
  expect(detect(Buffer.from(text))[0].encoding).toMatch(/us-ascii|utf-8/);
});

test('a language or a page that the model lacks gets the likely page, or an unsure one', () => {
  const results = unfamiliarCases().map(judged);
  expect(share(results, ({ isSure, isRight }) => isSure && !isRight)).toBeLessThan(0.04);
  expect(share(results, ({ isRight }) => isRight)).toBeGreaterThan(0.8);
});

test.each([
  ['epo', 'cp853'],
  ['isl', 'hp-roman8'],
  ['lit', 'cp773'],
])('the whole catalogue is tried for %s in %s', (code, page) => {
  const bytes = encode(udhrHalves(code).heldOut, page, { errors: 'ignore' });
  expect(judged({ bytes, encoding: page }).isRight).toBe(true);
  expect(detect(bytes, { candidates: [850, 1252] })[0].confidence).toBeLessThan(SURE);
});

test.each([
  ['It doesn’t work.\n'.repeat(200), 1252],
  ['Questa è la casa che è sul mare, ed è molto bella.', 1252],
  ['The patient had a temperature of 37 °C this morning.', 1252],
  ['Hij heeft veel ideeën over het nieuwe huis.', 1252],
  ['nous prenons un café', 1252],
  ['José Müller, François Søndergaard, João Núñez, Åsa Jönsson', 1252],
  ['Dvořák, Wałęsa, Erdős, Đorđević, Müller', 1250],
  ['öffnen', 850],
  ['Installé sur', 850],
  ['utilità', 850],
  ['övriga filer', 850],
  [
    [...new Set(udhrHalves('ell_monotonic').heldOut.match(/[ά-ώ]+/g))].sort().join('\n'),
    'iso-8859-7',
  ],
  ['^ \\70╔═══════════════╗\\-\n \\70║ Do ║\\-\n \\70╚═══════════════╝\\-', 866],
])('%j in %s is read right', (text, page) => {
  expect(judgedText(text, page).isRight).toBe(true);
});

test('a table of one word that is UTF-8 by chance is not sure to be UTF-8', () => {
  expect(detect(encode('1;так\n'.repeat(99), 866))[0].confidence).toBeLessThan(SURE);
  expect(detect(Buffer.from('1;Köln\n'.repeat(99)))[0]).toEqual({
    encoding: 'utf-8',
    confidence: 0.999,
  });
});

describe.each([
  ['XML', (label) => `<?xml version="1.0" encoding="${label}"?>\n<city>`],
  ['HTML', (label) => `<html><head><META charset=${label}></head><body>`],
  [
    'older HTML',
    (label) => `<meta http-equiv="Content-Type" content="text/html; charset=${label}">`,
  ],
  ['gettext', (label) => `msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=${label}\\n"\n"`],
])('a declaration in %s', (_name, declare) => {
  test.each([
    ['Győr', 'windows-1250'],
    ['Müller', 'cp850'],
    ['Ĉeĥio', 'cp853'],
  ])('settles %s in %s', (text, page) => {
    expect(judgedText(declare(page) + text, page)).toMatchObject({ isRight: true, isSure: true });
  });

  test('loses to the bytes', () => {
    const text = declare('iso-8859-1') + RUSSIAN.slice(0, 99);
    expect(judgedText(text, 'koi8-r')).toMatchObject({ isRight: true, isSure: true });
    expect(detect(Buffer.from(text))[0].encoding).toBe('utf-8');
    const { isRight, isSure } = judgedText(`${declare('us-ascii')}Vi ses på lørdag`, 850);
    expect(isSure && !isRight).toBe(false);
  });
});

test('a SAUCE record and its comments are no text, and name the page', () => {
  const record = Buffer.alloc(128).fill(0xe0, 7, 90);
  record.write('SAUCE00');
  record[104] = 1;
  for (const { bytes } of artCases(6)) {
    const file = Buffer.concat([bytes, Buffer.from('\x1aCOMNT'), Buffer.alloc(64, 0xef), record]);
    expect(detect(file)[0]).toMatchObject({ encoding: 'cp437', confidence: expect.closeTo(1, 1) });
  }
});

test('EBCDIC with 15 and no 25 is the -lf page, unless the candidates leave that out', () => {
  const text = 'first line of the text\nsecond line\n';
  expect(detectAndDecode(encode(text, 'cp037-lf'))).toMatchObject({ encoding: 'cp037-lf', text });
  expect(detect(encode(`${text}\x85`, 'cp037'))[0].encoding).toBe('cp037');
  expect(detect(encode(text, 'cp037-lf'), { candidates: [37] })[0].encoding).toBe('cp037');
});

test("a DBF of any size is in its text's page, which its language driver may settle", () => {
  for (const text of ['Москва, Тверская улица', RUSSIAN.repeat(50)])
    expect(detect(dbfOf(encode(text, 866)))[0]).toMatchObject({
      encoding: 'cp866',
      language: 'ru',
    });
  const [best] = detect(dbfOf(encode('Győr', 1250), 0xc8));
  expect([best.codec.decode([0xf5]), best.confidence > SURE]).toEqual(['ő', true]);
});

describe('the sampler', () => {
  const long = (text, page) => Buffer.alloc(3 * BUFFER_BYTES, page ? encode(text, page) : text);
  test.each([
    ['a page', long(RUSSIAN, 866)],
    ['UTF-8', long(RUSSIAN)],
    ['a mixture', Buffer.concat([long('plain\n'), long(RUSSIAN, 1251), long('室内😀')])],
    ['a DBF', dbfOf(long(RUSSIAN, 1251))],
  ])('keeps the same little of %s, in any chunks', (_name, bytes) => {
    const whole = new Sampler().add(bytes).sample(true);
    for (const longest of [99, BUFFER_BYTES]) {
      const sampler = new Sampler();
      for (const chunk of chunksOf(bytes, 1, longest)) sampler.add(chunk);
      expect(sampler.sample(true)).toEqual(whole);
    }
    expect(whole.excerpts.flatMap((window) => window.bytes).length).toBeLessThan(20_000);
  });

  test('keeps a byte that comes once, however late', () => {
    const bytes = long(RUSSIAN, 'koi8-r').fill(0x9c, 2 * BUFFER_BYTES, 2 * BUFFER_BYTES + 1);
    const { excerpts } = new Sampler().add(bytes).sample(true);
    expect(excerpts.some((window) => window.bytes.includes(0x9c))).toBe(true);
  });
});
