// Tests the sampler, which keeps a small summary of an input of any size.
import { describe, expect, test } from 'vitest';
import { udhrHalves } from '../../../scripts/udhr';
import { BUFFER_BYTES, Sampler } from '../../../src/detection/sampling/sampler';
import { encode } from '../../../src/index';
import { chunksOf } from '../../support/arbitraries';
import { dbfOf } from '../../support/dbf';
import { guessedEncodings } from '../../support/detection';
import { RUSSIAN } from '../../support/inputs';

describe('the sampler', () => {
  const long = (text, page) => Buffer.alloc(3 * BUFFER_BYTES, page ? encode(text, page) : text);
  test.each([
    ['a page', long(RUSSIAN, 866)],
    ['UTF-8', long(RUSSIAN)],
    ['a mixture', Buffer.concat([long('plain\n'), long(RUSSIAN, 1251), long('室内😀')])],
    ['a DBF', dbfOf(long(RUSSIAN, 1251))],
  ])('keeps the same small sample of %s, however the input is split', (_name, bytes) => {
    const whole = new Sampler().add(bytes).sample(true);
    for (const longest of [99, BUFFER_BYTES]) {
      const sampler = new Sampler();
      for (const chunk of chunksOf(bytes, 1, longest)) sampler.add(chunk);
      expect(sampler.sample(true)).toEqual(whole);
    }
    expect(whole.excerpts.flatMap((excerpt) => excerpt.bytes).length).toBeLessThan(20_000);
  });

  test('keeps a byte value that occurs only once, late in the input', () => {
    const bytes = long(RUSSIAN, 'koi8-r').fill(0x9c, 2 * BUFFER_BYTES, 2 * BUFFER_BYTES + 1);
    const { excerpts } = new Sampler().add(bytes).sample(true);
    expect(excerpts.some((excerpt) => excerpt.bytes.includes(0x9c))).toBe(true);
  });
});

test('the code page is detected even if the first non-ASCII byte follows 8 MiB of ASCII', () => {
  const late = encode(udhrHalves('pol').heldOut, 'cp852', { errors: 'ignore' });
  expect(
    guessedEncodings(Buffer.concat([Buffer.alloc(2 ** 23, 'id;name;amount\n'), late]))[0],
  ).toBe('cp852');
});
