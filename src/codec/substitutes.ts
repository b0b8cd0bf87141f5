// Error modes for encoding. A substitute is what a mode writes for a character that the page lacks.
import { type Policy, requireString } from '../contract/arguments';
import { EncodeError, show, showCharacter } from '../contract/errors';
import type { UnmappableCharacter } from '../contract/types';
import { NO_FILL, PRESERVED } from '../page/entries';
import type { Page } from '../page/page';
import { characterAt, characterBefore, clusterEnd, clusterStart, codePointIn } from './clusters';
import { equivalentPrefix } from './normalize';

/** Turns an index in a text into the position in the whole input, which users are told. */
export type Locate = (index: number) => number;

/** The part of a text in which a handler may see a character's neighbours. */
export interface Passage {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly locate: Locate;
}

/** The byte that a kernel may write for any missing unit, with no need to ask here. */
export function fillOf(page: Page, { errors, replacement = '?', normalize }: Policy): number {
  if (errors !== 'replace' || replacement.length !== 1 || normalize) return NO_FILL;
  return page.byteOf(replacement.charCodeAt(0)) ?? NO_FILL;
}

/** Describes the character at `at` for an error handler. */
export function problemAt(
  encoding: string,
  { text, start, end, locate }: Passage,
  at: number,
): UnmappableCharacter & { repertoire?: string } {
  const char = characterAt(text, at, end);
  return {
    encoding,
    index: locate(at),
    char,
    codePoint: codePointIn(text, at, end),
    before: at > start ? characterAt(text, characterBefore(text, at, start), at) : '',
    after: characterAt(text, at + char.length, end),
  };
}

export class Substitutes {
  /** The last substitute, and its bytes; `null` if the page cannot hold it. */
  private lastText: string | undefined = undefined;
  private lastBytes: readonly number[] | null = null;

  constructor(
    private readonly page: Page,
    private readonly policy: Policy,
  ) {}

  /** The bytes to write for the missing character at `at`; `null` for an error. */
  bytesFor(passage: Passage, at: number): readonly number[] | null {
    const { page } = this;
    const { errors, replacement = '?' } = this.policy;
    const codePoint = codePointIn(passage.text, at, passage.end);
    let substitute = '';
    if (typeof errors === 'function') {
      const problem = problemAt(page.name, passage, at);
      problem.repertoire = page.repertoire;
      substitute = requireString(errors(problem), "A handler's result");
    } else if (errors === 'replace') substitute = replacement;
    else if (errors === 'html') substitute = `&#${codePoint};`;
    else if (errors !== 'ignore') {
      const byte = codePoint - PRESERVED;
      return errors === 'preserve' && page.table[byte] === null ? [byte] : null;
    }
    if (substitute !== this.lastText) {
      this.lastText = substitute;
      this.lastBytes = page.spell(substitute);
    }
    return this.lastBytes;
  }

  /** Explains why `bytesFor` has just failed. */
  errorFor({ text, start, end, locate }: Passage, at: number): EncodeError {
    const { page, lastText } = this;
    const codePoint = codePointIn(text, at, end);
    const index = locate(at);
    const first = clusterStart(text, at, start);
    const after = at + characterAt(text, at, end).length;

    let advice = "Use another encoding, or set errors to 'replace', 'html' or transliterate";
    if (lastText !== undefined) {
      advice = `It cannot hold the replacement ${show(lastText)} either: set another`;
    } else if (page.table[codePoint - PRESERVED] === null) {
      advice = "It is a preserved byte: set errors to 'preserve'";
    } else if (
      equivalentPrefix(page, text.slice(first, clusterEnd(text, after, end)), after - first)
    ) {
      advice = 'An equivalent form fits: set normalize to true';
    }
    return new EncodeError(
      `${page.name} cannot hold ${showCharacter(codePoint)} at index ${index}. ${advice}`,
      { encoding: page.name, index, codePoint },
    );
  }
}
