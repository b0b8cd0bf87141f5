// Connects transliteration to the encoder. For each unmappable character, it finds the group that
// contains the character, and returns the text that replaces the whole group.
import { codePointIn, previousCharacterStart } from '../codec/clusters';
import { GROUP_HANDLER_REACH, type GroupHandler } from '../codec/group-handler';
import { equivalentPrefix, type GroupReplacer, type Replacement } from '../codec/normalize';
import type { TextRange } from '../codec/replacements';
import type { Repertoire } from '../codec/target';
import type { Approximator } from './approximator';
import { GroupFinder } from './groups';
import { withQuestionMarks } from './rule';
import { endsLookahead, normalizeForRules, surroundingsOf } from './surroundings';

const OHM_SIGN = '\u2126';
const ANGSTROM_SIGN = '\u212b';

/** Implements `errors: transliterate` for one encoding and one language. */
export class GroupTransliterator implements GroupHandler {
  private readonly groups: GroupFinder;

  constructor(
    private readonly repertoire: Repertoire,
    private readonly approximator: Approximator,
    private readonly isStrict: boolean,
  ) {
    this.groups = new GroupFinder(approximator.pairs);
  }

  isContextFree(char: string): boolean {
    return this.approximator.isContextFree(char.normalize());
  }

  groupReplacerFor(range: TextRange): GroupReplacer {
    return {
      nextGroupBoundary: (at) => this.nextGroupBoundary(range, at),
      replaceGroupAt: (at, floor) => this.replaceGroup(range, at, floor),
    };
  }

  /**
   * Returns the index up to which a stream can encode `text` now. The rest is held back until the
   * next chunk arrives. The result is never less than `floor`.
   */
  stableEnd(text: string, floor: number): number {
    const end = text.length;
    // Hold back the last character if the next chunk could continue its group.
    const last = previousCharacterStart(text, end, floor);
    let firstWaiting = this.groups.mayBeContinued(codePointIn(text, last, end)) ? last : end;

    // Also hold back an unmappable character if its approximation could depend on the next chunk.
    for (let at = end; at > Math.max(floor, end - GROUP_HANDLER_REACH); ) {
      at = previousCharacterStart(text, at, floor);
      const codePoint = codePointIn(text, at, end);
      if (!this.repertoire.has(codePoint)) firstWaiting = at;
      if (endsLookahead(codePoint)) break;
    }
    if (firstWaiting === end) return end;

    // If a character is held back, the earlier characters of its group must be held back too.
    const [groupStart] = this.groups.groupAt({ text, start: 0, end }, firstWaiting);
    return Math.max(groupStart, floor);
  }

  /** Returns the first index at or after `at` that does not split a group. */
  private nextGroupBoundary(range: TextRange, at: number): number {
    if (at === range.end) return at;
    const [start, end] = this.groups.groupAt(range, at);
    return start < at ? end : at;
  }

  /**
   * Returns the replacement for the group that contains index `at`. Any part of the group before
   * the index `floor` is left out, because that text is already written.
   *
   * A character that has no approximation normally becomes `?`. If `isStrict` is set or the
   * encoding has no `?`, such a character makes this method return `undefined`.
   */
  private replaceGroup(range: TextRange, at: number, floor: number): Replacement | undefined {
    const { repertoire, groups } = this;
    const [groupStart, end] = groups.groupAt(range, at);
    const start = Math.max(groupStart, floor);
    const group = range.text.slice(start, end);

    // Prefer a canonically equivalent text, such as ü for u + U+0308, because it loses nothing.
    const equivalent = equivalentPrefix(repertoire, group, group.length);
    if (equivalent) return { start, end, text: equivalent.text, losses: 0 };

    // Do not normalize the ohm and angstrom signs. NFC would turn them into the letters Ω and Å,
    // which might then be transliterated as letters instead of as `Ohm` and `angstrom`.
    const composed = group === OHM_SIGN || group === ANGSTROM_SIGN ? group : group.normalize();
    const approximation = this.approximator.approximateGroup(
      group.length > 1 ? normalizeForRules(group) : composed,
      surroundingsOf(range, start, end, groups),
    );
    const text = this.isStrict ? approximation : withQuestionMarks(approximation);
    if (!repertoire.canEncode(text)) return undefined;
    let losses = 0;
    for (const char of composed) losses += Number(!repertoire.has(char.codePointAt(0) as number));
    return { start, end, text, losses };
  }
}
