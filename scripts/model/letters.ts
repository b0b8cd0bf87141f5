// Computes the statistics of one language from its training text: how often each letter and
// each pair of letters occurs, and which short words are typical.
//
// In this file, "cost" means `-Math.log(probability)`, and a letter's "rarity" means
// `-Math.log(frequency)`. For both, a higher value means less likely.
import {
  foldLetter,
  LONE_LETTER_PENALTY,
  PAIR_STEP,
  PAIR_ZERO,
  type PackedLanguage,
  type PackedPairs,
  RARITY_STEP,
  SHORT_WORD_LETTERS,
} from '../../src/detection/model/format';
import { corpusOf } from './corpus';
import { Counts, toDigit } from './counts';
import type { LanguageSpec } from './languages';

/** The start and the end of a word are counted as this extra letter. */
const EDGE = '_';
/**
 * The training text has too few Arabic and Hebrew vowel marks to show how a text uses them when it
 * uses them at all. They are removed, and model/characters.ts gives them fixed rarities.
 */
const VOWEL_MARKS = /[\u05b0-\u05bd\u064b-\u0652]/g;
const ASCII_LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/**
 * A letter is stored for a language only if it makes up at least this fraction of the text. The
 * detector scores rarer letters as foreign letters.
 */
const MIN_LETTER_SHARE = 0.00006;
/**
 * Besides the statistics of each language, the detector has combined statistics for all the
 * languages of a script, such as Latin. These include a letter only if it makes up at least
 * this fraction of the training text. The limit is low, so that letters that occur only in
 * less common languages are kept.
 */
const MIN_POOL_LETTER_SHARE = 0.00001;
/**
 * Each word's count is raised to this power. This reduces the influence of words that are frequent
 * in the training text only because of its topic.
 */
const WORD_COUNT_EXPONENT = 0.85;
/**
 * Keeps the statistics of letter pairs from being extreme when there is little data. The
 * counts are adjusted as if each letter had occurred this many more times, each time
 * followed by a random letter of the language. For example, if a rare letter occurs only
 * twice, both times before "a", other letters after it are still treated as plausible.
 */
const PRIOR_OBSERVATIONS = 25;
/**
 * This is added to the number of times that each pair of adjacent letters occurs in the
 * training text. A pair that contains a rare letter may have a count of 0 just by chance,
 * and should not be rated as nearly impossible.
 */
const EXTRA_PAIR_COUNT = 0.1;
// How many common short words are stored for each language. There is one limit for words
// with a non-ASCII letter, and one for ASCII words. Storing more words would make the
// detector's data larger, but would improve detection only a little.
const MAX_NON_ASCII_WORDS = 20;
const MAX_ASCII_WORDS = 17;
/**
 * The detector favours a language if the input has one of its common short words, such as
 * "und" in German. This is the largest bonus that one word can give. The unit is the nat (a
 * natural logarithm of a probability).
 */
const MAX_WORD_BONUS = 8;
/**
 * A short word is stored as typical of its language only if its count in the training text
 * is at least this number. A rarer word may be in that text only by chance.
 */
const MIN_WORD_COUNT = 5;

/**
 * Splits each Vietnamese letter that has a tone into a base letter and a combining tone mark.
 * windows-1258 stores tones in this way, although it also has some precomposed letters.
 */
function separateTones(text: string): string {
  return text.replace(/\p{L}/gu, (letter) => {
    const parts = letter.normalize('NFD');
    const [tone = ''] = /[\u0300\u0301\u0303\u0309\u0323]/.exec(parts) ?? [];
    return parts.replace(tone, '').normalize() + tone;
  });
}

/**
 * Counts how often each word occurs in a language's training text, after converting the
 * words to lower case. The text comes from several sources, and the counts from each source
 * are multiplied by the weight of that source.
 */
export function countWords(spec: LanguageSpec): Counts {
  const wordInScript = new RegExp(`^[\\p{sc=${spec.script}}\\p{Mn}]+$`, 'u');
  const words = new Counts();
  for (const [text, weight] of corpusOf(spec)) {
    const counts = new Counts();
    const plain = text.normalize().replace(VOWEL_MARKS, '');
    const normalized = spec.tag === 'vi' ? separateTones(plain) : plain;
    for (const word of normalized.match(/(?:(?![ªº])[\p{Lu}\p{Ll}\p{Lo}\p{Mn}ๆ])+/gu) ?? []) {
      const letters = Array.from(word, foldLetter);
      const folded = (spec.isVisual ? letters.reverse() : letters).join('');
      if (wordInScript.test(folded)) counts.add(folded, 1);
    }
    for (const [word, count] of counts) words.add(word, weight * count ** WORD_COUNT_EXPONENT);
  }
  return words;
}

/**
 * Chooses the common short words of a language, and gives each a bonus. When the detector
 * finds such a word in a text, the bonus makes that language more likely. The result has
 * the format of `PackedLanguage.words`.
 *
 * `costOf` predicts a word's frequency from its letters alone, and returns
 * `-Math.log(frequency)`. A word that occurs much more often than predicted gets a high
 * bonus.
 */
function packShortWords(words: Counts, costOf: (word: string) => number): string {
  const total = words.sum();
  const scored = [...words]
    .filter(([word, count]) => word.length <= SHORT_WORD_LETTERS && count >= MIN_WORD_COUNT)
    .map(([word, count]) => {
      const gain =
        costOf(word) + Math.log(count / total) + (word.length === 1 ? LONE_LETTER_PENALTY : 0);
      const bonus = Math.min(Math.round(gain), MAX_WORD_BONUS);
      return { word, bonus, totalBonus: bonus * count };
    })
    .filter(({ bonus }) => bonus > 0)
    .sort((a, b) => b.totalBonus - a.totalBonus);
  const isAscii = (word: string): boolean => /^[a-z]+$/.test(word);
  const kept = [
    ...scored.filter(({ word }) => !isAscii(word)).slice(0, MAX_NON_ASCII_WORDS),
    ...scored.filter(({ word }) => isAscii(word)).slice(0, MAX_ASCII_WORDS),
  ];
  return [...new Set(kept.map(({ bonus }) => bonus))]
    .sort()
    .flatMap((bonus) => [
      bonus,
      ...kept.flatMap((each) => (each.bonus === bonus ? each.word : [])).sort(),
    ])
    .join(' ');
}

/**
 * Counts each letter and each pair of adjacent letters in `words`. `total` is the number of
 * letters. The boundary of a word counts as an extra letter, `_`. For example, "on" has the
 * three letters `o`, `n` and `_`, and the pairs `_o`, `on` and `n_`.
 */
function countLettersAndPairs(words: Counts): { counts: Counts; total: number } {
  const counts = new Counts();
  let total = 0;
  for (const [word, weight] of words) {
    const padded = EDGE + word + EDGE;
    for (let at = 1; at < padded.length; at++, total += weight) {
      for (const key of [padded[at], padded.slice(at - 1, at + 1)]) counts.add(key, weight);
    }
  }
  return { counts, total };
}

/**
 * Computes the statistics that the encoding detector stores for one language: its letter
 * frequencies, letter pairs and common short words. `words` says how often each word occurs
 * in the training text.
 */
export function learnLanguage(
  spec: LanguageSpec,
  words: Counts,
): PackedLanguage & { pairs: PackedPairs } {
  const isPool = spec.tag === 'und';
  const { counts, total } = countLettersAndPairs(words);
  const minCount = (isPool ? MIN_POOL_LETTER_SHARE : MIN_LETTER_SHARE) * total;
  const seen = [...counts.keys()].filter((key) => key.length === 1 && counts.of(key) >= minCount);
  const letters = [...new Set([...seen, ...(spec.script === 'Latin' ? ASCII_LETTERS : '')])].sort();
  const shareOf = (letter: string): number => (counts.of(letter) + 1) / total;
  // Returns how unusual it is for `second` to follow `first`, as the log of the expected
  // count divided by the real count. The expected count assumes that letters occur in random
  // order. So the result is positive for a rare pair such as English "hh", and negative for
  // "th".
  const pairCost = (first: string, second: string): number => {
    const smoothing = PRIOR_OBSERVATIONS * shareOf(second) + EXTRA_PAIR_COUNT;
    const expected = counts.of(first) * shareOf(second);
    return Math.log((expected + smoothing) / (counts.of(first + second) + smoothing));
  };
  const costOf = (word: string): number =>
    [...(word + EDGE)].reduce(
      (sum, letter, at) => sum + pairCost(word[at - 1] ?? EDGE, letter) - Math.log(shareOf(letter)),
      0,
    );
  return {
    tag: spec.tag,
    weight: spec.weight,
    letters: letters.join(''),
    rarities: letters.map((letter) => toDigit(-Math.log(shareOf(letter)) / RARITY_STEP)).join(''),
    pairs: letters
      .map((first) =>
        letters
          .map((second) => toDigit(PAIR_ZERO + pairCost(first, second) / PAIR_STEP, 9))
          .join(''),
      )
      .join(''),
    words: isPool ? '' : packShortWords(words, costOf),
  };
}
