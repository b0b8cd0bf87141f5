// The measurements that the detector makes. Each is multiplied by a weight that `npm run model`
// fits, and the products are added up. model/weights.ts has the weights.

/**
 * Measurements of one way to decode the input. Their weighted sum is the "cost" of that decoding. A
 * lower cost means that the decoding is more likely.
 */
export interface TextFeatures {
  // The fields from `prior` to `asciiShortfall` are based on natural log probabilities (nats).
  /** How uncommon the code page and the language are. */
  prior: number;
  /** How rare the characters are, whatever their order. */
  rarity: number;
  /** How unusual the pairs of adjacent letters are in the language. */
  spelling: number;
  /** How oddly characters are placed, such as a symbol inside a word or a letter on its own. */
  placement: number;
  /** How irregularly capital letters are used. */
  letterCase: number;
  /** The total bonus for short non-ASCII words in the text that are common in the language. */
  shortWords: number;
  /** The cost of the ASCII text in the language, relative to its cost in English. */
  asciiText: number;
  /**
   * Like `asciiText`, but only for the ASCII letters of accented words, such as "caf" in "café".
   */
  asciiInAccentedWords: number;
  /**
   * Like `asciiText`, but relative to the non-English language that fits best. The value is the
   * square root of the difference.
   */
  asciiShortfall: number;

  // The fields from `scriptChanges` to `loneScriptInAscii` count things that real text seldom has.
  /** Latin letters next to letters of another script. */
  scriptChanges: number;
  /** The square root of the number of capitals that follow a lowercase letter. */
  innerCapitals: number;
  /** Box-drawing lines that do not continue in the neighbouring character, as in `─a` or `─═`. */
  brokenLines: number;
  /** 1 if there is any box-drawing character. */
  boxDrawing: number;
  /**
   * The number of distinct byte values that are control characters or unassigned, or that the code
   * page decodes differently from ASCII (as cp864 does with the byte for `%`).
   */
  controls: number;
  /** 1 if a quotation mark touches a word, and the text lacks either opening or closing marks. */
  unpairedQuotes: number;
  /**
   * n / (1 + n), where n is the number of unmatched square and curly brackets. This is measured
   * only for EBCDIC code pages, which differ from each other mostly in the bytes for brackets.
   */
  unpairedBrackets: number;
  /**
   * For a language in a non-Latin script: near 1 if the non-Latin letters in the text are isolated,
   * and near 0 if they form words.
   */
  loneScript: number;
  /** `loneScript` times the logarithm of the number of ASCII letters in the sampled text. */
  loneScriptInAscii: number;

  // The remaining fields score the input as double-byte text (such as Shift_JIS) or as random
  // bytes.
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
 * Measurements of a "doubt", which is one way in which the best decoding of the input could be
 * wrong. The weighted sum of the fields is a cost. The lower it is, the more likely the doubt.
 */
export interface DoubtFeatures {
  // The fields up to `commonnessLead` test whether another decoding, the "rival", is the right one.
  isRival: number;
  /** `lead` is the rival decoding's cost minus the lowest cost. `rootLead` is its square root. */
  lead: number;
  rootLead: number;
  /**
   * How little evidence separates the best decoding from the rival. The value is 1 / (1 + n), where
   * n is the number of places at which their texts differ, not counting repeats.
   */
  scarcity: number;
  /** `lead` times `scarcity`. */
  scarceLead: number;
  /**
   * Equals `lead` if the best decoding fits no single language as well as it fits a "pool", such as
   * all Latin-script languages combined. Otherwise the value is 0.
   */
  poolLead: number;
  /** How much more common the best decoding's code pages are than the rival's, as a log ratio. */
  commonnessLead: number;

  // The next two fields test whether the input is double-byte text or binary data.
  isUnreadable: number;
  /** The cost of the input as double-byte text or binary data, minus the best code page's cost. */
  unreadableLead: number;

  // The remaining fields test whether every code page tried is wrong. They describe the best
  // decoding.
  isMisfit: number;
  /**
   * In the best decoding: the average cost of a letter pair, and the average rarity of a non-ASCII
   * character.
   */
  averageSpelling: number;
  averageRarity: number;
  /**
   * The cost of the byte value that looks least natural in the best decoding. It is divided by the
   * square root of the amount of non-ASCII text, because longer text has more oddities by chance.
   */
  worstByte: number;
  /**
   * How uncommon the code pages that give the best decoding are. This matters less in longer text,
   * so it is divided by the square root of the amount of non-ASCII text.
   */
  uncommonness: number;
  /**
   * How uncommon the code pages that give the best decoding are. This counts only if the text fits
   * a mix of languages better than any single language. Otherwise the value is 0.
   */
  uncommonPool: number;
  /**
   * Above 0 if the non-ASCII characters are just a list in byte order, such as "àáâãä". The value
   * grows with the length of the list.
   */
  enumeration: number;
}

export function weightedSum<Features>(features: Partial<Features>, weights: Features): number {
  let sum = 0;
  for (const name in features) sum += (features[name] as number) * (weights[name] as number);
  return sum;
}
