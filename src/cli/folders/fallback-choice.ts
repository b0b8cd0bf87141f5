// Chooses one code page to suggest as `--fallback` for the *unsure* files. A file is unsure if the
// detector is not sure of its code page. The files in a folder usually share a code page. So each
// sure file gives one *vote* to its own code page, and the code page with the most votes is chosen.
import type { Codec } from '../../contract/codec-types';
import type { Analysis } from '../../detection/index';
import { decodeAlike, isAsciiBased } from '../../page/table';
import { builtin } from '../../registry/builtin';

/**
 * Each of the detector's guesses for an unsure file is weighted by the votes for its code page.
 * This number is added to the votes, so that a code page without votes is not ruled out.
 */
const INITIAL_PAGE_WEIGHT = 0.25;
/** A code page *fits* an unsure file if it is at least this likely to decode the file correctly. */
const MIN_FIT = 0.9;

interface CodePageGuess {
  readonly codec: Codec;
  readonly confidence: number;
}

/**
 * A group of unsure files. They all contain the same non-ASCII byte values (`bytes`), and have the
 * same `guesses`. Grouping such files saves memory.
 */
interface UnsureGroup {
  readonly bytes: readonly number[];
  readonly guesses: readonly CodePageGuess[];
  count: number;
  /** The names of the first few of these files. See `addUnsure` for the limit. */
  readonly names: string[];
}

interface FallbackChoice {
  readonly name: string;
  readonly fitCount: number;
  /** The names of the unsure files that the code page does not fit. */
  readonly misfits: readonly string[];
}

/**
 * Returns the code pages that the detector guesses for a file. If the file mixes UTF-8 with a code
 * page, there is one guess, for the part that is not UTF-8.
 */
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

  /** A code page is not chosen if it fails to fit more than `maxMisfits` unsure files. */
  constructor(private readonly maxMisfits: number) {}

  /** Counts a file's vote, if its code page is sure. A file that is partly UTF-8 can vote too. */
  addEvidence(analysis: Analysis): void {
    const isSure =
      analysis.mixture?.isFallbackSure ??
      (analysis.finding === 'code-page' && analysis.verdict.isSure);
    if (!isSure) return;
    const [{ codec }] = codePageGuesses(analysis);
    this.sureCounts.set(codec, (this.sureCounts.get(codec) ?? 0) + 1);
  }

  addUnsure(name: string, analysis: Analysis): void {
    const bytes = analysis.sample.present.filter((byte) => byte >= 0x80);
    const guesses = codePageGuesses(analysis);
    const key = `${bytes} ${guesses.map(({ codec, confidence }) => `${codec.name} ${confidence.toFixed(2)}`)}`;
    const group = this.groups.get(key) ?? { bytes, guesses, count: 0, names: [] };
    this.groups.set(key, group);
    // Keep one name more than `maxMisfits`, so that `choose` can tell if that limit is exceeded.
    if (group.count++ <= this.maxMisfits) group.names.push(name);
  }

  /**
   * Returns the code page with the most votes. Returns `undefined` if there are no votes, or if
   * that code page is not based on ASCII, fits no unsure file, or has too many `misfits`.
   */
  choose(): FallbackChoice | undefined {
    const [[chosen] = []] = [...this.sureCounts].sort((a, b) => b[1] - a[1]);
    if (!chosen || !isAsciiBased(chosen.table)) return undefined;
    let fitCount = 0;
    const misfits: string[] = [];
    for (const group of this.groups.values()) {
      if (this.probabilityOf(chosen, group) >= MIN_FIT) fitCount += group.count;
      else misfits.push(...group.names);
    }
    return fitCount && misfits.length <= this.maxMisfits
      ? { name: chosen.name, fitCount, misfits }
      : undefined;
  }

  /**
   * Returns the probability that `chosen` is the right code page for a group of unsure files. Code
   * pages that give the same characters for all of the group's `bytes` count as the same.
   */
  private probabilityOf(chosen: Codec, { bytes, guesses }: UnsureGroup): number {
    // A code page's weight is `confidence * support + confidence * INITIAL_PAGE_WEIGHT`, where
    // `support` is its number of votes. The result is the weight of `chosen`, divided by the
    // `total` weight of all code pages.
    //
    // The confidences of all code pages add up to 1, including those that are not in `guesses`. So
    // the terms `confidence * INITIAL_PAGE_WEIGHT` add up to `INITIAL_PAGE_WEIGHT`. `total` starts
    // at that value, and the loop adds only `confidence * support`.
    let [total, forChosen] = [INITIAL_PAGE_WEIGHT, 0];
    for (const { codec, confidence } of guesses) {
      let support = 0;
      for (const [sure, count] of this.sureCounts)
        if (decodeAlike(sure.table, codec.table, bytes)) support += count;
      total += confidence * support;
      if (decodeAlike(chosen.table, codec.table, bytes))
        forChosen += confidence * (support + INITIAL_PAGE_WEIGHT);
    }
    return forChosen / total;
  }
}
