// Connects transliteration to the encoder. Some characters must be replaced together, such as a
// letter and its combining marks. Such a sequence is called a group. For each unmappable character,
// this file finds the group that contains the character, and returns the text that replaces the
// whole group.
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

/**
 * Implements `errors: transliterate` for one encoding and one language. Unlike a user's error
 * handler, it can replace a group of adjacent characters at once, such as the exponent in 10²³.
 */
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
   * Returns the index up to which a stream can write `text` without seeing the next chunk. The
   * result is at least `floor`, which is where the unwritten text starts.
   */
  stableEnd(text: string, floor: number): number {
    const end = text.length;
    // Hold back the last character if the next chunk could start with a character that must be
    // replaced together with it, such as a combining mark.
    const last = previousCharacterStart(text, end, floor);
    let firstWaiting = this.groups.mayBeContinued(codePointIn(text, last, end)) ? last : end;

    // Hold back an unmappable character near the end of `text`, because its replacement may depend
    // on text in the next chunk. The search stops at an ASCII letter, an ASCII digit or a control
    // character, because no transliteration rule reads past one.
    for (let at = end; at > Math.max(floor, end - GROUP_HANDLER_REACH); ) {
      at = previousCharacterStart(text, at, floor);
      const codePoint = codePointIn(text, at, end);
      if (!this.repertoire.has(codePoint)) firstWaiting = at;
      if (endsLookahead(codePoint)) break;
    }
    if (firstWaiting === end) return end;

    // The first character that is held back may belong to a group of characters that are replaced
    // together, such as a letter and its accent. Hold back that whole group.
    const [groupStart] = this.groups.groupAt({ text, start: 0, end }, firstWaiting);
    return Math.max(groupStart, floor);
  }

  /**
   * Returns the first index at or after `at` that does not split a group of characters that are
   * replaced together, such as a letter and its combining marks.
   */
  private nextGroupBoundary(range: TextRange, at: number): number {
    if (at === range.end) return at;
    const [start, end] = this.groups.groupAt(range, at);
    return start < at ? end : at;
  }

  /**
   * Transliterates the character at index `at`, together with the neighbours that belong to
   * it. For example, a letter and its combining marks are replaced as one group. The text
   * before the index `floor` is already written, so it is never replaced.
   *
   * Returns `undefined` if a character has no approximation, and `?` cannot be written for it.
   */
  private replaceGroup(range: TextRange, at: number, floor: number): Replacement | undefined {
    const { repertoire, groups } = this;
    const [groupStart, end] = groups.groupAt(range, at);
    const start = Math.max(groupStart, floor);
    const group = range.text.slice(start, end);

    // First try a canonically equivalent text, such as ü for u + U+0308. It loses no information,
    // so no approximation is needed.
    const equivalent = equivalentPrefix(repertoire, group, group.length);
    if (equivalent) return { start, end, text: equivalent.text, losses: 0 };

    // Keep the ohm and angstrom signs unchanged. NFC would turn them into the letters Ω and Å, and
    // they might then be transliterated as letters instead of as `Ohm` and `angstrom`.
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
