// Defines the features, which are the measurements that the detector takes. A cost is the sum of
// the features times their weights. The weights are not chosen by hand: `npm run model` fits them
// to examples, and writes them to model/weights.ts.

/** The features from which the cost of a reading is computed. */
export interface TextFeatures {
  // The features from `prior` to `literals` are based on costs in nats.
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
  /** The bonus for non-ASCII short words that are common in the language, such as German "für". */
  shortWords: number;
  /** How much worse the ASCII text fits the language than it fits English. It can be negative. */
  asciiText: number;
  /** Like `asciiText`, but only for the ASCII letters of accented words: "caf" in "café". */
  asciiInAccentedWords: number;
  /**
   * Compares this language with the non-English language that fits the ASCII text best. The value
   * is the square root of the difference between their costs for that text. The value is 0 for
   * English, and for languages in non-Latin scripts.
   */
  asciiShortfall: number;
  /** How rare the characters in literals are. */
  literals: number;

  // The features from here to `loneScriptInAscii` measure things that real text seldom has.
  /** How often a Latin letter is next to a letter of another script. */
  scriptChanges: number;
  /** The square root of the number of capitals that follow a lowercase letter. */
  innerCapitals: number;
  /** How often a box-drawing line breaks off, as in `─═`, or crosses a word, as in `a│b`. */
  brokenLines: number;
  /**
   * The number of distinct non-ASCII characters that occur five or more times in a row. So `ддддд`
   * counts as 1. Characters that people often repeat, such as `─`, are not counted.
   */
  oddRuns: number;
  /** 1 if the reading has any box-drawing character, and otherwise 0. */
  boxDrawing: number;
  /**
   * How many of the input's distinct byte values are control characters or unassigned. In an
   * ASCII-based code page, a byte below 0x80 also counts if it does not decode as in ASCII.
   */
  controls: number;
  /**
   * 1 if a non-ASCII quotation mark touches a letter but has no partner, as in `«word` without any
   * `»`. Such a mark may really be a letter that a wrong code page has garbled.
   */
  unpairedQuotes: number;
  /**
   * The share of square and curly brackets without a partner. It is measured only for EBCDIC code
   * pages, which differ from each other mostly in the bytes for brackets.
   */
  unpairedBrackets: number;
  /**
   * Penalizes non-Latin letters that do not form words. The value is 1 / (1 + n), where n counts
   * the distinct pairs of adjacent non-Latin letters. It is 0 for a language in the Latin script.
   */
  loneScript: number;
  /** `loneScript` times log(1 + n), where n counts the contexts centred on an ASCII letter. */
  loneScriptInAscii: number;

  // The remaining features score the input as double-byte CJK text, or as random bytes.
  // `isDoubleByte` is 1 in the first case, and `isRandom` is 1 in the second.
  isDoubleByte: number;
  /** The number of distinct double-byte characters. */
  doubleByteCharacters: number;
  /** The sum of the costs of the distinct double-byte characters. */
  doubleByteRarity: number;
  /**
   * How much of the input does not fit the double-byte encoding. The value is `a + sqrt(b)`:
   * - `a` counts the distinct byte pairs that start with a non-ASCII byte but are not a character.
   * - `b` counts the distinct byte values in literals.
   */
  invalidLeads: number;
  /** The number of distinct double-byte characters that are next to an ASCII letter. */
  doubleByteInWords: number;
  isRandom: number;
}

/**
 * The features that measure doubt about the leader. There are three kinds of doubt. Each doubt gets
 * a cost, and a lower cost means a stronger doubt.
 *
 * Each kind has one feature with the fixed value 1: `isRival`, `isUnreadable` or `isMisfit`. The
 * weight of that feature is therefore the base cost of that kind of doubt.
 *
 * If several code pages give the same reading, "code page" below means all of them together.
 */
export interface DoubtFeatures {
  // First, a rival may be the right reading.
  isRival: number;
  /** The rival's cost minus the leader's cost. */
  lead: number;
  /** The square root of `lead`. */
  rootLead: number;
  /**
   * 1 / (1 + n), where n counts the contexts in which the two readings differ. Few differences give
   * little evidence to choose between them.
   */
  scarcity: number;
  /** `lead` times `scarcity`. */
  scarceLead: number;
  /** `lead` if the leader fits a mix of languages better than any one language. Otherwise 0. */
  poolLead: number;
  /** The logarithm of how many times more common the leader's code page is than the rival's. */
  commonnessLead: number;
  /**
   * The two readings disagree about some characters. This feature is `lead` times the share of
   * those characters that stand alone, outside any word. Each distinct context counts once. A lone
   * character says little about which reading is right.
   */
  loneLead: number;

  // Second, the input may be CJK text or binary data.
  isUnreadable: number;
  /** The cost of the input as CJK text or random bytes, minus the leader's cost. */
  unreadableLead: number;

  // Third, all the readings may be wrong, because even the leader looks little like real text. This
  // is called a misfit.
  isMisfit: number;
  /** How unusual the leader's pairs of adjacent letters are, on average. */
  averageSpelling: number;
  /** `sqrt(brokenLines / (1 + n))` for the leader, where n counts its non-ASCII contexts. */
  brokenShare: number;
  /** How unnatural the leader's most suspicious character is, such as a rare symbol in words. */
  worstByte: number;
  /** How uncommon the leader's code page is. The value shrinks as the text gets longer. */
  uncommonness: number;
  /** How uncommon the leader's code page is. It is 0 unless a mix of languages fits best. */
  uncommonPool: number;
  /**
   * A value from 0 to 1 that grows with the number of non-ASCII characters outside words. Examples
   * are a letter on its own, a literal, and a list in byte order such as "àéìòù". Letters in real
   * words lower the value.
   */
  nonWords: number;
}

export function weightedSum<Features>(features: Partial<Features>, weights: Features): number {
  let sum = 0;
  for (const name in features) sum += (features[name] as number) * (weights[name] as number);
  return sum;
}
