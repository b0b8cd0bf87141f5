// Computes the statistics of one language from its training text: how often each letter and each
// pair of letters occurs, and which short words are typical. src/detection/model/format.ts
// describes the result.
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

/** A letter is stored only if it has this share of the text. Rarer letters count as foreign. */
const MIN_LETTER_SHARE = 0.00006;
/** The limit for a pool is lower, to keep the letters that only less common languages have. */
const MIN_POOL_LETTER_SHARE = 0.00001;
/**
 * Each word's count is raised to this power. This reduces the influence of words that are frequent
 * in the training text only because of its topic.
 */
const WORD_COUNT_EXPONENT = 0.85;
/**
 * Each letter is counted as if it had occurred this many more times, before a random letter. If a
 * rare letter occurs only twice, both times before "a", other letters after it stay plausible.
 */
const PRIOR_OBSERVATIONS = 25;
/** This is added to each pair's count, because a rare pair may be absent just by chance. */
const EXTRA_PAIR_COUNT = 0.1;
// Storing more short words would make the model larger, but would improve it only a little.
const MAX_NON_ASCII_WORDS = 20;
const MAX_ASCII_WORDS = 17;
/** The largest bonus for one short word, in nats. */
const MAX_WORD_BONUS = 8;
/** A short word with a lower count than this may be in the training text only by chance. */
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

/** Counts the words of a language's training texts, in lower case and with each text's weight. */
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
 * Returns `PackedLanguage.words`. `costOf` predicts a word's cost from its letters alone. A word
 * that occurs much more often than predicted gets a high bonus.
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

/** For example, "on" has the letters `o`, `n` and `_`, and the pairs `_o`, `on` and `n_`. */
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
  // Compares a pair's count with the count that letters in random order would give. The result is
  // positive for a rare pair such as English "hh", and negative for "th".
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
