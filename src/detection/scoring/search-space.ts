// Turns the options `candidates` and `languages` into the sets of code pages that are tried. A
// national code page is an uncommon one that is normally tried only for its own few languages.
import { requireString, toList } from '../../contract/arguments';
import type { Codec } from '../../contract/codec-types';
import { codedError, show } from '../../contract/errors';
import type { Table } from '../../contract/types';
import { cachedFor } from '../../page/memo';
import { builtin } from '../../registry/builtin';
import { CATALOGUE } from '../../registry/catalogue.generated';
import { codecOf, type DirectoryEntry } from '../../registry/directory';
import { unicodeEncodingOf } from '../../registry/unicode-labels';
import { resolveWebLabel } from '../../registry/web-labels';
import { lfVariantOf } from '../../transcoding/ebcdic-lines';
import { LANGUAGES } from '../model/data';
import type { Sample } from '../sampling/sampler';
import { Candidate, CandidateSet } from './candidates';
import { mayBeEbcdic } from './readings';
import { isDetectable, NAMED_USAGE, RARE_USAGE, type Usage, usageOf } from './usage';

/** Returns how common a code page is, or `undefined` if it is national or not in common use. */
function generalUsageOf(name: string): Usage | undefined {
  const usage = usageOf(name);
  return usage?.group === 'national' ? undefined : usage;
}

export const candidateOfCodec: (codec: Codec) => Candidate = /* @__PURE__ */ cachedFor(
  (codec: Codec) =>
    new Candidate(codec.name, () => codec, codec.table, generalUsageOf(codec.name) ?? NAMED_USAGE),
);

/** Creating a codec is slow, so the `Candidate` creates its codec only when a guess needs it. */
function createCandidate(entry: DirectoryEntry, usage: Usage): Candidate {
  return new Candidate(entry.name, () => codecOf(entry), entry.table as Table, usage);
}

/** Returns a registered code page's `Candidate`, which is tried for every language it can write. */
const candidateOfEntry = /* @__PURE__ */ cachedFor((entry: DirectoryEntry) => {
  const isBuiltin = builtin.entries.indexOf(entry) < CATALOGUE.length;
  return createCandidate(
    entry,
    isBuiltin ? (generalUsageOf(entry.name) ?? RARE_USAGE) : NAMED_USAGE,
  );
});

/** The built-in national code pages. Each is tried only for the languages that it was made for. */
let nationalCandidates: Candidate[] | undefined;

/**
 * Which code pages to try:
 * - `ascii-based`: the code pages in common use, except EBCDIC.
 * - `common`: all the code pages in common use.
 * - `catalogue`: the common and the rare code pages.
 * Every scope also includes the national code pages, and any that the application has defined.
 */
type Scope = 'ascii-based' | 'common' | 'catalogue';

/**
 * Caches the code pages of each `Scope`. `entryCount` is how many code pages were registered when
 * `set` was built. If the application has defined another since then, `set` is built again.
 */
const defaultSets: { [scope in Scope]?: { set: CandidateSet; entryCount: number } } = {};

function defaultSet(scope: Scope): CandidateSet {
  const { entries } = builtin;
  const cached = defaultSets[scope];
  if (cached?.entryCount === entries.length) return cached.set;
  nationalCandidates ??= entries.slice(0, CATALOGUE.length).flatMap((entry) => {
    const usage = usageOf(entry.name);
    return usage?.group === 'national' ? createCandidate(entry, usage) : [];
  });
  const isInScope = ({ name }: DirectoryEntry, at: number): boolean => {
    if (at >= CATALOGUE.length) return true;
    if (scope === 'catalogue') return isDetectable(name) && !name.endsWith('-lf');
    const usage = generalUsageOf(name);
    return !!usage && (scope === 'common' || usage.group !== 'ebcdic');
  };
  const set = new CandidateSet([
    ...entries.filter(isInScope).map(candidateOfEntry),
    ...nationalCandidates,
  ]);
  defaultSets[scope] = { set, entryCount: entries.length };
  return set;
}

/**
 * Maps a language tag to the tags under which the detector has that language's statistics. For
 * example, Serbian in Latin letters is scored as Croatian, and plain `sr` may be in either script.
 */
const EQUIVALENT_TAGS: Readonly<Record<string, readonly string[]>> = {
  no: ['nb'],
  nn: ['nb'],
  bs: ['hr'],
  sr: ['sr', 'hr'],
  'sr-cyrl': ['sr'],
  'sr-latn': ['hr'],
};

/** Returns the detector's tags for a BCP 47 tag: `['de']` for `de-AT`, or `[]` if unknown. */
export function modelTagsOf(language: string): readonly string[] {
  const [primary, script] = language.toLowerCase().split(/[-_]/);
  const key = [`${primary}-${script}`, primary].find((each) =>
    Object.hasOwn(EQUIVALENT_TAGS, each),
  );
  if (key) return EQUIVALENT_TAGS[key];
  return LANGUAGES.some(({ tag }) => tag === primary) ? [primary] : [];
}

export function isKnownLanguage(language: string): boolean {
  return modelTagsOf(language).length > 0;
}

function toModelTags(value: unknown): readonly string[] {
  const tags = modelTagsOf(requireString(value, 'A language'));
  if (tags.length) return tags;
  const known = [...new Set(LANGUAGES.map(({ tag }) => tag))].sort().join(', ');
  throw codedError(
    'ERR_INVALID_ARG_VALUE',
    `The detector does not know the language ${show(value)}. It knows ${known}`,
  );
}

/**
 * The code pages and languages that the detector tries. The constructor validates the options. The
 * candidates are built on first use, because input such as plain ASCII needs no scoring.
 */
export class SearchSpace {
  /** The option `languages` as the detector's tags, such as `['de']` for `de-AT`. */
  readonly hintedTags: readonly string[] | undefined;
  /** The code pages of the option `candidates`, if it is set. */
  readonly codecs: readonly Codec[] | undefined;

  constructor(candidates: unknown, languages: unknown) {
    this.hintedTags =
      languages === undefined ? undefined : toList(languages, 'languages').flatMap(toModelTags);
    const labels = toList(candidates, 'candidates').filter((label) => !unicodeEncodingOf(label));
    const codecs = [...new Set(labels.map((label) => builtin.codec(label)))];
    this.codecs = candidates === undefined ? undefined : codecs;
  }

  /** A subclass can skip all scoring by returning a code page, which becomes the only guess. */
  obviousCodec(_sample: Sample): Codec | undefined {
    return undefined;
  }

  /**
   * Returns the code pages that a declared label may mean: the one with that name, and the one that
   * browsers use for it, such as windows-1252 for `iso-8859-1`.
   */
  declaredBy(label: string | undefined): Candidate[] {
    // Ignore a declaration of ASCII. It cannot explain the non-ASCII bytes that are being scored.
    if (!label || builtin.find(label)?.name === 'us-ascii') return [];
    const entries = [builtin.find(label), builtin.find(resolveWebLabel(label))].filter(
      (entry) => !!entry,
    );
    const isDeclared = (codec: Codec): boolean => entries.some((entry) => entry.codec === codec);
    return this.codecs?.filter(isDeclared).map(candidateOfCodec) ?? entries.map(candidateOfEntry);
  }

  /** Returns the code pages in the option `candidates`, or else the common and declared ones. */
  firstCandidates(declared: readonly Candidate[], sample: Sample): CandidateSet {
    if (this.codecs) return new CandidateSet(this.codecs.map(candidateOfCodec));
    const common = defaultSet(mayBeEbcdic(sample) ? 'common' : 'ascii-based');
    const others = declared.filter((candidate) => !common.candidates.includes(candidate));
    return others.length ? new CandidateSet([...common.candidates, ...new Set(others)]) : common;
  }

  /** Returns the common and rare code pages, or `undefined` if the option `candidates` is set. */
  allCandidates(): CandidateSet | undefined {
    return this.codecs ? undefined : defaultSet('catalogue');
  }

  /**
   * Returns the `-lf` variant of an EBCDIC code page, which has the line feed at byte 0x15. Returns
   * `codec` itself if it has no such variant, or if the option `candidates` excludes the variant.
   */
  withLineFeedAt15(codec: Codec): Codec {
    const entry = lfVariantOf(codec);
    const variant = entry && codecOf(entry);
    return variant && (this.codecs?.includes(variant) ?? true) ? variant : codec;
  }
}
