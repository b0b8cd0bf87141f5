// Tests that a BOM, the chunks and the library's internal block boundaries never change a text.
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { autoDecodeStream, detectAndDecode } from '../../src/detect';
import { LONG_HOLD, MAX_CHECKED_LINE, SHORT_HOLD } from '../../src/detection/decoding/auto-reader';
import { BUFFER_BYTES } from '../../src/detection/sampling/sampler';
import { decode, transcode } from '../../src/index';
import { decodeStep } from '../../src/streams/steps';
import { BLOCK_BYTES } from '../../src/transcoding/converter';
import { LOOKAHEAD, MAX_LINE } from '../../src/transcoding/fallback-reader';
import { chunksOf, seeds } from '../support/arbitraries';
import { bytesOf } from '../support/helpers';
import { runInChunks } from '../support/plugins';

const BOM = Buffer.from('\ufeff');

describe('UTF-8 with a fallback', () => {
  test('does not take the last byte of a BOM for a letter before the text', () => {
    expect(decode(bytesOf('EF BB BF E2 82 AC 0A FC'), 'utf-8', { fallback: 1252 })).toBe('€\nü');
  });

  const pieces = fc.constantFrom(
    ...['€', 'é', 'я', '林', '©', 'Привет', 'a', ' ', '\n'].map((text) => Buffer.from(text)),
    ...['FC', 'C3', 'E2 82', 'BF'].map(bytesOf),
  );
  const inputs = fc.array(pieces, { maxLength: 8 }).map((parts) => Buffer.concat(parts));

  test('gives the same text with and without a BOM, in any chunks', () => {
    fc.assert(
      fc.property(inputs, fc.constantFrom(1252, 866, 1251), seeds, (bytes, fallback, seed) => {
        const expected = decode(bytes, 'utf-8', { fallback });
        for (const input of [bytes, Buffer.concat([BOM, bytes])]) {
          const lengths = chunksOf(input, seed, 3).map(({ length }) => length || 1);
          expect(decode(input, 'utf-8', { fallback })).toBe(expected);
          expect(runInChunks(decodeStep('utf-8', { fallback }), input, lengths)).toBe(expected);
        }
      }),
      { numRuns: 2000 },
    );
  });
});

const TEXT = 'Привет, это проверка. Жду вашего ответа, спасибо.\n';
const CONVERTER_BOUNDARIES = [MAX_LINE, BLOCK_BYTES, LOOKAHEAD, 2 * BLOCK_BYTES];
const DETECTOR_BOUNDARIES = [SHORT_HOLD, SHORT_HOLD + MAX_CHECKED_LINE, BUFFER_BYTES, LONG_HOLD];

/** Returns inputs in which `TEXT` starts at each byte offset around `boundary`, after ASCII. */
function inputsAround(boundary, encoding, filler) {
  const unit = encoding === 'utf-16le' ? 2 : 1;
  return Array.from({ length: 10 }, (_, step) => {
    const text = ''.padEnd(boundary / unit - 8 + step, filler) + TEXT;
    return { text, bytes: iconv.encode(text, encoding) };
  });
}

async function throughAutoStream(bytes) {
  return (await autoDecodeStream().end(bytes).toArray()).join('');
}

describe.each([
  ['windows-1251', 'one line', 'word '],
  ['windows-1251', 'short lines', 'a few words\n'],
  ['cp866', 'one line', 'word '],
  ['utf-8', 'one line', 'word '],
  ['utf-16le', 'one line', 'word '],
])('text in %s that starts near a boundary, after %s of ASCII', (encoding, _layout, filler) => {
  test.each(CONVERTER_BOUNDARIES)('is converted at offset %i', (boundary) => {
    const fallback = encoding === 'utf-8' ? 1251 : encoding;
    for (const { text, bytes } of inputsAround(boundary, encoding, filler)) {
      const results = [String(transcode(bytes, encoding, 'utf-8'))];
      if (encoding !== 'utf-16le')
        for (const input of [bytes, Buffer.concat([BOM, bytes])])
          results.push(decode(input, 'utf-8', { fallback }));
      expect(results.filter((result) => result !== text).length).toBe(0);
    }
  });

  test.each(DETECTOR_BOUNDARIES)('is detected at offset %i', async (boundary) => {
    for (const { text, bytes } of inputsAround(boundary, encoding, filler)) {
      expect(detectAndDecode(bytes).text === text).toBe(true);
      expect((await throughAutoStream(bytes)) === text).toBe(true);
    }
  });
});
