// Learns a language's letters, their pairs and its short words.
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
import { Counts, digit } from './counts';
import type { LanguageSpec } from './languages';

const EDGE = '_';
const ASCII_LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/** A rarer letter is left to the costs of foreign ones. A pool keeps its small languages' too. */
const MIN_SHARE = 0.00006;
const MIN_POOLED_SHARE = 0.00001;
/** A word's count is raised to this power, so that a text's favourite words do not pass for its language. */
const DAMPING = 0.85;
/** How many observations a letter needs before its own pairs count as much as the plain frequencies. */
const SMOOTHING = 25;
/** This is added to each pair's count. A rare letter's pairs are often missing by chance. */
const PAIR_SMOOTHING = 0.1;
/** How many short words are kept with letters beyond ASCII, and without. More no longer pay their size. */
const WORDS = [30, 20];
const MAX_BONUS = 8;
/** A word that was seen less often may be an accident of the text. */
const MIN_WORD_COUNT = 5;

/** windows-1258 writes a tone as a mark of its own, and for some letters may compose it. */
function withTonesApart(text: string): string {
  return text.replace(/\p{L}/gu, (letter) => {
    const parts = letter.normalize('NFD');
    const [tone = ''] = /[\u0300\u0301\u0303\u0309\u0323]/.exec(parts) ?? [];
    return parts.replace(tone, '').normalize() + tone;
  });
}

export function wordsOf(spec: LanguageSpec): Counts {
  const isOwn = new RegExp(`^[\\p{sc=${spec.script}}\\p{Mn}]+$`, 'u');
  const words = new Counts();
  for (const [text, weight] of corpusOf(spec)) {
    const counts = new Counts();
    const spelled = spec.tag === 'vi' ? withTonesApart(text.normalize()) : text.normalize();
    for (const word of spelled.match(/(?:(?![ªº])[\p{Lu}\p{Ll}\p{Lo}\p{Mn}ๆ])+/gu) ?? []) {
      const letters = Array.from(word, foldLetter);
      const folded = (spec.isVisual ? letters.reverse() : letters).join('');
      if (isOwn.test(folded)) counts.add(folded, 1);
    }
    for (const [word, count] of counts) words.add(word, weight * count ** DAMPING);
  }
  return words;
}

/** The words that their letters explain worst, for how often they stand, by their bonus. */
function tellingWords(words: Counts, costOf: (word: string) => number): string {
  const total = words.sum();
  const scored = [...words]
    .filter(([word, count]) => word.length <= SHORT_WORD_LETTERS && count >= MIN_WORD_COUNT)
    .map(([word, count]) => {
      const gain =
        costOf(word) + Math.log(count / total) + (word.length === 1 ? LONE_LETTER_PENALTY : 0);
      const bonus = Math.min(Math.round(gain), MAX_BONUS);
      return { word, bonus, worth: bonus * count };
    })
    .filter(({ bonus }) => bonus > 0)
    .sort((a, b) => b.worth - a.worth);
  const kept = WORDS.flatMap((most, isAscii) =>
    scored.filter(({ word }) => /^[a-z]+$/.test(word) === Boolean(isAscii)).slice(0, most),
  );
  return [...new Set(kept.map(({ bonus }) => bonus))]
    .sort()
    .flatMap((bonus) => [
      bonus,
      ...kept.flatMap((each) => (each.bonus === bonus ? each.word : [])).sort(),
    ])
    .join(' ');
}

export function learnLanguage(
  spec: LanguageSpec,
  words: Counts,
): PackedLanguage & { pairs: PackedPairs } {
  const isPool = spec.tag === 'und';
  const counts = new Counts();
  let total = 0;
  for (const [word, weight] of words) {
    const edged = EDGE + word + EDGE;
    for (let at = 1; at < edged.length; at++, total += weight) {
      for (const key of [edged[at], edged.slice(at - 1, at + 1)]) counts.add(key, weight);
    }
  }
  const least = (isPool ? MIN_POOLED_SHARE : MIN_SHARE) * total;
  const seen = [...counts.keys()].filter((key) => key.length === 1 && counts.of(key) >= least);
  const letters = [...new Set([...seen, ...(spec.script === 'Latin' ? ASCII_LETTERS : '')])].sort();
  const shareOf = (letter: string): number => (counts.of(letter) + 1) / total;
  const pairCost = (first: string, second: string): number => {
    const smoothing = SMOOTHING * shareOf(second) + PAIR_SMOOTHING;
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
    rarities: letters.map((letter) => digit(-Math.log(shareOf(letter)) / RARITY_STEP)).join(''),
    pairs: letters
      .map((first) =>
        letters.map((second) => digit(PAIR_ZERO + pairCost(first, second) / PAIR_STEP, 9)).join(''),
      )
      .join(''),
    words: isPool ? '' : tellingWords(words, costOf),
  };
}
