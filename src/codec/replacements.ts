// Applies the error modes when encoding: finds the replacement for an unmappable character, or
// builds the `EncodeError` for it.
import { type ErrorPolicy, requireString } from '../contract/arguments';
import { EncodeError, show, showCharacter } from '../contract/errors';
import type { UnmappableCharacter } from '../contract/handler-types';
import { adviceOnOptions } from '../contract/typos';
import { NO_FILL, PRESERVED_BYTE_BASE } from '../page/entries';
import type { Page } from '../page/page';
import {
  characterAt,
  clusterEnd,
  clusterStart,
  codePointIn,
  previousCharacterStart,
} from './clusters';
import { encodeEquivalentPrefix } from './normalize';

/**
 * Converts an index in a string, such as one chunk of a stream, to the position in the whole input.
 * Errors and error handlers report that position as their `index`.
 */
export type IndexMapper = (index: number) => number;

/**
 * The part of `text` from `start` up to `end`. An error handler sees the neighbours of a character
 * only within this range.
 */
export interface TextRange {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** Converts an index in `text` to the position in the whole input. */
  readonly locate: IndexMapper;
}

/**
 * Returns the byte that the fast encoding loop can write for every unmappable character, such as
 * the byte for `?`. This needs `errors: 'replace'` with a one-byte replacement. `normalize` must be
 * off, because it has to look for an equivalent spelling first. Otherwise the result is `NO_FILL`.
 */
export function fillByteOf(
  page: Page,
  { errors, replacement = '?', normalize }: ErrorPolicy,
): number {
  if (errors !== 'replace' || replacement.length !== 1 || normalize) return NO_FILL;
  return page.byteOf(replacement.charCodeAt(0)) ?? NO_FILL;
}

/**
 * Builds the object that an error handler receives for the unmappable character at index
 * `at`. The `repertoire` field (all the characters that the target code page can encode) is
 * not set here. The caller adds it if the target is a code page.
 */
export function describeUnmappable(
  encoding: string,
  { text, start, end, locate }: TextRange,
  at: number,
): UnmappableCharacter & { repertoire?: string } {
  const char = characterAt(text, at, end);
  return {
    encoding,
    index: locate(at),
    char,
    codePoint: codePointIn(text, at, end),
    before: at > start ? characterAt(text, previousCharacterStart(text, at, start), at) : '',
    after: characterAt(text, at + char.length, end),
  };
}

/** Finds the bytes to write for an unmappable character, according to the `errors` option. */
export class ReplacementEncoder {
  /**
   * The most recent replacement text. The next replacement is often the same text, and `lastBytes`
   * is then reused.
   */
  private lastText: string | undefined = undefined;
  /** The bytes of `lastText`, or `null` if the code page cannot encode it. */
  private lastBytes: readonly number[] | null = null;

  constructor(
    private readonly page: Page,
    private readonly policy: ErrorPolicy,
  ) {}

  /**
   * Returns the bytes to write for the unmappable character at `at`. Returns `null` if the error
   * mode has no replacement for the character, or if the code page cannot encode the replacement.
   */
  bytesFor(range: TextRange, at: number): readonly number[] | null {
    const { page } = this;
    const { errors, replacement = '?' } = this.policy;
    const codePoint = codePointIn(range.text, at, range.end);
    let text: string;
    if (typeof errors === 'function') {
      const problem = describeUnmappable(page.name, range, at);
      problem.repertoire = page.repertoire;
      text = requireString(errors(problem), "A handler's result");
    } else if (errors === 'replace') {
      text = replacement;
    } else if (errors === 'html') {
      text = `&#${codePoint};`;
    } else if (errors === 'ignore') {
      text = '';
    } else {
      // 'preserve' turns the lone surrogate U+DC00 + byte back into the byte, but only if that byte
      // is unassigned in the code page. Without this check, a lone surrogate in untrusted text
      // could become a meaningful byte, such as `/`.
      const byte = codePoint - PRESERVED_BYTE_BASE;
      return errors === 'preserve' && page.table[byte] === null ? [byte] : null;
    }
    if (text !== this.lastText) {
      this.lastText = text;
      this.lastBytes = page.tryEncode(text);
    }
    return this.lastBytes;
  }

  /**
   * Builds the error for the character at `at`, with advice on how to avoid the error. Call this
   * method directly after `bytesFor` has returned `null` for that character.
   */
  errorFor({ text, start, end, locate }: TextRange, at: number): EncodeError {
    const { page, lastText } = this;
    const codePoint = codePointIn(text, at, end);
    const index = locate(at);
    const baseStart = clusterStart(text, at, start);
    const charEnd = at + characterAt(text, at, end).length;
    const cluster = text.slice(baseStart, clusterEnd(text, charEnd, end));

    let advice = "Use another encoding, or set errors to 'replace', 'html' or transliterate";
    if (lastText !== undefined) {
      advice = `It cannot encode the replacement ${show(lastText)} either. Choose another replacement`;
    } else if (page.table[codePoint - PRESERVED_BYTE_BASE] === null) {
      advice = "The character is a preserved byte. Set errors to 'preserve'";
    } else if (encodeEquivalentPrefix(page, cluster, charEnd - baseStart)) {
      advice = 'It can encode an equivalent sequence, so set normalize to true';
    }
    return new EncodeError(
      `${page.name} cannot encode ${showCharacter(codePoint)} at index ${index}. ${adviceOnOptions(this.policy.given, ['errors', 'normalize']) ?? advice}`,
      { encoding: page.name, index, codePoint },
    );
  }
}
