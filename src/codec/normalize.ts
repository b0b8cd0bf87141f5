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
 * Encodes an unmappable character together with the adjacent characters that belong to it.
 * For example, a combining mark is encoded together with the letter before it.
 *
 * Each instance works on one text. Call `encodeGroupAt` for the unmappable characters of
 * that text in order, from left to right.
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
 * A cluster is a letter together with its combining marks. The encoded bytes of a cluster
 * are cached only if it has at most this many UTF-16 code units. If a longer cluster cannot
 * be encoded whole, the encoder next tries a prefix that is shorter than this limit.
 */
const SHORT_CLUSTER_LENGTH = 8;

/** Decomposes each character separately. Unlike NFD, this does not sort the combining marks. */
function decomposeEach(text: string): string[] {
  const parts: string[] = [];
  for (const char of text) parts.push(...char.normalize('NFD'));
  return parts;
}

/**
 * Maps each base character to the characters of the code page whose decomposition (NFD) starts with
 * it. For example, e maps to é, ê and e. Longer decompositions come first in each list.
 */
const charactersByBaseOf = /* @__PURE__ */ cachedFor((page: Page) => {
  const byBase = new Map<string, DecomposedCharacter[]>();
  for (const [codePoint, byte] of page.byteByCodePoint) {
    const char = String.fromCodePoint(codePoint);
    const parts = decomposeEach(char);
    const list = byBase.get(parts[0]) ?? [];
    // Two characters can have the same decomposition. For example, `;` and the Greek question
    // mark (U+037E) both decompose to `;`. A character that decomposes to itself, like `;`,
    // goes to the front of the list, so that it is preferred.
    list[parts[0] === char ? 'unshift' : 'push']({ parts, byte });
    list.sort((a, b) => b.parts.length - a.parts.length);
    byBase.set(parts[0], list);
  }
  return byBase;
});

/**
 * Removes the code points of `prefix` from the decomposed text `parts`, and returns the rest. For
 * example, removing ê (e, circumflex) from ệ (e, dot below, circumflex) leaves the dot below.
 *
 * Returns `undefined` in two cases:
 * - A code point of `prefix` is not in `parts`.
 * - Moving `prefix` to the front would change the meaning, as swapping two stacked accents does.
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
 * Encodes `cluster`, a base character and its combining marks, in any canonically equivalent
 * spelling. For example, windows-1258 has no ệ, but has ê and a combining dot below. Returns `null`
 * if the code page can encode no such spelling.
 */
function encodeEquivalent(page: Page, cluster: string): number[] | null {
  const byBase = charactersByBaseOf(page);
  const parts = decomposeEach(cluster);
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
 * Encodes the start of `cluster` (a base character and its combining marks) in a canonically
 * equivalent spelling. It tries the whole cluster first, and then drops combining marks from the
 * end. For example, u + U+0308 + U+0301 gives ü in Latin-1, and U+0301 is left over.
 *
 * @returns The bytes, and the number of code units that they cover. The result is `undefined` if
 *   not even `minLength` code units can be encoded.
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
   * The index in `text` just after the last cluster (a base character and its combining
   * marks) that the normalizer tried to encode as a whole. Each cluster is tried only once.
   * Any further unmappable character in that cluster is encoded on its own.
   */
  private triedEnd = 0;

  /**
   * `end` is the index at which to stop reading `text`. `maxBytes` is the free space in the output.
   */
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
   * Returns the index at which to stop looking for the combining marks that follow the
   * character at `start`. Normally that is the end of the text.
   *
   * If the character is itself a combining mark, the search covers only about `maxBytes` code
   * units, which is as much as fits in the output. Without this limit, a loop of `encodeInto`
   * calls on a very long sequence of marks would scan the rest of the sequence in every call.
   */
  private scanLimitFor(start: number): number {
    const hasBase = !isCombiningMark(codePointIn(this.text, start, this.end));
    if (hasBase) return this.end;
    return Math.min(start + Math.max(this.maxBytes, SHORT_CLUSTER_LENGTH), this.end);
  }
}
