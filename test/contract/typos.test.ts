// Tests the error messages that point out a misspelled or misplaced option.
import { expect, test } from 'vitest';
import { detectAndDecode } from '../../src/detect';
import { byteLength, decode, encode, getCodec, transcode, transliterate } from '../../src/index';
import { decodeStream } from '../../src/stream';
import { thrownBy } from '../support/helpers';

const FAILING_CALLS = [
  (options) => encode('€', 437, options),
  (options) => encode('\ud800', 'utf-8', options),
  (options) => getCodec(437).encode('€', options),
  (options) => decode([0xaa], 1253, options),
  (options) => decode([0xaa], 'utf-8', options),
];

test.each([
  [{ error: 'replace' }, 'There is no option "error". Did you mean errors?'],
  [{ Erorrs: 'replace' }, 'no option "Erorrs". Did you mean errors?'],
  [{ onError: 'ignore' }, 'no option "onError". Did you mean errors?'],
  [{ fatal: false }, 'no option "fatal". Did you mean errors?'],
  [{ replacement: '*' }, "needs errors: 'replace'"],
  ['replace', '"replace" in place of the options'],
  [transliterate, 'a function in place of the options'],
])('the options %o give the usual error, with a hint', (options, hint) => {
  for (const call of FAILING_CALLS) {
    const error = thrownBy(() => call(options));
    expect([error.code, error.index]).toEqual([thrownBy(call).code, 0]);
    expect(error.message).toContain(hint);
  }
});

test.each([
  { highWaterMark: 1 },
  { callback: 1 },
  { errors: 'strict', onError: 1 },
  {},
  '0',
  0,
  null,
])('the options %o give the usual advice', (options) => {
  for (const call of FAILING_CALLS)
    expect(thrownBy(() => call(options)).message).toBe(thrownBy(call).message);
});

test('only an option that could have helped is suggested', () => {
  const options = { normalise: true, fallBack: 'cp1252' };
  expect(() => encode('u\u0308', 437, options)).toThrow('Did you mean normalize?');
  expect(() => decode([0xe9], 'utf-8', options)).toThrow('Did you mean fallback?');
});

test('the other functions and the streams give the hint too', async () => {
  const options = { error: 'replace' };
  expect(() => byteLength('€', 437, options)).toThrow('Did you mean errors?');
  expect(() => transcode([0x80], 1252, 437, options)).toThrow('Did you mean errors?');
  await expect(decodeStream(1253, options).end(Buffer.of(0xaa)).toArray()).rejects.toThrow(
    'Did you mean errors?',
  );
  expect(() => detectAndDecode([0x4d, 0x81, 0x6c], { minConfidence: 1, lang: 'de' })).toThrow(
    'Did you mean language?',
  );
});

test('an unknown option is harmless, and is not looked at, if the conversion succeeds', () => {
  const options = new Proxy({ error: 'replace' }, { ownKeys: () => expect.unreachable() });
  expect([...encode('é', 437, options)]).toEqual([0x82]);
});

test("errors: 'transliterate' says to import the function", () => {
  expect(() => encode('a', 437, { errors: 'transliterate' })).toThrow("Import it from 'bytepage'");
  expect(() => decode([], 437, { errors: 'transliterate' })).toThrow('errors must be');
});
