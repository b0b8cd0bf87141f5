// What a reading is measured against besides other pages: "none of these", and "no such text at all".
import { asciiCharacters } from '../model/characters';
import { BOX, CONTROL, RARITY_STEP } from '../model/format';
import { EDGE } from '../model/languages';
import { placeCost, type Rarities, rarityCost, tripleCost } from './costs';
import { BITS, type Evidence, MASK } from './evidence';
import { split, type Weighed } from './weigh';

/** Each double-byte character that follows another speaks for such text. */
const PER_DOUBLE = 0.3;
/** How unlikely it is in itself, and with each lead that has no trail. */
const DOUBLE_BYTE = 8;
const ODD_LEAD = 13;
/** It uses about so many byte values beyond ASCII, for at least this share of its bytes. */
const DOUBLE_BYTE_VALUES = 100;
const MIN_DOUBLE_SHARE = 0.1;
/** How unlikely random bytes are in themselves. At least this share of them lies beyond ASCII. */
const RANDOM = 6;
const MIN_RANDOM_SHARE = 0.3;
/** One random byte in eight is a control, so they go without one for so many contexts at most. */
const MAX_WITHOUT_CONTROL = 64;

/** A byte that a page misreads is some letter as rare as this, in steps, which stands anywhere. */
const ANY_LETTER = 22;
/** How unlikely it is that every page misreads a given byte, and that the words are no language's. */
const ONE_MISREAD = 11;
const MISSPELLED = 5;
/** And that the accents only pass for their language's. */
const OTHER_LANGUAGE = 7;
/** What a pair costs at most in real text on average, and from what cost on a single one is odd. */
const USUAL_PAIR = -0.15;
const ODD_PAIR = 0.16;
/** A text may have its own way with a sign, or hot keys inside words, so a byte's places cost this at most. */
const MAX_PLACES = 6;
/** A long text strays from the model as a whole, so its spelling counts as so many pairs at most. */
const MAX_PAIRS = 60;
/** Markup and code fit no language, so what the ASCII says against one is divided by this much. */
const ASCII_CAUTION = 16;
/** What costs are divided by here, where they are set against no other page's. */
const CAUTION = 2;

/** The cost of the input as a double-byte encoding, and as random bytes. `plainCost` is its ASCII's. */
export function unreadableCosts(
  plainCost: number,
  rarities: Rarities,
  evidence: Evidence,
  hasManyControls: boolean,
): [doubleByte: number, random: number] {
  const { low, high, lowTriples, highTriples, doubles, oddLeads } = evidence;
  const evenCost = (bytes: readonly number[], share: number): number =>
    bytes.reduce(
      (sum, byte) => sum + rarities[byte][Math.round(-Math.log(share) / RARITY_STEP)],
      0,
    );
  const triples = highTriples.length + lowTriples.length;
  const share = highTriples.length / triples;
  // No character is one byte twice and stands in rows, but the space of the EUC encodings.
  const odd = oddLeads + evidence.rules.filter((byte) => byte !== 0xa1).length;
  const structure = DOUBLE_BYTE + ODD_LEAD * odd - PER_DOUBLE * doubles;
  const doubleByte =
    plainCost +
    structure +
    evenCost(high.bytes, Math.max(share, MIN_DOUBLE_SHARE) / DOUBLE_BYTE_VALUES);
  const hasControl = low.bytes.some((byte) => asciiCharacters()[byte].kind === CONTROL);
  const random = RANDOM + evenCost([...low.bytes, ...high.bytes], 1 / 256);
  const mayBeRandom =
    hasManyControls ||
    (share >= MIN_RANDOM_SHARE && (hasControl || triples <= MAX_WITHOUT_CONTROL));
  return [doubleByte, mayBeRandom ? random : Infinity];
}

/**
 * The odds that a reading is wrong whatever the other pages make of the input: that one of its bytes
 * is some other letter, that its words are spelled like no language, or that the words between
 * them are plainly in another.
 */
export function oddsOfMisfit(
  { reading, language, against }: Weighed,
  rarities: Rarities,
  evidence: Evidence,
): number {
  const page = reading.candidate.characters;
  const [, { bytes, pairs, weights }] = split(reading, evidence);
  const [spelled, placed] = [0, 1].map(() => new Array<number>(MASK + 1).fill(0));
  let [spelling, count, isArt] = [0, 0, false];
  pairs.forEach((pair, at) => {
    const [first, second] = [page[pair >> BITS], page[pair & MASK]];
    if (first.symbol === EDGE && second.symbol === EDGE) return;
    const cost = language.pairCost(first.symbol, second.symbol);
    spelling += weights[at] * (cost - USUAL_PAIR);
    count += weights[at];
    for (const byte of [pair >> BITS, pair & MASK]) {
      spelled[byte] += weights[at] * (cost - ODD_PAIR);
      placed[byte] += placeCost(first, second);
    }
  });
  for (const triple of evidence.highTriples) {
    const byte = (triple >> BITS) & MASK;
    // Art has box lines in rows, and no language has a letter three times running.
    isArt ||= page[byte].kind === BOX && triple >> BITS === (triple & ((1 << (2 * BITS)) - 1));
    if (page[byte].symbol === EDGE) spelled[byte] += tripleCost(page, triple);
  }
  // Art is made of box lines and letters in any order.
  let odds = isArt
    ? 0
    : Math.exp((spelling * Math.min(MAX_PAIRS / (count || 1), 1)) / CAUTION - MISSPELLED);
  odds += Math.exp(against / ASCII_CAUTION - OTHER_LANGUAGE);
  for (const byte of bytes) {
    if (isArt && page[byte].kind === BOX) continue;
    const rarity = rarityCost(page, [byte], rarities, language) - rarities[byte][ANY_LETTER];
    odds += Math.exp(
      (rarity + spelled[byte] + Math.min(placed[byte], MAX_PLACES)) / CAUTION - ONE_MISREAD,
    );
  }
  return odds;
}
