// Measures how often the detector is right on large sets of generated inputs.
import { describe, expect, test } from 'vitest';
import { artCases, textCases } from '../../scripts/detection/cases';
import { tableCases, unfamiliarCases } from '../../scripts/detection/hard-cases';
import { LANGUAGES } from '../../src/detection/model/data';
import { judge, share } from '../support/detection';

describe('on public text that the model has not seen', () => {
  const results = [...textCases(2), ...artCases(30)].map(({ kind, bytes, encoding, language }) => {
    const { best, isRight, isSure } = judge({ bytes, encoding });
    return { kind, isRight, isSure, hasLanguage: best?.language === language };
  });

  test.each([
    ['prose', 0.995],
    ['200 bytes', 0.985],
    ['40 bytes', 0.975],
    ['file name', 0.975],
    ['CSV', 0.985],
    ['records', 0.985],
    ['subtitles', 0.985],
    ['HTML', 0.95],
    ['NFO art', 1],
  ])('%s is read right at least %f of the time', (kind, least) => {
    expect(
      share(
        results.filter((result) => result.kind === kind),
        ({ isRight }) => isRight,
      ),
    ).toBeGreaterThanOrEqual(least);
  });

  test('a sure guess is right, and most guesses are sure', () => {
    const sure = results.filter(({ isSure }) => isSure);
    expect(share(sure, ({ isRight }) => isRight)).toBeGreaterThanOrEqual(0.995);
    expect(sure.length / results.length).toBeGreaterThan(0.85);
  });

  test('the language of prose is detected', () => {
    expect(
      share(
        results.filter(({ kind }) => kind === 'prose'),
        ({ hasLanguage }) => hasLanguage,
      ),
    ).toBeGreaterThan(0.95);
  });
});

test('the model has 50 languages or more', () => {
  expect(new Set(LANGUAGES.map(({ tag }) => tag)).size).toBeGreaterThanOrEqual(50);
});

test('tables that repeat one symbol or name all get a guess, and no sure guess is wrong', () => {
  const results = tableCases(2).map(judge);
  expect(results.filter(({ best, isSure, isRight }) => !best || (isSure && !isRight))).toEqual([]);
  expect(share(results, ({ isRight }) => isRight)).toBeGreaterThanOrEqual(0.85);
});

test('a language or code page that the model lacks is usually read right, and rarely sure and wrong', () => {
  const results = unfamiliarCases().map(judge);
  expect(share(results, ({ isSure, isRight }) => isSure && !isRight)).toBeLessThan(0.04);
  expect(share(results, ({ isRight }) => isRight)).toBeGreaterThan(0.8);
});
