// Compares `findSuspects` with a reference implementation, on random UTF-8 that contains errors.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../scripts/random';
import { seeds } from '../support/arbitraries';
import { loadVariants } from '../support/helpers';

const CONTINUATION = '[\\x80-\\xbf]';
const SEQUENCE = `[\\xc0-\\xdf]${CONTINUATION}|[\\xe0-\\xef]${CONTINUATION}{2}|[\\xf0-\\xff]${CONTINUATION}{3}`;
const PARTIAL_SEQUENCE = `[\\xc0-\\xdf]|[\\xe0-\\xef]${CONTINUATION}?|[\\xf0-\\xff]${CONTINUATION}{0,2}`;
const WHOLE_RUN = new RegExp(`(?<![\\x80-\\xff])(?:${SEQUENCE})+(?![\\x80-\\xff])`, 'g');
const UP_TO_MALFORMED = new RegExp(`^(?:[^\\x80-\\xff]|${SEQUENCE})*(?:${PARTIAL_SEQUENCE})?`);

/** Computes the expected result of `findSuspects` with regular expressions. */
function reference(block, isFamiliar, check) {
  const text = Buffer.from(block).toString('latin1');
  const unfamiliar = block.findIndex((byte) => !isFamiliar(byte));
  const limit = check === 'malformed' ? UP_TO_MALFORMED.exec(text)[0].length : block.length;
  const first = unfamiliar < 0 ? limit : Math.min(unfamiliar, limit);
  const runs = check === 'runs' ? [...text.matchAll(WHOLE_RUN)] : [];
  const runEnds = runs.map((run) => run.index + run[0].length).filter((end) => end <= first);
  return { first, runEnds };
}

/** Returns `length` bytes of UTF-8 with sequences of 1 to 4 bytes, mixed with random bytes. */
function dirtyUtf8(seed, length) {
  const below = seededRandom(seed);
  const rarity = [3, 20, 400][below(3)];
  const parts = Array.from({ length }, () =>
    below(rarity) ? Buffer.from(['a', ' ', 'é', 'я', '€', '😀'][below(6)]) : Buffer.of(below(256)),
  );
  return Uint8Array.from(Buffer.concat(parts).subarray(0, length));
}

describe.each(await loadVariants())('the %s variant', (_name, { suspects }) => {
  test.each(['malformed', 'runs', 'none'])('agrees with the reference on %s', (check) => {
    const property = fc.property(seeds, fc.nat(300), fc.uniqueArray(fc.nat(255)), (...given) => {
      const [seed, length, unfamiliar] = given;
      const block = dirtyUtf8(seed, length);
      const isFamiliar = (byte) => !unfamiliar.includes(byte);
      const found = suspects.findSuspects(block, new suspects.ByteSet(isFamiliar), check);
      expect(found).toEqual(reference(block, isFamiliar, check));
    });
    fc.assert(property, { numRuns: 1000 });
  });
});
