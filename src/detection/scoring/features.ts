// Defines the measurements from which the encoding detector computes its scores. To get a
// score, each measurement is multiplied by a weight, and the products are added up. The
// weights are in model/weights.ts. `npm run model` learns them from examples.

/**
 * Measurements of one way to decode the input. Their weighted sum is the "cost" of that decoding. A
 * lower cost means that the decoding is more likely.
 */
export interface TextFeatures {
  // The fields from `prior` to `asciiShortfall` are computed from natural logarithms of
  // probabilities. The unit of such a logarithm is called a "nat".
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
  /**
   * How much worse the ASCII part of the text fits the language being tried than it fits
   * English. The value is negative if that language fits better.
   */
  asciiText: number;
  /**
   * Like `asciiText`, but only for the ASCII letters of accented words, such as "caf" in "café".
   */
  asciiInAccentedWords: number;
  /**
   * How much worse the ASCII text fits this language than it fits the best-fitting language
   * other than English. The value is the square root of the difference between the two costs.
   * It is 0 for English, and for languages in non-Latin scripts.
   */
  asciiShortfall: number;
  /** How rare the characters in literals are. */
  literals: number;

  // The fields from `scriptChanges` to `loneScriptInAscii` count things that real text seldom has.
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
   * 1 if the text has a quotation mark next to a letter, and does not have both an opening
   * and a closing quotation mark. Otherwise 0. A wrong code page may decode a letter as such
   * a mark.
   */
  unpairedQuotes: number;
  /**
   * The share of the square and curly brackets that have no partner. This is measured
   * only for EBCDIC code pages, which differ from each other mostly in the bytes for brackets.
   */
  unpairedBrackets: number;
  /**
   * For a language in a non-Latin script: near 1 if the non-Latin letters in the text are isolated,
   * and near 0 if they form words.
   */
  loneScript: number;
  /**
   * `loneScript` times the logarithm of the number of ASCII letters in the examined part of
   * the input. Isolated non-Latin letters thus count more if there is much ASCII text around
   * them.
   */
  loneScriptInAscii: number;

  // The remaining fields score the input as double-byte text (such as Shift_JIS) or as random
  // bytes.
  isDoubleByte: number;
  /**
   * `doubleByteCharacters` is the number of different double-byte characters in the input.
   * `doubleByteRarity` adds up how rare each of them is, as a negative log probability.
   */
  doubleByteCharacters: number;
  doubleByteRarity: number;
  /**
   * The number of different byte pairs that start with a non-ASCII byte, but are not valid in
   * the double-byte encoding.
   */
  invalidLeads: number;
  /** Double-byte characters next to an ASCII letter. */
  doubleByteInWords: number;
  isRandom: number;
}

/**
 * Measurements that are used to estimate how likely the detector's best guess is to be
 * wrong. The guess can be wrong in three ways, and each has its own fields:
 * - Another candidate code page is the right one.
 * - The input is double-byte text or binary data.
 * - The right code page is not among the candidates.
 *
 * The weighted sum of the fields is called a cost. A lower cost means that this kind of
 * mistake is more likely.
 */
export interface DoubtFeatures {
  // The fields from `isRival` to `commonnessLead` are for the doubt that a different decoding
  // is the right one. That decoding is called the "rival". `isRival` is 1 for this kind of
  // doubt.
  isRival: number;
  /**
   * `lead` is how far the best decoding is ahead of the rival: the rival's cost minus the
   * best decoding's cost. A decoding has a higher cost if it is less likely. `rootLead` is
   * the square root of `lead`.
   */
  lead: number;
  rootLead: number;
  /**
   * Close to 0 if the best decoding and the rival differ in many places, and higher if they
   * differ in few. The value is 1 / (1 + n), where n counts the input bytes that they decode
   * differently. A byte that occurs again between the same two neighbours is counted only
   * once.
   */
  scarcity: number;
  /** `lead` times `scarcity`. */
  scarceLead: number;
  /**
   * Equals `lead` if the best decoding looks more like a mix of languages than like any
   * single language. Otherwise the value is 0. Such a mix, for example of all Latin-script
   * languages, is called a "pool".
   */
  poolLead: number;
  /**
   * Equals `Math.log(a / b)`, where `a` is how common the code pages are that give the best
   * decoding, and `b` is the same for the rival. It is positive if the rival's code pages are
   * rarer.
   */
  commonnessLead: number;
  /** `lead`, times the share of the differing characters that stand alone. Those say little. */
  loneLead: number;

  // The next two fields are for the doubt that the input is not in a single-byte code page at
  // all, but is double-byte text (such as Shift_JIS) or binary data. `isUnreadable` is 1 for
  // this kind of doubt.
  isUnreadable: number;
  /**
   * The score of the input as double-byte text or binary data, minus its score in the best
   * code page. Lower scores are better, so a positive value favours the code page.
   */
  unreadableLead: number;

  // The remaining fields are for the doubt that the right code page is not among those that
  // were tried. They measure how suspicious the best decoding looks. `isMisfit` is 1 for this
  // kind of doubt.
  isMisfit: number;
  /** How unusual the best decoding's pairs of adjacent letters are, on average. */
  averageSpelling: number;
  /** How many of the best decoding's box-drawing lines are broken, for the amount of its text. */
  brokenShare: number;
  /**
   * How unnatural the most suspicious byte value looks in the best decoding, for example
   * because it gives a rare symbol inside words. Longer text has more such oddities by
   * chance, so the value is divided by the square root of the amount of non-ASCII text.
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
