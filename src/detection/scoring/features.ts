// The measurements that the detector makes. Each is multiplied by a weight that `npm run model`
// fits, and the products are added up. model/weights.ts has the weights.

/** Measurements of one way to read the input. Their weighted sum is its cost: lower is likelier. */
export interface TextFeatures {
  // The first group is in nats.
  /** How uncommon the code page and the language are. */
  prior: number;
  /** How rare the characters are, whatever their order. */
  rarity: number;
  /** How unusual the pairs of adjacent letters are in the language. */
  spelling: number;
  /** How unusual the neighbours of the symbols are, and of letters that stand alone. */
  placement: number;
  /** How irregularly capital letters are used. */
  letterCase: number;
  /** The bonuses of the language's short non-ASCII words. */
  shortWords: number;
  /** How much worse the ASCII text fits the language than it fits English. */
  asciiText: number;
  /** How much worse than English it fits the ASCII letters in words that also have other letters. */
  asciiInAccentedWords: number;
  /** The square root of how much better some other language than English fits the ASCII text. */
  asciiShortfall: number;

  // The second group counts things that real text seldom has.
  /** Latin letters next to letters of another script. */
  scriptChanges: number;
  /** The square root of the number of capitals that follow a lowercase letter. */
  innerCapitals: number;
  /** Box-drawing lines that do not meet their neighbour's. */
  brokenLines: number;
  /** 1 if there is any box-drawing character. */
  boxDrawing: number;
  /** Different controls, unassigned bytes, and replaced ASCII symbols such as `%` in cp864. */
  controls: number;
  /** 1 if quotation marks next to words only open, or only close. */
  unpairedQuotes: number;
  /** For EBCDIC, n / (1 + n), where n square and curly brackets have no partner. */
  unpairedBrackets: number;
  /** For a non-Latin language: near 1 if its letters stand alone, and near 0 if they form words. */
  loneScript: number;
  /** `loneScript` times the logarithm of the number of ASCII letters around them. */
  loneScriptInAscii: number;

  // The third group is for the input as a double-byte encoding, or as random bytes.
  isDoubleByte: number;
  /** The number of different double-byte characters, and the sum of their rarities in nats. */
  doubleByteCharacters: number;
  doubleByteRarity: number;
  /** Lead bytes that have no valid trail byte. */
  invalidLeads: number;
  /** Double-byte characters next to an ASCII letter. */
  doubleByteInWords: number;
  isRandom: number;
}

/**
 * Measurements of a "doubt", which is one way in which the "leader", the cheapest reading, could be
 * wrong. Their weighted sum is the cost of the doubt, relative to the leader.
 */
export interface DoubtFeatures {
  // The first group is for a rival reading.
  isRival: number;
  /** How much more the rival costs, and the square root of that. */
  lead: number;
  rootLead: number;
  /** 1 / (1 + n), where n is the number of contexts that the two read differently. */
  scarcity: number;
  /** `lead` times `scarcity`. */
  scarceLead: number;
  /** `lead`, if the leader fits a pool of languages better than any single language. */
  poolLead: number;
  /** The logarithm of how many times commoner the leader's code pages are than the rival's. */
  commonnessLead: number;

  // The second group is for "it is in a double-byte encoding, or binary".
  isUnreadable: number;
  /** How much more that costs than the leader. */
  unreadableLead: number;

  // The third group is for "no reading is right", and describes the leader.
  isMisfit: number;
  /** The average cost of its letter pairs, and the average rarity of its non-ASCII characters. */
  averageSpelling: number;
  averageRarity: number;
  /** The cost of the byte value that fits worst, over the square root of the number of contexts. */
  worstByte: number;
  /** The cost of the prior of its code pages, over the square root of the number of contexts. */
  uncommonness: number;
  /** The cost of that prior, if it fits a pool of languages better than any single language. */
  uncommonPool: number;
  /** If its high bytes only ever ascend, as in the list äöü: their pairs, not counting the first two. */
  enumeration: number;
}

export function weightedSum<Features>(features: Partial<Features>, weights: Features): number {
  let sum = 0;
  for (const name in features) sum += (features[name] as number) * (weights[name] as number);
  return sum;
}
