// Extracts the byte statistics that the detector scores from a sample of the input. A "context" is
// a byte together with its two neighbours. Each distinct context counts only once, so a table that
// repeats one value in every row gives no more evidence than its first rows do.
import { SHORT_WORD_LETTERS } from '../model/format';
import type { Sample } from '../sampling/sampler';

// These three marker values can appear among the bytes that are scored. They start at 256, so that
// they differ from every real byte.
export const SPACE_AFTER_NUMBER = 256;
export const INPUT_EDGE = 257;
/** Marks a place where input was left out, such as the start or end of an excerpt. */
export const GAP = 258;
/**
 * Two or three adjacent bytes are packed into one number, with this many bits for each. The ninth
 * bit leaves room for the marker values above 255.
 */
export const BITS = 9;
export const MASK: number = (1 << BITS) - 1;

/**
 * The input may have been cut from a longer text in the middle of a word. So the start and the end
 * of the input count as word boundaries with only this weight, instead of 1.
 */
export const INPUT_EDGE_WEIGHT = 0.5;
/** How many bytes are scored if the input has no byte above 7F. */
const SEVEN_BIT_SAMPLE_BYTES = 1024;
const APOSTROPHE = 0x27;

/**
 * The distinct byte values, pairs of adjacent bytes, and "contexts" in some part of the input. A
 * context is a byte together with its two neighbours.
 */
export interface EvidencePart {
  readonly bytes: number[];
  readonly pairs: number[];
  /** For each item of `pairs`, the factor by which its score is multiplied. */
  readonly weights: number[];
  readonly contexts: number[];
}

export interface Evidence {
  /** The sampled parts of the input, separated by `GAP`. Every ASCII digit is replaced by `0`. */
  readonly text: readonly number[];
  /**
   * For each byte value, the number of distinct three-byte sequences with that byte in the middle.
   */
  readonly contextCounts: Uint16Array;
  /** The bytes below 0x80, and the sequences that consist only of such bytes. */
  readonly low: EvidencePart;
  /** The bytes from 0x80 up, and the sequences around them. */
  readonly high: EvidencePart;
  /** The non-ASCII byte values that occur three times in a row. */
  readonly tripledBytes: number[];
  /** The distinct words of up to four bytes, each with its bytes packed into one number. */
  readonly shortWords: number[];
  /**
   * Each ASCII letter of an accented word, paired with the byte before it. For example, "café"
   * gives " c", "ca" and "af". Each distinct pair is listed once.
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
 * Appends the excerpt `bytes` to `text`. Terminal escape sequences, and character literals such as
 * 'à' in source code, are left out because they say nothing about the language.
 */
function appendExcerpt(text: number[], bytes: readonly number[]): void {
  const { length } = bytes;
  for (let at = 0; at < length; at++) {
    const byte = bytes[at];
    const next = at + 1 < length ? bytes[at + 1] : GAP;
    const previous = text[text.length - 1];
    if (byte === 0x1b && next === 0x5b) {
      for (at += 2; at < length && bytes[at] < 0x40; ) at++;
    } else if (previous === APOSTROPHE && next === APOSTROPHE && isHigh(byte)) text.push(GAP);
    else if (byte === 0x20 && previous === 0x30 && isHigh(next)) text.push(SPACE_AFTER_NUMBER);
    else text.push(byte > 0x30 && byte <= 0x39 ? 0x30 : byte);
  }
}

function joinExcerpts({ excerpts, head, length }: Sample): number[] {
  const pieces = excerpts.length
    ? excerpts
    : [{ start: 0, bytes: [...head.subarray(0, SEVEN_BIT_SAMPLE_BYTES)] }];
  const text = [GAP];
  for (const { start, bytes } of pieces) {
    if (start === 0) text.push(INPUT_EDGE);
    appendExcerpt(text, bytes);
    if (start + bytes.length >= length) text.push(INPUT_EDGE);
    text.push(GAP);
  }
  return text;
}

/**
 * Collects the short words in `text`, and the letter pairs of words that have a non-ASCII byte. A
 * word is a sequence of ASCII letters and non-ASCII bytes.
 */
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
    // If the word is accented, pair each of its ASCII letters with the byte before it. Letters are
    // converted to lower case, and 0xFF stands for any non-ASCII byte.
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

/**
 * Returns the distinct three-byte sequences in `text`, each packed into one number. The result is
 * sorted, so sequences that start with the same two bytes are adjacent.
 */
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

export function gatherEvidence(sample: Sample): Evidence {
  const text = joinExcerpts(sample);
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
    // A pair that occurs in more places gets more weight. `count` is the number of different bytes
    // that follow the pair. The square root keeps frequent pairs from dominating.
    const isAtEdge = before === INPUT_EDGE || middle === INPUT_EDGE;
    part.weights.push(isAtEdge ? INPUT_EDGE_WEIGHT : Math.sqrt(count));
  }
  for (let byte = 0; byte < 256; byte++)
    if (contextCounts[byte]) (byte < 0x80 ? low : high).bytes.push(byte);
  const tripledBytes = high.contexts
    .filter((context) => context >> BITS === (context & ((1 << (2 * BITS)) - 1)))
    .map((context) => context & MASK);
  const { shortWords, pairsInAccentedWords } = scanWords(text);
  return { text, contextCounts, low, high, tripledBytes, shortWords, pairsInAccentedWords };
}
