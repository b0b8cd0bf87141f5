// Helpers for the tests of the detector.
import iconv from 'iconv-lite';
import { expect } from 'vitest';
import { Detector, detect } from '../../src/detect';
import { decode, encode } from '../../src/index';

/** The lowest confidence at which a guess counts as sure. */
export const SURE = 0.95;

/** Returns the fraction of `items` for which `predicate` is true. */
export const share = (items, predicate) => items.filter(predicate).length / items.length;

export const guessedEncodings = (bytes, options) =>
  detect(bytes, options).map(({ encoding }) => encoding);

export const verdictOn = (bytes, options) => new Detector(options).write(bytes).end();

/** Returns the best guess for `bytes`, whether it gives the right text, and whether it is sure. */
export function judge({ bytes, encoding }) {
  const [best] = detect(bytes);
  const isRight = best?.codec?.decode(bytes, { errors: 'replace' }) === decode(bytes, encoding);
  return { best, isRight, isSure: best?.confidence >= SURE };
}

export const judgeText = (text, encoding) => judge({ bytes: encode(text, encoding), encoding });

/** Checks that the verdict on the encoded text is sure, and that its best guess is right. */
export function expectSure(text, encoding, options) {
  const bytes = iconv.encode(text, encoding);
  const { isSure, guesses } = verdictOn(bytes, options);
  expect([isSure, guesses[0].codec.decode(bytes) === iconv.decode(bytes, encoding)]).toEqual([
    true,
    true,
  ]);
}
