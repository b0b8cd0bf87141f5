// Chooses a code page to suggest as `--fallback` for the files whose encoding could not be detected
// with confidence. The files in one folder usually share a code page. So the choice is based on the
// other files, whose code page was detected with confidence.
import type { Codec } from '../../contract/codec-types';
import type { Analysis } from '../../detection/index';
import { decodeAlike, isAsciiBased } from '../../page/table';
import { builtin } from '../../registry/builtin';

/**
 * If a file's code page is uncertain, the code pages of the other files help to choose it.
 * The confidence of each guess is multiplied by `n + INITIAL_PAGE_WEIGHT`, where `n` is the
 * number of other files that are known to use the guessed code page. Without this constant,
 * a code page that no other file uses would get the probability 0.
 */
const INITIAL_PAGE_WEIGHT = 0.25;
/**
 * The command may suggest one `--fallback` code page for all the files whose encoding it is
 * not sure of. The suggestion counts as right for a file if the probability that it decodes
 * that file correctly is at least this value.
 */
const MIN_FIT = 0.9;

interface CodePageGuess {
  readonly codec: Codec;
  readonly confidence: number;
}

/**
 * A group of files whose code page could not be detected with confidence. All of them contain the
 * same non-ASCII byte values (`bytes`) and got the same `guesses` from the detector. One entry for
 * the group takes less memory than one for each file.
 */
interface UnsureGroup {
  readonly bytes: readonly number[];
  readonly guesses: readonly CodePageGuess[];
  count: number;
  /**
   * The names of the first files in the group. To save memory, at most `maxMisfits` (a parameter of
   * `FallbackChooser`) are kept, so there may be fewer names than `count`.
   */
  readonly names: string[];
}

interface FallbackChoice {
  readonly name: string;
  readonly fitCount: number;
  /**
   * The names of the files that the code page `name` might decode wrongly. For each of these
   * files, the probability of correct decoding is below `MIN_FIT`.
   */
  readonly misfits: readonly string[];
}

/**
 * Returns the code pages that the detector suggests for a file, each with a confidence from 0 to 1.
 * If the file mixes UTF-8 with a code page, returns one guess, for the part that is not UTF-8.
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

  /**
   * This class chooses one code page to suggest for all the files whose encoding is
   * uncertain. That code page may be a poor fit for some of the files. If it is a poor fit
   * for more than `maxMisfits` files, `choose` returns `undefined`.
   */
  constructor(private readonly maxMisfits: number) {}

  /**
   * Counts a file as a vote for its code page, if the detector is sure of that code page. This
   * includes a file that mixes UTF-8 with a code page. Any other file is ignored.
   */
  addEvidence(analysis: Analysis): void {
    const isSure =
      analysis.mixture?.isFallbackSure ??
      (analysis.finding === 'code-page' && analysis.verdict.isSure);
    if (!isSure) return;
    const [{ codec }] = codePageGuesses(analysis);
    this.sureCounts.set(codec, (this.sureCounts.get(codec) ?? 0) + 1);
  }

  /**
   * Records a file whose code page the detector is not sure of. Such a file can be converted
   * only with `--fallback`. The `choose` method later checks whether the code page that it
   * suggests for `--fallback` is likely to be right for each recorded file.
   */
  addUnsure(name: string, analysis: Analysis): void {
    const bytes = analysis.sample.present.filter((byte) => byte >= 0x80);
    const guesses = codePageGuesses(analysis);
    const key = `${bytes} ${guesses.map(({ codec, confidence }) => `${codec.name} ${confidence.toFixed(2)}`)}`;
    const group = this.groups.get(key) ?? { bytes, guesses, count: 0, names: [] };
    this.groups.set(key, group);
    if (++group.count <= this.maxMisfits) group.names.push(name);
  }

  /**
   * Chooses the code page to suggest for `--fallback`: the code page that was confidently
   * detected in the most files.
   *
   * The choice is then tested against each file that was passed to `addUnsure`. It "fits" a
   * file if its probability of being right for that file is at least `MIN_FIT`.
   *
   * Returns `undefined` in any of these cases:
   * - No code page was detected with confidence.
   * - The chosen code page is not based on ASCII.
   * - The chosen code page fits none of the tested files.
   * - More than `maxMisfits` of the tested files do not fit.
   */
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

  /**
   * Returns the probability that the code page `chosen` correctly decodes a group of files
   * whose code page is uncertain. `bytes` are the non-ASCII byte values in those files, and
   * `guesses` are the detector's guesses for them.
   *
   * Each guess is weighted by how many other files were confidently detected as its code
   * page. For example, if most other files are in cp866, a guess of cp866 becomes more
   * likely. Two code pages count as the same if they decode all of `bytes` to the same
   * characters.
   */
  private probabilityOf(chosen: Codec, { bytes, guesses }: UnsureGroup): number {
    // The result is the share of `chosen` in `total`. In that sum, each possible code page
    // counts as `confidence * (support + INITIAL_PAGE_WEIGHT)`, where `support` is the number
    // of files known to use it. The confidences of all code pages add up to 1, so the terms
    // `confidence * INITIAL_PAGE_WEIGHT` add up to `INITIAL_PAGE_WEIGHT`. `total` starts with
    // that value, and the loop adds only the terms `confidence * support`.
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
