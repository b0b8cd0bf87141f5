// Implements the `normalize` option: finds a canonically equivalent text that the target can
// encode. A `Repertoire` is the set of characters that the target can encode.
//
// This file passes only one or two characters at a time to `String.prototype.normalize`, because
// that method takes quadratic time to sort a long sequence of combining marks.

import { cachedFor, memosFor } from '../page/memo';
import {
  clusterEnd,
  clusterStart,
  codePointIn,
  isCombiningMark,
  previousCharacterStart,
} from './clusters';
import type { Repertoire } from './target';

/** The `text` to write in place of the code units from `start` up to `end`. */
export interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** How many characters were dropped or replaced. It is 0 if no information is lost. */
  readonly losses: number;
}

/**
 * Replaces an unmappable character together with the rest of its group. Each instance works on one
 * text, from left to right. In both methods, the text before the index `minStart` is already
 * written, so it cannot be part of a group.
 */
export interface GroupReplacer {
  /** Returns the first index at or after `at` that does not split a group. */
  nextGroupBoundary(at: number, minStart: number): number;
  /** Returns the replacement for the group of the character at `at`, or `undefined` for none. */
  replaceGroupAt(at: number, minStart: number): Replacement | undefined;
}

interface DecomposedCharacter {
  readonly char: string;
  /** The code points of the character's canonical decomposition (NFD). */
  readonly parts: readonly string[];
}

/**
 * A cluster is short if it has at most this many code units. Only the equivalents of short clusters
 * are cached. For a long cluster, `equivalentPrefix` tries the whole cluster and then only short
 * prefixes, which limits the search time.
 */
const SHORT_CLUSTER_LENGTH = 8;

/** Decomposes each character separately. Unlike NFD, this does not sort the combining marks. */
function decomposeEach(text: string): string[] {
  const parts: string[] = [];
  for (const char of text) parts.push(...char.normalize('NFD'));
  return parts;
}

/**
 * Maps each base character to the repertoire's characters that are built on that base. For example,
 * e maps to é and ê, because their decompositions (NFD) start with e.
 */
const compositesByBaseOf = /* @__PURE__ */ cachedFor((repertoire: Repertoire) => {
  const byBase = new Map<string, string>();
  for (const char of repertoire.characters ?? repertoire.possibleCharacters?.() ?? '') {
    const [base] = char.normalize('NFD');
    if (base !== char) byBase.set(base, (byBase.get(base) ?? '') + char);
  }
  return byBase;
});

/**
 * Lists the encodable characters whose decomposition starts with `base`. For the base e, the list
 * may be ê, é, e. Longer decompositions come first, and `base` itself wins a tie. So `;` is
 * preferred to the Greek question mark (U+037E), which decomposes to `;`.
 */
const candidatesOf = /* @__PURE__ */ memosFor(
  (repertoire: Repertoire, base: string): DecomposedCharacter[] =>
    [...(base + (compositesByBaseOf(repertoire).get(base) ?? ''))]
      .filter((char) => repertoire.canEncode(char))
      .map((char) => ({ char, parts: decomposeEach(char) }))
      .sort((a, b) => b.parts.length - a.parts.length),
);

/**
 * Moves the code points of `prefix` to the front of the decomposed text `parts`, and returns what
 * follows them. For example, taking ê (e, circumflex) from ệ (e, dot below, circumflex) leaves the
 * dot below. Returns `undefined` if `parts` lacks one of the code points. It also does so if the
 * move would change the text, as swapping two accents above one letter does.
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
 * Returns a text that is canonically equivalent to `cluster` and can be encoded, or `null` if there
 * is none. For example, windows-1258 has no ệ, but has ê and a combining dot below.
 */
function findEquivalent(repertoire: Repertoire, cluster: string): string | null {
  const candidates = candidatesOf(repertoire);
  const parts = decomposeEach(cluster);
  for (const first of candidates.get(parts[0])) {
    const rest = removeEquivalentPrefix(parts, first.parts);
    if (!rest) continue;
    let text = first.char;
    for (let next = 0; next < rest.length; ) {
      const match = candidates
        .get(rest[next])
        .find((candidate) => candidate.parts.every((part, index) => rest[next + index] === part));
      // If nothing matches, keep the mark as it is. A plug-in may be able to encode the mark after
      // a letter, even though it cannot encode the mark by itself.
      text += match?.char ?? rest[next];
      next += match?.parts.length ?? 1;
    }
    if (repertoire.canEncode(text)) return text;
  }
  return null;
}

const clusterEquivalentsOf = /* @__PURE__ */ memosFor(findEquivalent);
const characterEquivalentsOf = /* @__PURE__ */ memosFor(
  (repertoire: Repertoire, codePoint: number) =>
    findEquivalent(repertoire, String.fromCodePoint(codePoint)),
);

/**
 * Finds an equivalent of `cluster` that the target can encode. If there is none, tries shorter and
 * shorter prefixes of `cluster`, down to `minLength` code units. The result has the equivalent as
 * `text`, and the number of code units that it replaces as `length`.
 *
 * For example, Latin-1 has no equivalent of u + U+0308 + U+0301. But the first two code units are
 * equivalent to ü, so the result is `{ text: 'ü', length: 2 }`.
 */
export function equivalentPrefix(
  repertoire: Repertoire,
  cluster: string,
  minLength: number,
): { text: string; length: number } | undefined {
  let length = cluster.length;
  while (length >= minLength) {
    const prefix = cluster.slice(0, length);
    const text =
      length > SHORT_CLUSTER_LENGTH
        ? findEquivalent(repertoire, prefix)
        : clusterEquivalentsOf(repertoire).get(prefix);
    if (text) return { text, length };
    length = previousCharacterStart(cluster, Math.min(length, SHORT_CLUSTER_LENGTH), 0);
  }
  return undefined;
}

/** Replaces a cluster with canonically equivalent text that the target can encode. */
export class Normalizer implements GroupReplacer {
  /**
   * The end of the last cluster for which an equivalent was sought. That search runs only once for
   * each cluster. Any later unmappable character in the cluster is normalized on its own.
   */
  private triedEnd = 0;

  /** `end` is where to stop reading `text`. `maxBytes` is the free space in the output. */
  constructor(
    private readonly repertoire: Repertoire,
    private readonly text: string,
    private readonly end: number,
    private readonly maxBytes: number,
  ) {}

  nextGroupBoundary(at: number, minStart: number): number {
    if (at < this.triedEnd || at === this.end) return at;
    if (!isCombiningMark(codePointIn(this.text, at, this.end))) return at;
    return clusterEnd(this.text, at, this.scanLimitFor(clusterStart(this.text, at, minStart)));
  }

  replaceGroupAt(at: number, minStart: number): Replacement | undefined {
    const { repertoire, text } = this;
    const codePoint = codePointIn(text, at, this.end);
    const end = at + (codePoint > 0xffff ? 2 : 1);
    if (at >= this.triedEnd) {
      const start = clusterStart(text, at, minStart);
      this.triedEnd = clusterEnd(text, end, this.scanLimitFor(start));
      const hasSeveralCharacters = start < at || this.triedEnd > end;
      if (hasSeveralCharacters) {
        const match = equivalentPrefix(repertoire, text.slice(start, this.triedEnd), end - start);
        return match && { start, end: start + match.length, text: match.text, losses: 0 };
      }
    }
    const equivalent = characterEquivalentsOf(repertoire).get(codePoint);
    return equivalent ? { start: at, end, text: equivalent, losses: 0 } : undefined;
  }

  /**
   * Returns the index at which to stop looking for the end of the cluster that begins at `start`. A
   * very long series of combining marks may take many `encodeInto` calls, and each call should not
   * scan all the remaining marks. So if a mark is at `start`, the scan covers only about as many
   * marks as fit in the output.
   */
  private scanLimitFor(start: number): number {
    const hasBase = !isCombiningMark(codePointIn(this.text, start, this.end));
    if (hasBase) return this.end;
    return Math.min(start + Math.max(this.maxBytes, SHORT_CLUSTER_LENGTH), this.end);
  }
}
