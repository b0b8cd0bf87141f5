import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { useIconvLite } from '../../src/iconv-lite';
import { decode, transcode } from '../../src/index';
import { decodeStep, transcodeStep } from '../../src/streams/steps';
import { bytesOf, thrownBy } from '../support/helpers';
import { runInChunks } from '../support/plugins';

useIconvLite(iconv);

const PARTS = ['EF BB BF', 'FF FE', 'FE FF', '41', '00', 'C3 A9', '41'.repeat(50)].map(bytesOf);
const inputs = fc.array(fc.constantFrom(...PARTS), { maxLength: 5 }).map(Buffer.concat);

test.each(['utf-8', 'utf-16', 'utf-16le', 'utf-16be'])(
  '%s is read as TextDecoder does',
  (label) => {
    const options = { ignoreBOM: true, errors: 'replace' };
    fc.assert(
      fc.property(inputs, (bytes) => {
        const expected = new TextDecoder(label, { ignoreBOM: true }).decode(bytes);
        const results = [
          decode(bytes, label, options),
          transcode(bytes, label, 'utf-8', options),
          runInChunks(decodeStep(label, options), bytes, [1]),
          runInChunks(transcodeStep(label, 'utf-8', options), bytes, [1, 2]),
        ];
        expect(results.map(String)).toEqual(results.map(() => expected));
      }),
    );
  },
);

test('a field that starts with FF FE does not switch to UTF-16', () => {
  const record = bytesOf('20 FF FE 41 42');
  expect(thrownBy(() => decode(record, 'utf-8', 1, 5, { ignoreBOM: true })).index).toBe(1);
  expect(decode(record, 'utf-8', 1, 5, { ignoreBOM: true, fallback: 1251 })).toBe('яюAB');
});

test.each(['utf-32le', 'utf-32be', 'utf-7', 'cesu-8'])('the plug-in %s keeps its BOM', (label) => {
  const bytes = iconv.encode('\ufeffé', label);
  expect([decode(bytes, label), decode(bytes, label, { ignoreBOM: true })]).toEqual([
    'é',
    '\ufeffé',
  ]);
});

test('ignoreBOM must be a boolean', () => {
  expect(() => decode([], 'utf-8', { ignoreBOM: 1 })).toThrow('ignoreBOM must be true or false');
});
