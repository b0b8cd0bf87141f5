// Tests detection of ASCII, UTF-8 and UTF-16, alone or mixed with a code page.
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { mixtureCases } from '../../../scripts/detection/hard-cases';
import { udhrHalves, udhrText } from '../../../scripts/udhr';
import { detect, detectAndDecode } from '../../../src/detect';
import { encode } from '../../../src/index';
import { guessedEncodings, SURE, verdictOn } from '../../support/detection';

test.each(['', 'plain text\r\n', 'user@example.com', '@@@@', '\x1b[1mbold\x1b[0m'])(
  '%j is ASCII',
  (text) => {
    expect(detectAndDecode(Buffer.from(text))).toMatchObject({ encoding: 'us-ascii', text });
  },
);

test.each(['eng', 'rus', 'tha', 'cmn_hans', 'jpn', 'kor', 'hin'])(
  'UTF-8 and UTF-16 are detected for %s, with or without a BOM',
  (code) => {
    const text = `${udhrText(code).slice(0, 300)}—`;
    for (const encoding of ['utf-8', 'utf-16le', 'utf-16be']) {
      for (const addBOM of [false, true]) {
        expect(detectAndDecode(iconv.encode(text, encoding, { addBOM }))).toMatchObject({
          encoding,
          text,
        });
      }
    }
  },
);

test('UTF-8 is detected even if its last character is truncated', () => {
  expect(detectAndDecode(Buffer.from('Привет').subarray(0, -1))).toMatchObject({
    encoding: 'utf-8',
    text: 'Приве\ufffd',
  });
  expect(guessedEncodings(Buffer.from('wait…').subarray(0, -1))[0]).toBe('utf-8');
  expect(guessedEncodings(encode('un café', 1252))[0]).toBe('windows-1252');
});

test('a repeated word that is valid UTF-8 by chance gets no sure guess', () => {
  expect(detect(encode('1;так\n'.repeat(99), 866))[0].confidence).toBeLessThan(SURE);
  expect(detect(Buffer.from('1;Köln\n'.repeat(99)))[0]).toEqual({
    encoding: 'utf-8',
    confidence: 0.999,
  });
});

test.each(['Hello, world\n\0', 'Grüße aus Köln\r\n\0'])('%j is not mistaken for UTF-16', (text) => {
  expect(Buffer.byteLength(text) % 2).toBe(0);
  expect(detect(Buffer.from(text))[0].encoding).toMatch(/us-ascii|utf-8/);
});

test('UTF-8 mixed with a code page gets no sure guess, wherever each part is', () => {
  expect(mixtureCases().filter(({ bytes }) => detect(bytes)[0]?.confidence >= SURE)).toEqual([]);
  const late = Buffer.concat([Buffer.of(0xa9), Buffer.alloc(5000, 'a '), Buffer.from('Привет')]);
  const stray = Buffer.concat([
    encode(udhrHalves('deu_1996').heldOut, 1252, { errors: 'ignore' }),
    Buffer.from('für'),
  ]);
  const withBom = Buffer.concat([Buffer.from('\ufeffПривет '), encode('café ', 1252)]);
  expect([detect(late), detect(withBom)]).toEqual([[], []]);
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
])('%s in %d gets no sure guess if it contains the UTF-8 line %j', (code, page, line) => {
  const prose = encode(udhrHalves(code).heldOut, page, { errors: 'ignore' });
  const [best] = detect(Buffer.concat([prose, Buffer.from(`\n${line}\n`), prose]));
  expect(best?.confidence ?? 0).toBeLessThan(SURE);
});

test.each(['OK', 'Ошибка доступа', 'Größe'])(
  'UTF-16 with the 8-bit line %j appended is unsupported',
  (line) => {
    const appended = iconv.encode(`${line}\r\n`, /ö/.test(line) ? 'cp1252' : 'cp1251');
    expect(verdictOn(Buffer.concat([iconv.encode('Log\r\n', 'utf-16'), appended])).kind).toBe(
      'unsupported',
    );
  },
);
