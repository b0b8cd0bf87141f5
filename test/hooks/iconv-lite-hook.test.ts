// Tests `extendIconvLite`, which adds our code pages to iconv-lite.
import { createRequire } from 'node:module';
import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { extendIconvLite } from '../../src/iconv-lite';
import { defineEncoding } from '../../src/index';
import { bytesOf, hexOf, thrownBy } from '../support/helpers';
import { CP437_WITH_EURO } from '../support/tables';

const require = createRequire(import.meta.url);

describe('extendIconvLite', () => {
  defineEncoding('receipt', CP437_WITH_EURO, { aliases: ['касса-7'] });

  describe.each(['iconv-lite', 'iconv-lite-0.6', 'iconv-lite-0.4'])('%s', (name) => {
    const iconv = require(name);
    extendIconvLite(iconv);
    extendIconvLite({ default: iconv });

    test('gets the code pages that it did not have', () => {
      expect(hexOf(iconv.encode('A[€', 'IBM037'))).toBe('C1 BA 6F');
      expect(iconv.decode(bytesOf('9E'), 'receipt')).toBe('€');
      expect(iconv.decode(bytesOf('5B FF'), 'iso646-de')).toBe('Ä\ufffd');
      expect([iconv.encodingExists('cp1047-lf'), iconv.encodingExists('7')]).toEqual([true, false]);
    });

    test('uses the year in our labels, and still ignores the year in its own labels', () => {
      const labels = [
        'ISO_5427:1981',
        'ISO_5427',
        'ISO_5427:1999',
        'ISO_8859-1:1987',
        'ISO_646.irv:1983',
      ];
      expect(labels.map((label) => iconv.decode(bytesOf('40'), label)).join('')).toBe('ґюю@@');
    });

    test('keeps its own tables', () => {
      expect(iconv.decode(bytesOf('DB'), 'macintosh') + iconv.decode(bytesOf('81'), 'cp1252')).toBe(
        '¤\ufffd',
      );
    });

    test('supports the added code pages in its streams', async () => {
      const encoded = await Readable.from(['A\ud83d', '\ude00', '\ud83d'])
        .pipe(iconv.encodeStream('cp037'))
        .toArray();
      expect(hexOf(Buffer.concat(encoded))).toBe('C1 6F 6F');
      expect(
        (await Readable.from(encoded).pipe(iconv.decodeStream('cp037')).toArray()).join(''),
      ).toBe('A??');
    });
  });

  test('also affects a library that uses iconv-lite', async () => {
    expect(
      await require('raw-body')(Readable.from([bytesOf('C8 89')]), { encoding: 'cp037' }),
    ).toBe('Hi');
  });

  test('rejects an argument that is not iconv-lite', () => {
    expect(thrownBy(() => extendIconvLite()).code).toBe('ERR_INVALID_ARG_TYPE');
  });
});
