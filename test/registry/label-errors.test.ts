import { expect, test } from 'vitest';
import { createRegistry, decode, getCodec } from '../../src/index';
import { thrownBy } from '../support/helpers';

test('a second definition says whether the table is the same', () => {
  const { defineEncoding } = createRegistry();
  const { table } = getCodec(437);
  defineEncoding('till', table);
  const [same, other] = [[...table], table.with(0x9e, 0x20ac)].map((each) =>
    thrownBy(() => defineEncoding('Till', each)),
  );
  expect([same.code, other.code]).toEqual(Array(2).fill('ERR_DUPLICATE_ENCODING'));
  expect(same.message).toMatch(/has the same table.*isRegistered\(\).*createCodec\(\)/);
  expect(other.message).toMatch(/label of till\. Choose another name.*createCodec\(\)/);
});

// The meanings are those of code list 0001 in ISO 9735, and of GEDCOM's CHAR line.
test.each([
  ['UNOA', 'us-ascii'],
  ['UNOB', 'us-ascii'],
  ...Object.entries({ C: 1, D: 2, E: 5, F: 7, G: 3, H: 4, I: 6, J: 8, K: 9, L: 15 }).map(
    ([level, part]) => [`UNO${level}`, `iso-8859-${part}`],
  ),
  ['IBMPC', 'cp437'],
])('%s selects %s', (label, name) => expect(getCodec(label).name).toBe(name));

test.each(['UNOW', 'unicode-1-1-utf-8'])('%s selects UTF-8', (label) => {
  expect(decode([0xc3, 0xa9], label)).toBe('é');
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

test.each(['ANSEL', 'ANSI Z39.47', 'MARC-8', 'ISO 6937'])('%s is explained', (label) => {
  expect(thrownBy(() => getCodec(label))).toMatchObject({
    family: 'prefixing',
    message: expect.stringContaining('prefix byte'),
  });
});
