// Checks the size of bundles that use the package, and that unused code is left out.
import { gzipSync } from 'node:zlib';
import { expect, inject, test } from 'vitest';
import { MANIFEST } from '../../scripts/tables/manifest';
import { temporaryFolder } from '../support/helpers';
import { projectWith } from '../support/installed';

const { bundle } = projectWith(inject('tarball'), temporaryFolder());

const withTable = (names, table = 'cp437') =>
  `export ${names} from 'bytepage/core'; export { default } from 'bytepage/tables/${table}';`;
const sizeOf = (source, options) => gzipSync(bundle(source, options), { level: 9 }).length;

test.each([
  ['the main entry point', 73_000, "export * from 'bytepage';"],
  ['decode and encode', 47_000, "export { decode, encode } from 'bytepage';"],
  ['createRegistry and a table', 17_000, withTable('{ createRegistry }')],
  ['all of core and a table', 29_500, withTable('*')],
])('%s, minified and gzipped, takes at most %i bytes', (name, limit, source) => {
  console.log(`${name}: ${sizeOf(source)} bytes`);
  expect(sizeOf(source)).toBeLessThanOrEqual(limit);
});

test('detection adds at most 66 KB to the main entry point', () => {
  const main = "export * from 'bytepage';";
  const added = sizeOf(`${main} export * from 'bytepage/detect';`) - sizeOf(main);
  console.log(`detection: ${added} bytes`);
  expect(added).toBeLessThanOrEqual(66_000);
});

test('createCodec and any one table take at most 15 KB', () => {
  const sizes = MANIFEST.map(({ name }) => sizeOf(withTable('{ createCodec }', name)));
  console.log(`createCodec and a table: ${Math.min(...sizes)} to ${Math.max(...sizes)} bytes`);
  expect(Math.max(...sizes)).toBeLessThanOrEqual(15_000);
});

test('transliteration and Arabic shaping are bundled only if they are imported', () => {
  const traces = (names) => bundle(`export { ${names} } from 'bytepage';`).match(/shch|NFKC|sht/g);
  expect(traces('decode, encode, transcode, DecoderStream, createRegistry')).toBeNull();
  expect([traces('transliterate'), traces('shapeArabic')]).not.toContain(null);
  expect(
    [traces('transliterate'), traces('transliterator')].map((found) => found.includes('sht')),
  ).toEqual([false, true]);
});
