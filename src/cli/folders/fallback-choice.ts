// Chooses one code page to suggest as `--fallback` for the *unsure* files, whose code page the
// detector is not sure of. The files in a folder usually share a code page, so the choice is the
// commonest one among the files that the detector is sure of.
import type { Codec } from '../../contract/codec-types';
import type { Analysis } from '../../detection/index';
import { decodeAlike, isAsciiBased } from '../../page/table';
import { builtin } from '../../registry/builtin';

/**
 * The confidence of each guess for an unsure file is multiplied by this value plus the number of
 * files that are surely in the guessed code page. Without this value, a code page that no other
 * file uses would get the probability 0.
 */
const INITIAL_PAGE_WEIGHT = 0.25;
/** A code page *fits* an unsure file if it is at least this likely to decode the file correctly. */
const MIN_FIT = 0.9;

interface CodePageGuess {
  readonly codec: Codec;
  readonly confidence: number;
}

/** Unsure files with the same non-ASCII `bytes` and `guesses`. Grouping them saves memory. */
interface UnsureGroup {
  readonly bytes: readonly number[];
  readonly guesses: readonly CodePageGuess[];
  count: number;
  /** The names of the first files in the group. There may be fewer names than `count`. */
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

  /**
   * Counts a file as a vote for its code page, if the detector is sure of that code page. The file
   * may also mix that code page with UTF-8.
   */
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
    // One name more than the limit is enough for `choose` to see that the limit is exceeded.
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
   * Returns the probability that `chosen` decodes the files of a group correctly. Two code pages
   * count as the same if they decode all of `bytes` alike.
   */
  private probabilityOf(chosen: Codec, { bytes, guesses }: UnsureGroup): number {
    // Each guess has the weight `confidence * (support + INITIAL_PAGE_WEIGHT)`, where `support` is
    // the number of votes for its code page. The confidences of all code pages add up to 1, so
    // `total` can start at `INITIAL_PAGE_WEIGHT`, and add only `confidence * support`.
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
