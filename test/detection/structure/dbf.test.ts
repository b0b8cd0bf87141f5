// Tests detection of the code page of a dBASE table (DBF).
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { detect } from '../../../src/detect';
import { encode } from '../../../src/index';
import { dbfOf } from '../../support/dbf';
import { SURE, verdictOn } from '../../support/detection';
import { RUSSIAN } from '../../support/inputs';

test('a DBF is binary, and still has guesses for its text', () => {
  const { kind, guesses } = verdictOn(dbfOf(iconv.encode(RUSSIAN, 'cp866')));
  expect([kind, guesses[0].encoding]).toEqual(['binary', 'cp866']);
});

test('the code page of a DBF is detected from its text, or from its language driver byte', () => {
  for (const text of ['Москва, Тверская улица', RUSSIAN.repeat(50)])
    expect(detect(dbfOf(encode(text, 866)))[0]).toMatchObject({
      encoding: 'cp866',
      language: 'ru',
    });
  const [best] = detect(dbfOf(encode('Győr', 1250), 0xc8));
  expect([best.codec.decode([0xf5]), best.confidence > SURE]).toEqual(['ő', true]);
});

test('the last byte of each DBF record is sampled', () => {
  const header = Buffer.alloc(65);
  header.set([0x03, 124, 12, 20, 40, 0, 0, 0, 65, 0, 2, 0]);
  header.write('MARK', 32);
  header.write('C', 43);
  header[48] = 1;
  header[64] = 0x0d;
  header[29] = 0x65;
  const records = iconv.encode(
    [...'мж'.repeat(20)].map((letter) => ` ${letter}`).join(''),
    'cp866',
  );
  expect(detect(Buffer.concat([header, records]))[0].encoding).toBe('cp866');
});
