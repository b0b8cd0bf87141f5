// Chooses one code page to suggest as `--fallback` for the *unsure* files, whose code page the
// detector is not sure of. The files in a folder usually share a code page. So each file whose code
// page is sure counts as one *vote* for that code page, and the one with the most votes is chosen.
import type { Codec } from '../../contract/codec-types';
import type { Analysis } from '../../detection/index';
import { decodeAlike, isAsciiBased } from '../../page/table';
import { builtin } from '../../registry/builtin';

/**
 * The probability of a guess is proportional to its confidence times its code page's votes. This
 * value is added to the votes, so that a code page without votes does not get the probability 0.
 */
const INITIAL_PAGE_WEIGHT = 0.25;
/** A code page *fits* an unsure file if it is at least this likely to decode the file correctly. */
const MIN_FIT = 0.9;

interface CodePageGuess {
  readonly codec: Codec;
  readonly confidence: number;
}

/** Unsure files with the same non-ASCII `bytes` and `guesses`, stored once to save memory. */
interface UnsureGroup {
  readonly bytes: readonly number[];
  readonly guesses: readonly CodePageGuess[];
  count: number;
  /** The names of these files. At most `maxMisfits + 1` are kept, even if `count` is higher. */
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

  /** No code page is chosen if more than `maxMisfits` unsure files would not fit it. */
  constructor(private readonly maxMisfits: number) {}

  /** Counts a file's vote if its code page is sure, even if the file mixes that with UTF-8. */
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
    // Keep up to `maxMisfits + 1` names, which is enough for `choose` to see too many misfits.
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
   * Returns the probability that `chosen` correctly decodes unsure files that have the non-ASCII
   * `bytes` and the detector's `guesses`. Code pages that decode all of `bytes` alike count as one.
   */
  private probabilityOf(chosen: Codec, { bytes, guesses }: UnsureGroup): number {
    // Each code page has the weight `confidence * (support + INITIAL_PAGE_WEIGHT)`, where `support`
    // is its number of votes. The result is the weight of `chosen` divided by the `total` weight.
    // The confidences of all code pages, even those not in `guesses`, add up to 1. So `total`
    // starts at `1 * INITIAL_PAGE_WEIGHT`, and the loop adds only `confidence * support`.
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
