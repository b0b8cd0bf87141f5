// Chooses a code page to suggest as `--fallback` for the files whose encoding could not be detected
// with confidence. The files in one folder usually share a code page. So the choice is based on the
// other files, whose code page was detected with confidence.
import type { Codec } from '../../contract/types';
import type { Analysis } from '../../detection/index';
import { isAsciiBased } from '../../page/table';
import { builtin } from '../../registry/builtin';

/**
 * Each guess about a file's code page is weighted by how many other files were confidently detected
 * as that code page. This constant is added to that count. A code page that was found in no other
 * file then still has a small probability, instead of zero.
 */
const INITIAL_PAGE_WEIGHT = 0.25;
/**
 * The code page suggested for `--fallback` is accepted for a file only if the probability that it
 * decodes the file correctly is at least this value. The probability combines the guesses for that
 * file with the code pages that were found in the other files.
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

export interface FallbackChoice {
  readonly name: string;
  readonly fitCount: number;
  /** The names of the files for which the chosen code page has too high a risk of being wrong. */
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
   * `maxMisfits` is the largest number of files for which the chosen code page may be doubtful. If
   * there are more such files, `choose` returns no code page.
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
   * Records a file whose code page the detector is not sure of, so that the file can be converted
   * only if `--fallback` names a code page. `choose` later tests its choice against these files.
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
   * Chooses the code page to suggest for `--fallback`. It is the one that was confidently detected
   * in the most files. Returns `undefined` in any of these cases:
   * - No code page was detected with confidence.
   * - The most common code page is not based on ASCII.
   * - It is not likely enough to be right for any of the files passed to `addUnsure`.
   * - It is doubtful for more than `maxMisfits` of those files.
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
   * Returns the probability that the code page `chosen` correctly decodes a group of files whose
   * code page is uncertain. `bytes` are the non-ASCII byte values in those files, and `guesses` are
   * the detector's guesses for them.
   *
   * A guess is more likely if other files are known to use its code page. So the confidence of each
   * guess is multiplied by the number of such files. Two code pages count as the same here if they
   * decode all of `bytes` to the same characters.
   */
  private probabilityOf(chosen: Codec, { bytes, guesses }: UnsureGroup): number {
    const readAlike = (a: Codec, b: Codec): boolean =>
      bytes.every((byte) => a.table[byte] === b.table[byte]);
    // Every guess gets `INITIAL_PAGE_WEIGHT` added to its number of supporting files. The
    // confidences of all possible code pages add up to 1, so together these additions contribute
    // exactly `INITIAL_PAGE_WEIGHT` to `total`.
    let [total, forChosen] = [INITIAL_PAGE_WEIGHT, 0];
    for (const { codec, confidence } of guesses) {
      let support = 0;
      for (const [sure, count] of this.sureCounts) if (readAlike(sure, codec)) support += count;
      total += confidence * support;
      if (readAlike(chosen, codec)) forChosen += confidence * (support + INITIAL_PAGE_WEIGHT);
    }
    return forChosen / total;
  }
}
