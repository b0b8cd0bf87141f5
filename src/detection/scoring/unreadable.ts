// Measures how well the input fits two kinds of data that the detector cannot decode. One kind is
// random bytes. The other is CJK text in a double-byte encoding, such as Shift_JIS.
//
// The measurements are `TextFeatures`, as they are for a code page's reading. So the costs of these
// two kinds can be compared with the costs of the readings.
import { asciiCharacters } from '../model/characters';
import { DOUBLE_BYTE_ENCODINGS } from '../model/data';
import {
  COARSE_STEP,
  CONTROL,
  digitAt,
  FIRST_TRAIL,
  INVALID_BYTE,
  RARITY_STEP,
} from '../model/format';
import type { Sample } from '../sampling/sampler';
import { type Evidence, GAP, INPUT_EDGE, isAsciiLetter, isHigh } from './evidence';
import type { TextFeatures } from './features';
import { repeatedCost } from './language-costs';
import { hasFewControls } from './readings';

/**
 * About half of all random bytes are non-ASCII. Input looks random only if at least this share of
 * its contexts have a non-ASCII byte in the middle.
 */
const MIN_RANDOM_HIGH_SHARE = 0.3;
/**
 * About one random byte in eight is a control character. So input that has no control character
 * looks random only if it is short: it may have at most this many contexts.
 */
const MAX_RANDOM_CONTEXTS_WITHOUT_CONTROL = 64;

/** Bytes that CJK text repeats in a row: 81 81 is `＝` in Shift_JIS, and A1 A1 a space in EUC. */
const REPEATED_IN_CJK = [0x81, 0xa1];

interface DoubleByteSplit {
  /** The distinct double-byte characters, such as 0x82A0 for the bytes 82 A0. */
  readonly characters: ReadonlySet<number>;
  /** The number of distinct pairs in which a non-ASCII byte is followed by one below 0x40. */
  readonly invalid: number;
  /** The number of distinct double-byte characters that are next to an ASCII letter. */
  readonly inWords: number;
}

/**
 * Splits `text` into double-byte characters. One split serves all the double-byte encodings,
 * because in each, the first byte is non-ASCII and the second is at least `FIRST_TRAIL` (0x40).
 */
function splitIntoDoubleBytes(text: readonly number[]): DoubleByteSplit {
  const [characters, invalid, inWords] = [new Set<number>(), new Set<number>(), new Set<number>()];
  let lastEnd = -1;
  for (let at = 0; at < text.length - 2; at++) {
    // A `GAP` marks input that was left out. The text may resume in the middle of a character, so
    // skip to the next ASCII byte.
    if (text[at] === GAP) while (isHigh(text[at + 1])) at++;
    else if (isHigh(text[at]) && text[at + 1] < INPUT_EDGE) {
      const trail = text[at + 1] & 0xff;
      const character = (text[at] << 8) | trail;
      if (trail < FIRST_TRAIL) {
        invalid.add(character);
        continue;
      }
      characters.add(character);
      const followsLetter = at !== lastEnd && isAsciiLetter(text[at - 1]);
      if (followsLetter || isAsciiLetter(text[at + 2])) inWords.add(character);
      lastEnd = ++at + 1;
    }
  }
  return { characters, invalid: invalid.size, inWords: inWords.size };
}

/** Scores the input's non-ASCII bytes as text in each double-byte encoding, such as Shift_JIS. */
export function doubleByteFeatures(evidence: Evidence): Partial<TextFeatures>[] {
  const { characters, invalid, inWords } = splitIntoDoubleBytes(evidence.text);
  // Give up if most pairs are invalid, as in most long texts in a code page. In "café au lait", for
  // example, é is followed by a space, which is never a second byte.
  if (invalid > characters.size) return [];
  const oddRuns = evidence.runBytes.filter((byte) => !REPEATED_IN_CJK.includes(byte)).length;
  return DOUBLE_BYTE_ENCODINGS.map(({ leads, trails }) => {
    const features = {
      isDoubleByte: 1,
      rarity: 0,
      doubleByteCharacters: 0,
      doubleByteRarity: 0,
      invalidLeads: invalid + Math.sqrt(evidence.literals.length),
      oddRuns,
      doubleByteInWords: inWords,
    };
    for (const character of characters) {
      const lead = digitAt(leads, (character >> 8) - 0x80);
      const trail = digitAt(trails, (character & 0xff) - FIRST_TRAIL);
      if (lead === INVALID_BYTE || trail === INVALID_BYTE) features.invalidLeads++;
      else {
        features.doubleByteCharacters++;
        features.doubleByteRarity += COARSE_STEP * (lead + trail);
      }
    }
    for (const byte of evidence.high.bytes) {
      // Estimate how rare the byte is in this encoding. `leads` says how rare it is among first
      // bytes, and `trails` among second bytes. Take the lower value. First bytes and second bytes
      // each make up half of the text, so the byte is about twice as rare among all bytes. Adding 1
      // accounts for that, because one `COARSE_STEP` is a factor of about 2.
      const steps = 1 + Math.min(digitAt(leads, byte - 0x80), digitAt(trails, byte - FIRST_TRAIL));
      const rarity = Math.round((steps * COARSE_STEP) / RARITY_STEP);
      features.rarity += repeatedCost(rarity, evidence.contextCounts[byte]);
    }
    return features;
  });
}

/**
 * Scores the whole input as random bytes. Returns `undefined` instead if the input has few control
 * characters and does not look random.
 */
export function randomFeatures(
  sample: Sample,
  { low, high, contextCounts }: Evidence,
): Partial<TextFeatures> | undefined {
  const contexts = contextCounts.reduce((sum, count) => sum + count);
  const hasControl = low.bytes.some((byte) => asciiCharacters()[byte].kind === CONTROL);
  const looksRandom =
    high.contexts.length >= MIN_RANDOM_HIGH_SHARE * contexts &&
    (hasControl || contexts <= MAX_RANDOM_CONTEXTS_WITHOUT_CONTROL);
  if (!looksRandom && hasFewControls(sample)) return undefined;
  const evenRarity = Math.round(Math.log(256) / RARITY_STEP);
  let rarity = 0;
  for (const byte of [...low.bytes, ...high.bytes])
    rarity += repeatedCost(evenRarity, contextCounts[byte]);
  return { isRandom: 1, rarity };
}
