// Defines the features, which are the measurements that the detector takes. A cost is the sum of
// the features times their weights. The weights are not chosen by hand: `npm run model` fits them
// to examples, and writes them to model/weights.ts. See rank.ts for the terms.

/** The features from which the cost of a reading is computed. */
export interface TextFeatures {
  // The features from `prior` to `literals` come from negative logarithms of probabilities.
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
  /** The total bonus for the short non-ASCII words that are common in the language. */
  shortWords: number;
  /** How much worse the ASCII text fits the language than it fits English. It can be negative. */
  asciiText: number;
  /** Like `asciiText`, but only for the ASCII letters of accented words: "caf" in "café". */
  asciiInAccentedWords: number;
  /**
   * The square root of how much worse the ASCII text fits the language than it fits the best
   * language other than English. It is 0 for English, and for languages in non-Latin scripts.
   */
  asciiShortfall: number;
  /** How rare the characters in literals are. */
  literals: number;

  // The features from here to `loneScriptInAscii` count things that real text seldom has.
  /** Latin letters next to letters of another script. */
  scriptChanges: number;
  /** The square root of the number of capitals that follow a lowercase letter. */
  innerCapitals: number;
  /** Box-drawing lines that do not continue, or that cross a word, as in `─═` or `a│b`. */
  brokenLines: number;
  /** Characters that occur many times in a row, although they draw no rule, as in `ддддд`. */
  oddRuns: number;
  /** 1 if there is any box-drawing character. */
  boxDrawing: number;
  /**
   * The number of distinct byte values that are control characters or unassigned, or that the code
   * page decodes differently from ASCII (as cp864 does with the byte for `%`).
   */
  controls: number;
  /**
   * 1 if a quotation mark touches a letter, and the text lacks either opening or closing marks. A
   * wrong code page may have decoded a letter as that mark.
   */
  unpairedQuotes: number;
  /**
   * The share of square and curly brackets without a partner. It is measured only for EBCDIC code
   * pages, which differ from each other mostly in the bytes for brackets.
   */
  unpairedBrackets: number;
  /** For a non-Latin script: near 1 if its letters are isolated, and near 0 if they form words. */
  loneScript: number;
  /** `loneScript` times the logarithm of the number of contexts of ASCII letters. */
  loneScriptInAscii: number;

  // The remaining features score the input as double-byte CJK text, or as random bytes.
  isDoubleByte: number;
  /** The number of distinct double-byte characters, and the sum of how rare each of them is. */
  doubleByteCharacters: number;
  doubleByteRarity: number;
  /** The number of distinct pairs that start with a non-ASCII byte, but are not a character. */
  invalidLeads: number;
  /** Double-byte characters next to an ASCII letter. */
  doubleByteInWords: number;
  isRandom: number;
}

/**
 * The features of the three kinds of doubt about the leader. Each doubt gets a cost, and a lower
 * cost makes it more likely. `isRival`, `isUnreadable` and `isMisfit` are 1 for their own kind.
 */
export interface DoubtFeatures {
  // First, another reading may be right. It is called the rival.
  isRival: number;
  /** The rival's cost minus the leader's cost, and the square root of that difference. */
  lead: number;
  rootLead: number;
  /**
   * 1 / (1 + n), where n counts the contexts in which the two readings differ. Few differences give
   * little evidence to choose between them.
   */
  scarcity: number;
  /** `lead` times `scarcity`. */
  scarceLead: number;
  /** `lead` if the leader fits a mix of languages (a pool) better than any one language, or 0. */
  poolLead: number;
  /** The logarithm of how many times more common the leader's code pages are than the rival's. */
  commonnessLead: number;
  /** `lead`, times the share of the differing characters that stand alone. Those say little. */
  loneLead: number;

  // Second, the input may be CJK text or binary data.
  isUnreadable: number;
  /** The cost of the input as CJK text or random bytes, minus the leader's cost. */
  unreadableLead: number;

  // Third, all the readings may be wrong, because even the leader looks little like real text. This
  // is called a misfit. It gets less likely as the amount of plausible text grows.
  isMisfit: number;
  /** How unusual the leader's pairs of adjacent letters are, on average. */
  averageSpelling: number;
  /** How many of the leader's box-drawing lines are broken, for the amount of its text. */
  brokenShare: number;
  /** How unnatural the leader's most suspicious character is, such as a rare symbol in words. */
  worstByte: number;
  /** How uncommon the leader's code pages are. The value shrinks as the text gets longer. */
  uncommonness: number;
  /** How uncommon the leader's code pages are if it fits a mix of languages best, or else 0. */
  uncommonPool: number;
  /**
   * Above 0 if most non-ASCII letters stand alone or in byte order, as in "àéìòù", or in literals.
   * The value grows with their number.
   */
  nonWords: number;
}

export function weightedSum<Features>(features: Partial<Features>, weights: Features): number {
  let sum = 0;
  for (const name in features) sum += (features[name] as number) * (weights[name] as number);
  return sum;
}
