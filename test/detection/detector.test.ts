// Tests the `Detector` class, and that `detect` and `detectAndDecode` agree with its verdict.
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { Detector, detect, detectAndDecode } from '../../src/detect';
import { decode } from '../../src/index';
import { chunksOf } from '../support/arbitraries';
import { verdictOn } from '../support/detection';
import { thrownBy } from '../support/helpers';
import { INPUTS, RUSSIAN, raw } from '../support/inputs';

describe.each(INPUTS)('%s', (_name, bytes, kind, text) => {
  test(`is ${kind} and has the same guesses as detect, however it is split`, () => {
    const verdict = verdictOn(bytes);
    expect(verdict).toMatchObject({ kind, isSure: text !== undefined, guesses: detect(bytes) });
    for (const longest of [1, 7, 999]) {
      const detector = new Detector();
      for (const chunk of chunksOf(bytes, longest, longest)) detector.write(chunk);
      expect(detector.end()).toEqual(verdict);
    }
  });

  if (text === undefined)
    test('is refused by detectAndDecode if the guess must be sure', () => {
      expect(thrownBy(() => detectAndDecode(bytes, { minConfidence: 0.95 }))).toMatchObject({
        code: 'ERR_UNDETECTED_ENCODING',
        message: expect.stringContaining(kind),
        verdict: { kind },
      });
    });
  else
    test('can be decoded by the name of its first guess', () => {
      expect(decode(bytes, detect(bytes)[0].encoding)).toBe(text);
    });
});

test('the verdict names the declared label, and the fallback of a mixture', () => {
  expect(verdictOn(raw('<?xml version="1.0" encoding="Latin2"?>')).declared).toBe('Latin2');
  const mixture = Buffer.concat([iconv.encode(RUSSIAN, 'koi8-r'), Buffer.from('Привет\n')]);
  expect(verdictOn(mixture).fallback).toBe('koi8-r');
  expect(detectAndDecode(mixture, { fallback: 'koi8-r' })).toMatchObject({
    encoding: 'utf-8',
    fallback: 'koi8-r',
    text: `${RUSSIAN}Привет\n`,
  });
});

test('the fallback is never used for unsupported or binary input', () => {
  for (const [, bytes, kind] of INPUTS.filter(([, , kind]) => /unsupported|binary/.test(kind)))
    expect(thrownBy(() => detectAndDecode(bytes, { fallback: 1252 })).verdict.kind).toBe(kind);
});

test('a chunk may be reused once it has been written', () => {
  const chunk = iconv.encode(RUSSIAN, 'koi8-r');
  const detector = new Detector().write(chunk);
  chunk.fill(0);
  expect(detector.end().guesses[0].encoding).toBe('koi8-r');
});

test('invalid calls throw errors with the right codes', () => {
  const ended = new Detector();
  expect(ended.end()).toBe(ended.end());
  const codes = [
    () => ended.write([65]),
    () => new Detector().write('text'),
    () => new Detector({ start: 1 }),
    () => detectAndDecode([65], { minConfidence: 95 }),
    () => detectAndDecode([65], { minConfidence: '1' }),
    () => detectAndDecode([65], { fallback: 'nope' }),
  ].map((work) => thrownBy(work).code);
  expect(codes).toEqual([
    'ERR_INVALID_STATE',
    'ERR_INVALID_ARG_TYPE',
    'ERR_INVALID_ARG_VALUE',
    'ERR_OUT_OF_RANGE',
    'ERR_INVALID_ARG_TYPE',
    'ERR_UNKNOWN_ENCODING',
  ]);
});
