// Connects transliteration to the encoder. For each unmappable character, it finds the group that
// contains the character (see groups.ts), and returns the bytes that replace the whole group.
import { codePointIn, previousCharacterStart } from '../codec/clusters';
import { GROUP_HANDLER_REACH, type GroupHandler } from '../codec/group-handler';
import { type EncodedRange, encodeEquivalentPrefix, type GroupEncoder } from '../codec/normalize';
import type { TextRange } from '../codec/replacements';
import type { Page } from '../page/page';
import type { Approximator } from './approximator';
import { GroupFinder } from './groups';
import { endsLookahead, normalizeForRules, surroundingsOf } from './surroundings';

const OHM_SIGN = '\u2126';
const ANGSTROM_SIGN = '\u212b';

/** The group handler behind `transliterate`, for one code page and one language. */
export class GroupTransliterator implements GroupHandler {
  private readonly groups: GroupFinder;

  constructor(
    private readonly page: Page,
    private readonly approximator: Approximator,
  ) {
    this.groups = new GroupFinder(approximator.pairs);
  }

  isContextFree(char: string): boolean {
    return this.approximator.isContextFree(char.normalize());
  }

  groupEncoderFor(range: TextRange): GroupEncoder {
    return {
      nextGroupBoundary: (at) => this.nextGroupBoundary(range, at),
      encodeGroupAt: (at, floor) => this.replaceGroup(range, at, floor),
    };
  }

  /**
   * Returns the index up to which a stream can write `text` without seeing the next chunk. The
   * result is at least `floor`, which is where the unwritten text starts.
   */
  stableEnd(text: string, floor: number): number {
    const end = text.length;
    // The last character must wait if the next chunk could continue its group.
    const last = previousCharacterStart(text, end, floor);
    let firstWaiting = this.groups.mayBeContinued(codePointIn(text, last, end)) ? last : end;

    // An unmappable character must wait if a rule for it could look ahead into the next chunk.
    for (let at = end; at > Math.max(floor, end - GROUP_HANDLER_REACH); ) {
      at = previousCharacterStart(text, at, floor);
      const codePoint = codePointIn(text, at, end);
      if (this.page.byteOf(codePoint) === undefined) firstWaiting = at;
      if (endsLookahead(codePoint)) break;
    }
    if (firstWaiting === end) return end;

    // If one character of a group waits, the whole group waits.
    const [groupStart] = this.groups.groupAt({ text, start: 0, end }, firstWaiting);
    return Math.max(groupStart, floor);
  }

  /** Returns the first group boundary at or after the index `at`. */
  private nextGroupBoundary(range: TextRange, at: number): number {
    if (at === range.end) return at;
    const [start, end] = this.groups.groupAt(range, at);
    return start < at ? end : at;
  }

  /**
   * Returns the replacement for the group that contains the character at index `at`. The text
   * before `floor` is already written, so it is never replaced.
   *
   * Returns `undefined` if the approximation contains a `?` that the code page cannot encode.
   */
  private replaceGroup(range: TextRange, at: number, floor: number): EncodedRange | undefined {
    const { page, groups } = this;
    const [groupStart, end] = groups.groupAt(range, at);
    const start = Math.max(groupStart, floor);
    const group = range.text.slice(start, end);

    // A canonically equivalent form, such as ü for u + U+0308, loses nothing and needs no rule.
    const equivalent = encodeEquivalentPrefix(page, group, group.length);
    if (equivalent) return { start, end, bytes: equivalent.bytes, losses: 0 };

    // NFC turns the ohm and angstrom signs into letters, but the rules must see them as units.
    const composed = group === OHM_SIGN || group === ANGSTROM_SIGN ? group : group.normalize();
    const approximation = this.approximator.approximateGroup(
      group.length > 1 ? normalizeForRules(group) : composed,
      surroundingsOf(range, start, end, groups),
    );
    const bytes = page.tryEncode(approximation);
    let losses = 0;
    for (const char of composed) losses += Number(!page.tryEncode(char));
    return bytes ? { start, end, bytes, losses } : undefined;
  }
}
