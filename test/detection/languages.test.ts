// Checks each language that the detector knows in each code page that people have used for it.
import { expect, test } from 'vitest';
import { LANGUAGE_PAGES, sentenceCases } from '../../scripts/detection/language-pages';
import { LANGUAGES } from '../../src/detection/model/data';
import { foldVariant } from '../../src/detection/model/format';
import { decode } from '../../src/index';
import { share, verdictOn } from '../support/detection';

const tags = [...new Set(LANGUAGES.map(({ tag }) => tag))].filter((tag) => tag !== 'und');

/** A verdict may be sure of Romanian `ş` for `ș`, because readers take them for one letter. */
const textOf = (bytes, encoding) =>
  Array.from(decode(bytes, encoding, { errors: 'replace' }), foldVariant).join('');

/** Similar code pages often give a sentence the same bytes, which need only one verdict. */
const sureGuesses = new Map();

function sureGuessFor(bytes) {
  const key = bytes.toString('latin1');
  if (!sureGuesses.has(key)) {
    const { isSure, guesses } = verdictOn(bytes);
    sureGuesses.set(key, isSure ? guesses[0].encoding : undefined);
  }
  return sureGuesses.get(key);
}

function isSureAndWrong({ bytes, encoding }) {
  const guess = sureGuessFor(bytes);
  if (guess === undefined || guess === encoding) return false;
  return textOf(bytes, guess) !== textOf(bytes, encoding);
}

test.each(tags)('%s is sure and wrong in at most 1% of its sentences, in each code page', (tag) => {
  const pairs = LANGUAGE_PAGES.filter(({ language }) => language === tag);
  const sets = pairs.map(sentenceCases).filter((cases) => cases.length);
  expect(sets.length).toBeGreaterThan(0);
  const failing = sets.filter((cases) => share(cases, isSureAndWrong) > 0.01);
  expect(failing.map(([{ encoding }]) => encoding)).toEqual([]);
});
