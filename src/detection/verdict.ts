// Judges a sample. Structure comes first: marks, UTF-16, ASCII, UTF-8 and mixtures. Pages come last.
import { pageOfCodec } from '../codec/codec';
import type { Codec } from '../contract/types';
import { builtin } from '../registry/builtin';
import { encodingOfBom, hasUtf32Bom } from '../transcoding/bom';
import { type Utf8Likelihood, utf8Likelihood } from '../transcoding/utf8-likelihood';
import { asciiCharacters } from './characters';
import { hasFewControls } from './costs';
import { type Evidence, gatherEvidence, isHigh } from './evidence';
import { withoutUtf8 } from './excerpt';
import type { Question } from './fields';
import { rank } from './rank';
import type { Place, Sample, Utf8Run } from './sampler';
import { formOfUtf16, isSevenBitCjk } from './unicode';

export interface Guess {
  /** A page's name, `utf-8`, `utf-16le` or `utf-16be`. Plain ASCII is `us-ascii`. */
  encoding: string;
  /** The page's codec; missing for the Unicode forms. */
  codec?: Codec;
  /** A BCP 47 tag; missing for ASCII and the Unicode forms, where the language decides nothing. */
  language?: string;
  /** The probability that this guess gives the right text. */
  confidence: number;
}

export interface Verdict {
  readonly guesses: Guess[];
  /** For UTF-8 mixed with a page: where each is first seen. */
  readonly mixture?: { readonly utf8: Place; readonly page: Place };
}

/** Less likely readings are left out. */
const MIN_CONFIDENCE = 0.002;
/** No statistics make a guess certain. */
const MAX_CONFIDENCE = 0.999;
/** The confidence in what structure shows strongly, in what it only suggests, and in a toss-up. */
const STRONG = 0.99;
const SUGGESTED = 0.8;
const EVEN = 0.5;
/** A page's letters do not form this many different runs of UTF-8, and nothing else, by chance. */
const MANY_RUNS = 6;
/** The whole catalogue has a page for anything, so it is tried only with this many contexts. */
const MIN_FOR_CATALOGUE = 8;
/** So many small letters and capitals make a list. */
const MIN_LISTED = 6;
/** Hebrew EBCDIC can lie wholly below 80. It has this many different bytes, and its space is ASCII's @. */
const MIN_EBCDIC_BYTES = 4;

function guessAscii(confidence: number): Guess {
  return { encoding: 'us-ascii', codec: builtin.codec('us-ascii'), confidence };
}

/** The likely pages for what is not UTF-8 in a mixture. */
export function guessBesideUtf8(sample: Sample, question: Question): Guess[] {
  const windows = sample.windows.map(withoutUtf8).filter(({ bytes }) => bytes.some(isHigh));
  const counts = new Float64Array(256);
  for (const { bytes } of windows) for (const byte of bytes) counts[byte]++;
  const present = sample.present.filter((byte) => counts[byte]);
  return windows.length ? guessPages({ ...sample, windows, counts, present }, question) : [];
}

/** A list such as äöü ÄÖÜ ß has each letter once, in both cases, and says nothing of a language. */
function isListOfLetters({ high: { bytes }, contexts }: Evidence): boolean {
  const paired = bytes.filter((byte) => bytes.includes(byte ^ 0x20));
  return (
    paired.length >= Math.max(MIN_LISTED, bytes.length - 1) &&
    bytes.every((byte) => contexts[byte] === 1)
  );
}

function guessPages(sample: Sample, question: Question): Guess[] {
  const evidence = gatherEvidence(sample);
  const declared = question.declaredBy(sample.declared);
  const usual = rank(question.field(declared), declared, sample, evidence);
  const wider =
    usual.fitsBadly && evidence.highTriples.length >= MIN_FOR_CATALOGUE && question.widerField();
  const rare = wider && rank(wider, declared, sample, evidence);
  const { ranked } = rare && !rare.fitsBadly && rare.ranked.length ? rare : usual;
  const endsLinesWith15 = sample.counts[0x15] > 0 && sample.counts[0x25] === 0;
  const most = isListOfLetters(evidence) ? EVEN : 1;
  return ranked
    .filter(({ probability }, place) => place === 0 || probability >= MIN_CONFIDENCE)
    .map(({ reading, language, probability }) => {
      const confidence = Math.min(most * probability, MAX_CONFIDENCE);
      if (!sample.windows.length && !reading.changesToAscii) return guessAscii(confidence);
      const found = reading.candidate.getCodec();
      const codec = endsLinesWith15 ? question.withLineFeedAt15(found) : found;
      return { encoding: codec.name, codec, language, confidence };
    });
}

function guessSevenBit(sample: Sample, question: Question): Guess[] {
  const { counts, present, head } = sample;
  if (isSevenBitCjk(head)) return [];
  const mayBeEbcdic = counts[0x40] > 0 && counts[0x20] === 0 && present.length >= MIN_EBCDIC_BYTES;
  const guesses = mayBeEbcdic ? guessPages(sample, question) : [];
  if (guesses.length) return guesses;
  return hasFewControls(asciiCharacters(), sample) ? [guessAscii(1)] : [];
}

/** The runs that look so, against the likeliest page. */
function runsThatLook(
  look: Utf8Likelihood,
  runs: readonly Utf8Run[],
  [best]: readonly Guess[],
): Utf8Run[] {
  const page = pageOfCodec(best?.codec) ?? builtin.page('windows-1252');
  return runs.filter(
    ({ bytes, before, after }) => utf8Likelihood(page, bytes, before, after) === look,
  );
}

function scaled(guesses: readonly Guess[], share: number): Guess[] {
  return guesses
    .map((guess) => ({ ...guess, confidence: share * guess.confidence }))
    .filter(({ confidence }, place) => place === 0 || confidence >= MIN_CONFIDENCE);
}

/** For input that is well-formed UTF-8, but for a last character that may be cut short. */
function guessWellFormed(sample: Sample, question: Question): Guess[] {
  const { runs, cut } = sample;
  const isText = hasFewControls(asciiCharacters(), sample);
  const utf8 = { encoding: 'utf-8', confidence: MAX_CONFIDENCE };
  // Latin-1's letters, punctuation and emoji: no page has text that begins so.
  const isUsual = ({ bytes: [lead, second] }: Utf8Run): boolean =>
    lead <= 0xc3 || (lead === 0xe2 && second <= 0x82) || (lead === 0xf0 && second === 0x9f);
  if (isText && (runs.length >= MANY_RUNS || (runs.length > 1 && runs.some(isUsual))))
    return [utf8];
  const pages = guessPages(sample, question);
  if (!isText) return runs.length ? [] : pages;
  if (runsThatLook('certain', runs, pages).length || (runs.length && !pages.length)) return [utf8];
  let share = runs.some(isUsual)
    ? STRONG
    : runsThatLook('likely', runs, pages).length
      ? SUGGESTED
      : EVEN;
  // These bytes begin most of UTF-8, and end few words.
  if (cut && !runs.length)
    share =
      ![0xc3, 0xd0, 0xd1, 0xe2, 0xf0].includes(cut[0]) && pages.length
        ? 0
        : cut.length > 1
          ? SUGGESTED
          : EVEN;
  if (!share) return pages;
  return [{ ...utf8, confidence: share }, ...scaled(pages, 1 - share)].sort(
    (a, b) => b.confidence - a.confidence,
  );
}

export function judge(sample: Sample, question: Question): Verdict {
  const { head, present, windows, runs, malformed } = sample;
  const isAllFiller = sample.length === 0 && head.includes(0);
  if (isAllFiller || hasUtf32Bom(head)) return { guesses: [] };
  const marked = encodingOfBom(head);
  if (marked && !(marked === 'utf-8' && malformed))
    return { guesses: [{ encoding: marked, confidence: 1 }] };
  // Every block of UTF-16 that has spaces or an alphabet has one of these for its high byte.
  // A NUL at the very end is not counted: it ends a C string as often.
  const mayBeUtf16 = present.some(
    (byte) => sample.counts[byte] && (byte < 0x09 || byte === 0x0c || byte === 0x0e),
  );
  const utf16 = mayBeUtf16 && formOfUtf16(head);
  if (utf16)
    return { guesses: [{ encoding: utf16, confidence: head.length < 8 ? SUGGESTED : STRONG }] };
  if (!windows.length) return { guesses: guessSevenBit(sample, question) };
  if (!malformed) return { guesses: guessWellFormed(sample, question) };

  const pages = guessPages(sample, question);
  // EBCDIC is never mixed with UTF-8, nor is what is no text.
  const mayBeMixed = pages[0]
    ? pages[0].codec?.table[0x61] === 0x61
    : hasFewControls(asciiCharacters(), sample);
  if (!mayBeMixed) return { guesses: pages };
  const proofs = marked ? runs : runsThatLook('certain', runs, pages);
  if (!proofs.length)
    return {
      guesses: runsThatLook('likely', runs, pages).length ? scaled(pages, SUGGESTED) : pages,
    };
  // With one stray character of UTF-8, the page still reads nearly all of the input.
  const isStray = proofs.length === 1 && proofs[0].bytes.length <= 2;
  return {
    guesses: isStray ? scaled(pages, EVEN) : [],
    mixture: { utf8: proofs[0], page: malformed },
  };
}
