// Turns the sample into the evidence by which code pages are compared: its distinct bytes, byte
// pairs, words and contexts. Only distinct contexts count. So a CSV file that repeats one value in
// every row gives no more evidence than its first rows do.
import { SHORT_WORD_LETTERS } from '../model/format';
import type { Sample } from '../sampling/sampler';
import { literalLength } from './literals';

// Three markers can take the place of a byte in `Evidence.text`:
// - `SPACE_AFTER_NUMBER` replaces a space between a digit and a non-ASCII byte, as in "5 €".
// - `INPUT_EDGE` marks the start or end of the input.
// - `GAP` marks input that was left out, so the bytes around it do not count as neighbours.
const SPACE_AFTER_NUMBER = 256;
export const INPUT_EDGE = 257;
export const GAP = 258;
/** A pair or context is packed into one number. Each byte gets 9 bits, so that a marker fits. */
export const BITS = 9;
export const MASK: number = (1 << BITS) - 1;

/** A pair with `INPUT_EDGE` gets this low weight, because the edge may have cut a word in two. */
export const INPUT_EDGE_WEIGHT = 0.5;
/** If the input has no byte above 0x7F, only this many bytes at its start are scored. */
const SEVEN_BIT_SAMPLE_BYTES = 1024;
const MIN_RUN_BYTES = 5;

/** The distinct bytes, pairs and contexts of one part of the evidence, such as the ASCII part. */
export interface EvidencePart {
  readonly bytes: number[];
  readonly pairs: number[];
  /** For each item of `pairs`, the factor by which its cost is multiplied. */
  readonly weights: number[];
  readonly contexts: number[];
}

export interface Evidence {
  /** The bytes of all excerpts, with the markers. Every ASCII digit is replaced by `0`. */
  readonly text: readonly number[];
  /** For each byte value, the number of distinct contexts that have it in the middle. */
  readonly contextCounts: Uint16Array;
  /** The ASCII bytes, and the pairs and contexts that contain no non-ASCII byte. */
  readonly low: EvidencePart;
  /** The non-ASCII bytes, the pairs that contain them, and the contexts centred on them. */
  readonly high: EvidencePart;
  /**
   * For each non-ASCII byte value, the number of its contexts in which it stands alone: neither
   * neighbour is an ASCII letter or a non-ASCII byte.
   */
  readonly loneCounts: Uint16Array;
  /**
   * Like `loneCounts`, but also counts the contexts in which adjacent non-ASCII bytes ascend. For
   * example, "àéì" has the ascending bytes E0 E9 EC, so each of its letters is counted.
   */
  readonly nonWordCounts: Uint16Array;
  /** The non-ASCII byte values that occur at least `MIN_RUN_BYTES` times in a row. */
  readonly runBytes: number[];
  /** The non-ASCII byte values in literals. In `text`, each literal is replaced by a `GAP`. */
  readonly literals: number[];
  /** The distinct words of up to four bytes, each with its bytes packed into one number. */
  readonly shortWords: number[];
  /**
   * The distinct byte pairs in words that have a non-ASCII byte. Only pairs that end in an ASCII
   * letter are listed. So "café" gives " c", "ca" and "af", where the space marks the word's start.
   */
  readonly pairsInAccentedWords: number[];
}

export function isAsciiLetter(byte: number): boolean {
  return (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
}

/** Returns `true` for the bytes from 80 to FF, and `false` for lower bytes and for markers. */
export function isHigh(byte: number): boolean {
  return byte >> 7 === 1;
}

export function emptyPart(): EvidencePart {
  return { bytes: [], pairs: [], weights: [], contexts: [] };
}

/**
 * Appends `bytes` to `text`, with every digit replaced by `0` and without terminal escape
 * sequences. Each literal becomes a `GAP` in `text`, and its non-ASCII bytes go into `literals`.
 */
function appendExcerpt(text: number[], literals: Set<number>, bytes: readonly number[]): void {
  const { length } = bytes;
  for (let at = 0; at < length; at++) {
    const byte = bytes[at];
    const next = at + 1 < length ? bytes[at + 1] : GAP;
    const literalEnd = byte < 0x80 ? at : at + literalLength(bytes, at);
    if (literalEnd > at) {
      for (const each of bytes.slice(at, literalEnd)) if (isHigh(each)) literals.add(each);
      text.push(GAP);
      at = literalEnd - 1;
    } else if (byte === 0x1b && next === 0x5b) {
      for (at += 2; at < length && bytes[at] < 0x40; ) at++;
    } else if (byte === 0x20 && isHigh(next) && text[text.length - 1] === 0x30)
      text.push(SPACE_AFTER_NUMBER);
    else text.push(byte > 0x30 && byte <= 0x39 ? 0x30 : byte);
  }
}

function joinExcerpts({ excerpts, head, length }: Sample): { text: number[]; literals: number[] } {
  const pieces = excerpts.length
    ? excerpts
    : [{ start: 0, bytes: [...head.subarray(0, SEVEN_BIT_SAMPLE_BYTES)] }];
  const text = [GAP];
  const literals = new Set<number>();
  for (const { start, bytes } of pieces) {
    if (start === 0) text.push(INPUT_EDGE);
    appendExcerpt(text, literals, bytes);
    if (start + bytes.length >= length) text.push(INPUT_EDGE);
    text.push(GAP);
  }
  return { text, literals: [...literals] };
}

/** Collects the evidence about words, which are sequences of ASCII letters and non-ASCII bytes. */
function scanWords(text: readonly number[]): Pick<Evidence, 'shortWords' | 'pairsInAccentedWords'> {
  const shortWords = new Set<number>();
  const pairs = new Set<number>();
  let start = 1;
  let packedWord = 0;
  let isAccented = false;
  for (let at = 1; at < text.length; at++) {
    const byte = text[at];
    if (isHigh(byte) || isAsciiLetter(byte)) {
      packedWord = (packedWord << 8) | byte;
      isAccented ||= isHigh(byte);
      continue;
    }
    const isWhole = byte !== GAP && text[start - 1] !== GAP;
    if (packedWord && isWhole && at - start <= SHORT_WORD_LETTERS) shortWords.add(packedWord);
    // In the pairs, letters are in lower case, and 0xFF stands for any non-ASCII byte.
    for (let next = start, previous = 0x20; isAccented && next < at; next++) {
      const folded = isHigh(text[next]) ? 0xff : text[next] | 0x20;
      if (folded !== 0xff) pairs.add((previous << BITS) | folded);
      previous = folded;
    }
    start = at + 1;
    packedWord = 0;
    isAccented = false;
  }
  return { shortWords: [...shortWords], pairsInAccentedWords: [...pairs] };
}

/** Returns the distinct contexts, sorted so that those with the same first pair are adjacent. */
function sortedContexts(text: readonly number[]): Int32Array {
  const contexts = new Int32Array(text.length);
  let count = 0;
  for (let at = 1; at < text.length - 1; at++)
    if (text[at] !== GAP)
      contexts[count++] = (((text[at - 1] << BITS) | text[at]) << BITS) | text[at + 1];
  contexts.subarray(0, count).sort();
  let different = 0;
  for (let at = 0; at < count; at++)
    if (at === 0 || contexts[at] !== contexts[at - 1]) contexts[different++] = contexts[at];
  return contexts.subarray(0, different);
}

function findRunBytes(text: readonly number[]): number[] {
  const found = new Set<number>();
  for (let at = 1, length = 1; at < text.length; at++) {
    length = text[at] === text[at - 1] ? length + 1 : 1;
    if (length === MIN_RUN_BYTES && isHigh(text[at])) found.add(text[at]);
  }
  return [...found];
}

function countNonWords({ contexts }: EvidencePart): Pick<Evidence, 'loneCounts' | 'nonWordCounts'> {
  const loneCounts = new Uint16Array(256);
  const nonWordCounts = new Uint16Array(256);
  for (const context of contexts) {
    const before = context >> (2 * BITS);
    const middle = (context >> BITS) & MASK;
    const after = context & MASK;
    if (isHigh(before) ? before >= middle : isAsciiLetter(before)) continue;
    if (isHigh(after) ? middle >= after : isAsciiLetter(after)) continue;
    nonWordCounts[middle]++;
    if (!isHigh(before) && !isHigh(after)) loneCounts[middle]++;
  }
  return { loneCounts, nonWordCounts };
}

export function gatherEvidence(sample: Sample): Evidence {
  const { text, literals } = joinExcerpts(sample);
  const contexts = sortedContexts(text);
  const contextCounts = new Uint16Array(GAP);
  const [low, high] = [emptyPart(), emptyPart()];
  for (let at = 0; at < contexts.length; ) {
    const pair = contexts[at] >> BITS;
    const before = pair >> BITS;
    const middle = pair & MASK;
    let count = 0;
    for (; at < contexts.length && contexts[at] >> BITS === pair; at++, count++) {
      if (isHigh(middle)) high.contexts.push(contexts[at]);
      else if (!isHigh(before) && !isHigh(contexts[at] & MASK)) low.contexts.push(contexts[at]);
    }
    contextCounts[middle === SPACE_AFTER_NUMBER ? 0x20 : middle] += count;
    if (before === GAP) continue;
    const part = isHigh(before) || isHigh(middle) ? high : low;
    part.pairs.push(pair);
    // A pair's weight grows with the number of different bytes that follow the pair. The weight is
    // the square root of that number, so that one pair cannot outweigh all the others.
    const isAtEdge = before === INPUT_EDGE || middle === INPUT_EDGE;
    part.weights.push(isAtEdge ? INPUT_EDGE_WEIGHT : Math.sqrt(count));
  }
  for (let byte = 0; byte < 256; byte++)
    if (contextCounts[byte]) (byte < 0x80 ? low : high).bytes.push(byte);
  const runBytes = findRunBytes(text);
  return {
    text,
    contextCounts,
    low,
    high,
    runBytes,
    literals,
    ...countNonWords(high),
    ...scanWords(text),
  };
}
