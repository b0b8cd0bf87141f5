// Chooses a code page for the files of a folder whose encoding the detector is not sure of. The files
// that it is sure of are the evidence, because the files of one folder mostly share a code page.
import type { Codec } from '../../contract/types';
import type { Analysis } from '../../detection/index';
import { isAsciiBased } from '../../page/table';
import { builtin } from '../../registry/builtin';

/** A code page that no file is surely in has the weight of this many files that surely are. */
const UNSEEN_PAGE_WEIGHT = 0.25;
/** A file fits the chosen code page if it is at least this likely to be in it, given the folder. */
const MIN_FIT = 0.9;

interface CodePageGuess {
  readonly codec: Codec;
  readonly confidence: number;
}

/** Unsure files that have the same non-ASCII bytes and the same guesses. Grouping them saves memory. */
interface UnsureGroup {
  readonly bytes: readonly number[];
  readonly guesses: readonly CodePageGuess[];
  count: number;
  /** The names of the first few files. */
  readonly names: string[];
}

export interface FallbackChoice {
  readonly name: string;
  readonly fitCount: number;
  /** The files that may well be in another code page. */
  readonly misfits: readonly string[];
}

/** Returns the guesses for the part of a file that is not UTF-8. */
function codePageGuesses({ verdict, mixture }: Analysis): CodePageGuess[] {
  if (mixture)
    return [
      { codec: builtin.codec(mixture.fallback), confidence: mixture.isFallbackSure ? 1 : 0.5 },
    ];
  return verdict.guesses.flatMap(({ codec, confidence }) => (codec ? [{ codec, confidence }] : []));
}

export class FallbackChooser {
  private readonly sureCounts = new Map<Codec, number>();
  private readonly groups = new Map<string, UnsureGroup>();

  /** There is no choice if more than `maxMisfits` files would not fit it. */
  constructor(private readonly maxMisfits: number) {}

  /** Counts the file as evidence if it is surely in a code page, or in a mixture with one. */
  addEvidence(analysis: Analysis): void {
    const isSure =
      analysis.mixture?.isFallbackSure ??
      (analysis.finding === 'code-page' && analysis.verdict.isSure);
    if (!isSure) return;
    const [{ codec }] = codePageGuesses(analysis);
    this.sureCounts.set(codec, (this.sureCounts.get(codec) ?? 0) + 1);
  }

  /** Adds a file that only a fallback would convert. */
  addUnsure(name: string, analysis: Analysis): void {
    const bytes = analysis.sample.present.filter((byte) => byte >= 0x80);
    const guesses = codePageGuesses(analysis);
    const key = `${bytes} ${guesses.map(({ codec, confidence }) => `${codec.name} ${confidence.toFixed(2)}`)}`;
    const group = this.groups.get(key) ?? { bytes, guesses, count: 0, names: [] };
    this.groups.set(key, group);
    if (++group.count <= this.maxMisfits) group.names.push(name);
  }

  /** Returns the commonest sure code page, or `undefined` if it is not safe for the unsure files. */
  choose(): FallbackChoice | undefined {
    const [[chosen] = []] = [...this.sureCounts].sort((a, b) => b[1] - a[1]);
    if (!chosen || !isAsciiBased(chosen.table)) return undefined;
    let [fitCount, misfitCount] = [0, 0];
    const misfits: string[] = [];
    for (const group of this.groups.values()) {
      if (this.probabilityOf(chosen, group) >= MIN_FIT) fitCount += group.count;
      else {
        misfitCount += group.count;
        misfits.push(...group.names);
      }
    }
    return fitCount && misfitCount <= this.maxMisfits
      ? { name: chosen.name, fitCount, misfits }
      : undefined;
  }

  /** Weights each guess by the number of sure files whose code page gives the same text as the guess. */
  private probabilityOf(chosen: Codec, { bytes, guesses }: UnsureGroup): number {
    const readAlike = (a: Codec, b: Codec): boolean =>
      bytes.every((byte) => a.table[byte] === b.table[byte]);
    // Every code page starts with `UNSEEN_PAGE_WEIGHT`, and all their probabilities add up to 1.
    let [total, forChosen] = [UNSEEN_PAGE_WEIGHT, 0];
    for (const { codec, confidence } of guesses) {
      let support = 0;
      for (const [sure, count] of this.sureCounts) if (readAlike(sure, codec)) support += count;
      total += confidence * support;
      if (readAlike(chosen, codec)) forChosen += confidence * (support + UNSEEN_PAGE_WEIGHT);
    }
    return forChosen / total;
  }
}
