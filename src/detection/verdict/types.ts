import type { Codec } from '../../contract/codec-types';
import type { Sample } from '../sampling/sampler';
import type { Place } from '../sampling/utf8-runs';

/** An encoding that the input may be in. */
export interface Guess {
  /** Either `utf-8`, `utf-16le`, `utf-16be` or a code page's name. Plain ASCII is `us-ascii`. */
  encoding: string;
  /** The codec of the code page. It is not set for UTF-8 and UTF-16. */
  codec?: Codec;
  /** The likely language, as a BCP 47 tag. It is not set for ASCII, UTF-8 and UTF-16. */
  language?: string;
  /** The probability, from 0 to 1, that this encoding gives the right text. */
  confidence: number;
}

/** What the detector has concluded about an input. */
export interface Verdict {
  /**
   * - `ascii`: text with no byte above 7F.
   * - `unicode`: UTF-8 or UTF-16.
   * - `single-byte`: text in a code page.
   * - `mixed`: UTF-8 in some places, and a code page in others.
   * - `unsupported`: text in an encoding that bytepage cannot read, such as Shift_JIS or UTF-32.
   * - `binary`: not text, or text inside a binary structure such as a DBF table.
   */
  kind: 'ascii' | 'unicode' | 'single-byte' | 'mixed' | 'unsupported' | 'binary';
  /**
   * Whether the first guess is reliable enough to use. This does not guarantee that the input is
   * valid: damaged UTF-8 or UTF-16 still fails to decode.
   */
  isSure: boolean;
  /** The possible encodings, best first. This is the list that `detect` returns. */
  guesses: Guess[];
  /** The encoding name that the input declares for itself, for example in an XML declaration. */
  declared?: string;
  /** For `mixed` input, the likely code page of the part that is not UTF-8. */
  fallback?: string;
}

/** What the input is. This internal type distinguishes more cases than `Verdict.kind`. */
export type Finding =
  | 'ascii'
  | 'unicode'
  | 'code-page'
  | 'mixture'
  | 'utf-32'
  | 'mixed-utf-16'
  | 'other-encoding'
  | 'binary-structure'
  | 'many-controls'
  | 'binary-data';

export interface Mixture {
  /**
   * The position of the first non-ASCII text that the detector judged to be written as UTF-8. Code
   * page text whose bytes are valid UTF-8 only by chance does not count.
   */
  readonly utf8: Place;
  /** The position of the first byte that is malformed as UTF-8. */
  readonly codePage: Place;
  /** The likely code page of the part that is not UTF-8. */
  readonly fallback: string;
  readonly isFallbackSure: boolean;
}

/** The public `verdict`, with the details that the decoders and the command need. */
export interface Analysis {
  readonly verdict: Verdict;
  readonly finding: Finding;
  readonly sample: Sample;
  /**
   * The probability that the first guess gives the right text. It can exceed that guess's own
   * confidence, if other guesses differ only in interchangeable letters such as ș and ş.
   */
  readonly confidence: number;
  readonly mixture: Mixture | undefined;
}
