// Implements the `normalize` option: finds a canonically equivalent text that a code page can
// encode. This file passes only one or two characters at a time to `String.prototype.normalize`,
// because that method takes quadratic time to sort a long sequence of combining marks.

import { cachedFor, memosFor } from '../page/memo';
import type { Page } from '../page/page';
import {
  clusterEnd,
  clusterStart,
  codePointIn,
  isCombiningMark,
  previousCharacterStart,
} from './clusters';

/** The bytes to write for the code units of a text from `start` up to `end`. */
export interface EncodedRange {
  readonly start: number;
  readonly end: number;
  readonly bytes: readonly number[];
  /** How many characters were dropped or replaced. It is 0 if no information is lost. */
  readonly losses: number;
}

/**
 * Encodes an unmappable character together with the neighbours that belong to it. Such a sequence,
 * for example a letter and its combining marks, is called a group. One encoder works on one text,
 * and must be given the unmappable characters from left to right.
 */
export interface GroupEncoder {
  /**
   * Returns the first index at or after `at` that does not split a group of characters that are
   * encoded together, such as a letter and its combining marks. The text before `minStart` is
   * already written.
   */
  nextGroupBoundary(at: number, minStart: number): number;
  /**
   * Encodes the unmappable character at `at` together with the neighbours that belong to it, such
   * as the letter before a combining mark. The returned range starts at or after `minStart`.
   * Returns `undefined` if no bytes were found. The caller then applies the `errors` option to the
   * character.
   */
  encodeGroupAt(at: number, minStart: number): EncodedRange | undefined;
}

/** A character that a code page can encode. */
interface DecomposedCharacter {
  /** The code points of the character's canonical decomposition (NFD). */
  readonly parts: readonly string[];
  readonly byte: number;
}

/**
 * A length limit, in UTF-16 code units, for a cluster (a base character and its combining marks).
 * The equivalent bytes of a cluster are cached only up to this length. If a whole cluster cannot be
 * encoded, only prefixes shorter than this length are tried next.
 */
const SHORT_CLUSTER_LENGTH = 8;

/** Decomposes each character separately. Unlike NFD, this does not sort the combining marks. */
function decompose(text: string): string[] {
  const parts: string[] = [];
  for (const char of text) parts.push(...char.normalize('NFD'));
  return parts;
}

/**
 * Returns the characters of a code page, grouped by the first code point of their decomposition.
 * In each list, the character with the longest decomposition comes first.
 */
const charactersByBaseOf = /* @__PURE__ */ cachedFor((page: Page) => {
  const byBase = new Map<string, DecomposedCharacter[]>();
  for (const [codePoint, byte] of page.byteByCodePoint) {
    const char = String.fromCodePoint(codePoint);
    const parts = decompose(char);
    const list = byBase.get(parts[0]) ?? [];
    // Two characters can have the same decomposition, such as U+003B and U+037E. Prefer the one
    // that decomposes to itself.
    list[parts[0] === char ? 'unshift' : 'push']({ parts, byte });
    list.sort((a, b) => b.parts.length - a.parts.length);
    byBase.set(parts[0], list);
  }
  return byBase;
});

/**
 * Removes the code points of `prefix` from the decomposed text `parts`, and returns the rest.
 * `prefix` followed by the rest is canonically equivalent to `parts`.
 *
 * Returns `undefined` if a code point of `prefix` is missing from `parts`. It also returns
 * `undefined` if a code point would have to move past another whose order matters, as with two
 * accents above the same letter.
 */
function removeEquivalentPrefix(
  parts: readonly string[],
  prefix: readonly string[],
): string[] | undefined {
  const rest = [...parts];
  for (const part of prefix) {
    const index = rest.indexOf(part);
    if (index < 0) return undefined;
    for (const earlier of new Set(rest.slice(0, index))) {
      const canSwap = (earlier + part).normalize('NFD') === (part + earlier).normalize('NFD');
      if (!canSwap) return undefined;
    }
    rest.splice(index, 1);
  }
  return rest;
}

/**
 * Returns the bytes of a text that is canonically equivalent to `cluster`, a base character and its
 * combining marks. Returns `null` if the code page can encode no such text. It tries each character
 * of the code page that can start the text, and then encodes the remaining combining marks in their
 * order.
 */
function encodeEquivalent(page: Page, cluster: string): number[] | null {
  const byBase = charactersByBaseOf(page);
  const parts = decompose(cluster);
  for (const first of byBase.get(parts[0]) ?? []) {
    const rest = removeEquivalentPrefix(parts, first.parts);
    if (!rest) continue;
    const bytes = [first.byte];
    let next = 0;
    while (next < rest.length) {
      const match = byBase
        .get(rest[next])
        ?.find((candidate) => candidate.parts.every((part, index) => rest[next + index] === part));
      if (!match) break;
      bytes.push(match.byte);
      next += match.parts.length;
    }
    if (next === rest.length) return bytes;
  }
  return null;
}

const clusterEquivalentsOf = /* @__PURE__ */ memosFor(encodeEquivalent);
const characterEquivalentsOf = /* @__PURE__ */ memosFor((page: Page, codePoint: number) =>
  encodeEquivalent(page, String.fromCodePoint(codePoint)),
);

/**
 * Encodes a text that is canonically equivalent to `cluster`, a base character and its combining
 * marks. If the code page can encode no such text, this function tries shorter and shorter prefixes
 * of `cluster` that have at least `minLength` code units. As a result, a letter keeps its first
 * accents even if a later combining mark is unmappable.
 *
 * @returns The bytes, and the number of code units that they encode. `undefined` if all tries fail.
 */
export function encodeEquivalentPrefix(
  page: Page,
  cluster: string,
  minLength: number,
): { bytes: number[]; length: number } | undefined {
  let length = cluster.length;
  while (length >= minLength) {
    const prefix = cluster.slice(0, length);
    const bytes =
      length > SHORT_CLUSTER_LENGTH
        ? encodeEquivalent(page, prefix)
        : clusterEquivalentsOf(page).get(prefix);
    if (bytes) return { bytes, length };
    length = previousCharacterStart(cluster, Math.min(length, SHORT_CLUSTER_LENGTH), 0);
  }
  return undefined;
}

/**
 * Implements the `normalize` option. It encodes a base character and its combining marks (a
 * cluster) as canonically equivalent text that the code page can encode.
 */
export class Normalizer implements GroupEncoder {
  /**
   * The index after the last cluster (a base character and its combining marks) that the normalizer
   * tried to encode as a whole. That attempt is made only once, at the cluster's first unmappable
   * character. Later unmappable characters before this index are tried one by one.
   */
  private triedEnd = 0;

  /** The normalizer reads `text` up to `end`. The caller writes at most `maxBytes` bytes. */
  constructor(
    private readonly page: Page,
    private readonly text: string,
    private readonly end: number,
    private readonly maxBytes: number,
  ) {}

  nextGroupBoundary(at: number, minStart: number): number {
    if (at < this.triedEnd || at === this.end) return at;
    return clusterEnd(this.text, at, this.scanLimitFor(clusterStart(this.text, at, minStart)));
  }

  encodeGroupAt(at: number, minStart: number): EncodedRange | undefined {
    const { page, text } = this;
    const codePoint = codePointIn(text, at, this.end);
    const end = at + (codePoint > 0xffff ? 2 : 1);
    if (at >= this.triedEnd) {
      const start = clusterStart(text, at, minStart);
      this.triedEnd = clusterEnd(text, end, this.scanLimitFor(start));
      const hasSeveralCharacters = start < at || this.triedEnd > end;
      if (hasSeveralCharacters) {
        const match = encodeEquivalentPrefix(page, text.slice(start, this.triedEnd), end - start);
        return match && { start, end: start + match.length, bytes: match.bytes, losses: 0 };
      }
    }
    const bytes = characterEquivalentsOf(page).get(codePoint);
    return bytes ? { start: at, end, bytes, losses: 0 } : undefined;
  }

  /**
   * Returns the index at which to stop searching for the last combining mark after `start`. That is
   * normally the end of the text.
   *
   * If the character at `start` is itself a combining mark, there is no base character to combine
   * with. The search then covers only about as many code units as the output has room for.
   * Otherwise, repeated `encodeInto` calls on a long sequence of combining marks would take
   * quadratic time.
   */
  private scanLimitFor(start: number): number {
    const hasBase = !isCombiningMark(codePointIn(this.text, start, this.end));
    if (hasBase) return this.end;
    return Math.min(start + Math.max(this.maxBytes, SHORT_CLUSTER_LENGTH), this.end);
  }
}
