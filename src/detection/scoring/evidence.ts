// Turns a sample into evidence. Evidence is what is different: a byte counts once for each pair of
// neighbours that it stands between, however often it does, and all digits are one neighbour.
import { SHORT_WORD } from '../model/format';
import type { Sample } from '../sampling/sampler';

// Beside the 256 bytes: a space after a digit, the input's edge, and where a window is cut.
export const AFTER_NUMBER = 256;
export const INPUT_EDGE = 257;
export const CUT = 258;
/** A pair or a triple of those has so many bits for each. */
export const BITS = 9;
export const MASK: number = (1 << BITS) - 1;

/** The input may be a piece of a longer text, so its edge is only half a word's edge. */
const EDGE_WEIGHT = 0.5;
/** So many of one byte in a row draw a line. */
const RULE = 8;
/** What is weighed of an input that has no byte beyond ASCII. */
const PLAIN_HEAD = 1024;

/** Some bytes, some pairs of neighbours, and how much each pair counts. */
export interface Part {
  readonly bytes: number[];
  readonly pairs: number[];
  readonly weights: number[];
}

export interface Evidence {
  /** By byte: in how many different triples it is the middle. */
  readonly contexts: Uint16Array;
  /** What lies within ASCII's bytes, and the rest. */
  readonly low: Part;
  readonly high: Part;
  /** The different triples, around a byte of ASCII and around any other. */
  readonly lowTriples: number[];
  readonly highTriples: number[];
  /** The different short words, by ASCII's idea of a word, each as its bytes in a number. */
  readonly words: number[];
  /** The different pairs that end in a letter of ASCII within a word that has a byte beyond it. */
  readonly inAccented: number[];
  /** The bytes beyond ASCII that stand in long rows. */
  readonly rules: number[];
  /** How many double-byte characters could follow another, and how often one could not be whole. */
  readonly doubles: number;
  readonly oddLeads: number;
}

function isAsciiLetter(byte: number): boolean {
  return (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
}

export function isHigh(byte: number): boolean {
  return byte >> 7 === 1;
}

/** Appends a window without a terminal's escape sequences. */
function append(text: number[], bytes: readonly number[]): void {
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === 0x1b && bytes[at + 1] === 0x5b) {
      for (at += 2; bytes[at] < 0x40; ) at++;
    } else if (byte === 0x20 && text[text.length - 1] === 0x30 && isHigh(bytes[at + 1])) {
      text.push(AFTER_NUMBER);
    } else text.push(byte > 0x30 && byte <= 0x39 ? 0x30 : byte);
  }
}

function textOf({ excerpts, head, length }: Sample): number[] {
  const plain = { start: 0, bytes: excerpts.length ? [] : [...head.subarray(0, PLAIN_HEAD)] };
  const text = [CUT];
  for (const { start, bytes } of excerpts.length ? excerpts : [plain]) {
    if (start === 0) text.push(INPUT_EDGE);
    append(text, bytes);
    if (start + bytes.length >= length) text.push(INPUT_EDGE);
    text.push(CUT);
  }
  return text;
}

/** Goes through the words, by ASCII's idea of a word. */
function ofWords(text: readonly number[]): Pick<Evidence, 'words' | 'inAccented'> {
  const words = new Set<number>();
  const inAccented = new Set<number>();
  let [start, word, all] = [1, 0, 0];
  for (let at = 1; at < text.length; at++) {
    const byte = text[at];
    if (isHigh(byte) || isAsciiLetter(byte)) {
      word = (word << 8) | byte;
      all |= byte;
      continue;
    }
    if (word && at - start <= SHORT_WORD && byte !== CUT && text[start - 1] !== CUT)
      words.add(word);
    for (let next = start; isHigh(all) && next < at; next++) {
      const before = next === start ? 0x20 : isHigh(text[next - 1]) ? 0xff : text[next - 1] | 0x20;
      if (!isHigh(text[next])) inAccented.add((before << BITS) | text[next] | 0x20);
    }
    start = at + 1;
    word = all = 0;
  }
  return { words: [...words], inAccented: [...inAccented] };
}

function rulesIn(text: readonly number[]): number[] {
  const rules = new Set<number>();
  for (let at = 1, length = 1; at < text.length; at++) {
    length = text[at] === text[at - 1] ? length + 1 : 1;
    if (length === RULE && isHigh(text[at])) rules.add(text[at]);
  }
  return [...rules];
}

/** Double-byte text never has a lead with no trail, and seldom a letter of ASCII right beside one. */
function asDoubleBytes(text: readonly number[]): { doubles: number; oddLeads: number } {
  const doubles = new Set<number>();
  const odd = new Set<number>();
  const beside = new Set<number>();
  for (let at = 0, lastEnd = -1; at < text.length - 2; at++) {
    // A window may begin inside a character.
    if (text[at] === CUT) while (isHigh(text[at + 1])) at++;
    else if (isHigh(text[at])) {
      const pair = (text[at] << BITS) | text[at + 1];
      if (text[at + 1] < 0x40 || text[at + 1] === AFTER_NUMBER) odd.add(pair);
      if (text[at + 1] < 0x40 || text[at + 1] > 0xff) continue;
      // One byte twice is more often a bar or a rule.
      if (at === lastEnd && text[at] !== text[at + 1]) doubles.add(pair);
      else if (at !== lastEnd && isAsciiLetter(text[at - 1])) beside.add(pair);
      if (isAsciiLetter(text[at + 2])) beside.add(-pair);
      lastEnd = ++at + 1;
    }
  }
  return { doubles: doubles.size, oddLeads: odd.size + beside.size / 2 };
}

export function gatherEvidence(sample: Sample): Evidence {
  const text = textOf(sample);
  const triples = new Set<number>();
  for (let at = 1; at < text.length - 1; at++)
    if (text[at] !== CUT) triples.add((((text[at - 1] << BITS) | text[at]) << BITS) | text[at + 1]);

  const contexts = new Uint16Array(CUT);
  const [lowTriples, highTriples]: number[][] = [[], []];
  const pairs = new Map<number, number>();
  for (const triple of triples) {
    const pair = triple >> BITS;
    contexts[(pair & MASK) === AFTER_NUMBER ? 0x20 : pair & MASK]++;
    (isHigh(pair & MASK) ? highTriples : lowTriples).push(triple);
    if (pair >> BITS !== CUT) pairs.set(pair, (pairs.get(pair) ?? 0) + 1);
  }
  const [low, high] = [0, 1].map((): Part => ({ bytes: [], pairs: [], weights: [] }));
  for (let byte = 0; byte < 256; byte++)
    if (contexts[byte]) (byte < 0x80 ? low : high).bytes.push(byte);
  pairs.forEach((count, pair) => {
    const [first, second] = [pair >> BITS, pair & MASK];
    const part = isHigh(first) || isHigh(second) ? high : low;
    part.pairs.push(pair);
    // A pair in many triples says more than one in few, but each further triple says less.
    part.weights.push(
      first === INPUT_EDGE || second === INPUT_EDGE ? EDGE_WEIGHT : Math.sqrt(count),
    );
  });
  return {
    contexts,
    low,
    high,
    lowTriples,
    highTriples,
    rules: rulesIn(text),
    ...ofWords(text),
    ...asDoubleBytes(text),
  };
}
