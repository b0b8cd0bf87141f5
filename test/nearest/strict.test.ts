// Tests `transliterator({ strict: true })`.
import { expect, test } from 'vitest';
import { DecodeError, EncodeError, encode, transcode, transliterator } from '../../src/index';
import { thrownBy } from '../support/helpers';

const errors = transliterator({ strict: true });

test('a real question mark is no failure', () => {
  expect(String(encode('Ok？ ¿Qué? ؟', 'ascii', { errors }))).toBe('Ok? ?Que? ?');
});

test.each([
  ['5 寿司', 'ascii', 2],
  ['E£', 'ascii', 1],
  ['0.3\u0305', 'ascii', 3],
  ['1½²', 'ascii', 1],
  ['a\ud800', 'ascii', 1],
  ['a\ud800', 'utf-8', 1],
])('%j in %s throws for the character at index %d', (text, encoding, index) => {
  for (const handler of [errors, (problem) => errors(problem)]) {
    const error = thrownBy(() => encode(text, encoding, { errors: handler }));
    expect(error).toBeInstanceOf(EncodeError);
    expect([error.index, error.codePoint]).toEqual([index, text.codePointAt(index)]);
    expect(error.message).toContain('no approximation');
  }
});

test('an invalid byte throws a DecodeError', () => {
  const error = thrownBy(() => transcode([0x61, 0xff], 'utf-8', 'ascii', { errors }));
  expect([error.constructor, error.index, error.byte]).toEqual([DecodeError, 1, 0xff]);
});

test('strict combines with a language, and must be a boolean', () => {
  const german = { errors: transliterator({ language: 'de-AT', strict: true }) };
  expect(String(encode('Müller', 'ascii', german))).toBe('Mueller');
  expect(() => encode('Müller 日', 'ascii', german)).toThrow(EncodeError);
  expect(() => transliterator({ strict: 1 })).toThrow('strict must be true or false');
});
