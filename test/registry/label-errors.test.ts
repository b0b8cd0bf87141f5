// Tests the messages and the fields of the errors for unknown and duplicate labels.
import { expect, test } from 'vitest';
import { createRegistry, defineEncoding, getCodec } from '../../src/index';
import { thrownBy } from '../support/helpers';
import { LATIN1_TABLE } from '../support/tables';

test.each([
  ['widnows-1251', /Did you mean windows-1251\?/],
  ['codepage 866', /Did you mean cp866, cp866nav\?/],
  ...['windows-1521', 'WIN867x1', 'cp4377', 'iso-8859-12', 'latin11', 'cp1'].map((label) => [
    label,
    /(See list|cp867\?)/,
  ]),
  ...['GSM 03.38', 'ISO_6937', 'T.61'].map((label) => [label, /take a prefix byte/]),
  ['koi8r2', /Did you mean koi8-r/],
  ['UTF-8', /not a single-byte encoding\. The functions transcode/],
  ['utf-32le', /not a single-byte encoding/],
  ['Shift_JIS', /not a single-byte encoding\. Plug it in .*useIconvLite/],
  [936, /not a single-byte encoding/],
  ['base64', /Use Buffer/],
  ['x'.repeat(1e6), /^.{0,150}$/],
])('the error for an unknown label gives advice (%#)', (label, advice) => {
  const error = thrownBy(() => getCodec(label));
  expect(error.code).toBe('ERR_UNKNOWN_ENCODING');
  expect(error.message).toMatch(advice);
});

test('label errors have their details as fields', () => {
  expect(thrownBy(() => getCodec('koi8r2'))).toMatchObject({
    label: 'koi8r2',
    suggestions: expect.arrayContaining(['koi8-r']),
  });
  expect(thrownBy(() => getCodec('gbk'))).toMatchObject({ family: 'cjk', suggestions: [] });
  expect(thrownBy(() => defineEncoding('l1', LATIN1_TABLE))).toMatchObject({
    label: 'l1',
    owner: 'iso-8859-1',
  });
});

test('the error for a duplicate label says whether the table is the same', () => {
  const { defineEncoding } = createRegistry();
  const { table } = getCodec(437);
  defineEncoding('till', table);
  const [same, other] = [[...table], table.with(0x9e, 0x20ac)].map((each) =>
    thrownBy(() => defineEncoding('Till', each)),
  );
  expect([same.code, other.code]).toEqual(Array(2).fill('ERR_DUPLICATE_ENCODING'));
  expect(same.message).toMatch(/has the same table.*isRegistered\(\).*createCodec\(\)/);
  expect(other.message).toMatch(/label of till, which is defined differently.*createCodec\(\)/);
  expect(() => defineEncoding('till', table, { encodeOnly: [[0x20ac, 0x45]] })).toThrow(
    'differently',
  );
});

test.each([
  ['UNOX', []],
  ['UNOY', []],
  ['IBMXT', []],
  ['ANSI', []],
  ['acsii', ['us-ascii']],
  ['macintsh', ['macintosh']],
])('%s suggests %j', (label, suggestions) => {
  expect(thrownBy(() => getCodec(label)).suggestions).toEqual(suggestions);
});

test.each(['ANSEL', 'ANSI Z39.47', 'MARC-8', 'ISO 6937'])(
  'the error for %s explains that the encoding has prefix bytes',
  (label) => {
    expect(thrownBy(() => getCodec(label))).toMatchObject({
      family: 'prefixing',
      message: expect.stringContaining('prefix byte'),
    });
  },
);

test('a label with a suffix of iconv points to the option errors', () => {
  expect(() => getCodec('cp437//TRANSLIT')).toThrow('use the option errors');
});
