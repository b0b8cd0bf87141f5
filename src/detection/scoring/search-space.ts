// Turns the options `candidates` and `languages` into the sets of code pages that are tried.
import { requireString, toList } from '../../contract/arguments';
import { codedError, show } from '../../contract/errors';
import type { Codec, Table } from '../../contract/types';
import { cachedFor } from '../../page/memo';
import { builtin } from '../../registry/builtin';
import { CATALOGUE } from '../../registry/catalogue.generated';
import { codecOf, type DirectoryEntry } from '../../registry/directory';
import { lfVariantOf } from '../../registry/ebcdic-lines';
import { unicodeEncodingOf } from '../../registry/unicode-labels';
import { resolveWebLabel } from '../../registry/web-labels';
import { LANGUAGES } from '../model/data';
import { Candidate, CandidateSet } from './candidates';
import { NAMED_USAGE, RARE_USAGE, usageOf } from './usage';

const candidateOfCodec = /* @__PURE__ */ cachedFor(
  (codec: Codec) =>
    new Candidate(codec.name, () => codec, codec.table, usageOf(codec.name) ?? NAMED_USAGE),
);

/** Making a codec takes time, so it is only done for a code page that is guessed. */
const candidateOfEntry = /* @__PURE__ */ cachedFor((entry: DirectoryEntry) => {
  const isBuiltin = builtin.entries.indexOf(entry) < CATALOGUE.length;
  const usage = isBuiltin ? (usageOf(entry.name) ?? RARE_USAGE) : NAMED_USAGE;
  return new Candidate(entry.name, () => codecOf(entry), entry.table as Table, usage);
});

/** The code pages in common use, or the whole catalogue. Both include the program's own. */
type Scope = 'common' | 'catalogue';

/** A cached set is valid until the program defines another code page. */
const defaultSets: { [scope in Scope]?: { set: CandidateSet; entryCount: number } } = {};

function defaultSet(scope: Scope): CandidateSet {
  const { entries } = builtin;
  const cached = defaultSets[scope];
  if (cached?.entryCount === entries.length) return cached.set;
  const isInScope = ({ name }: DirectoryEntry, at: number): boolean =>
    at >= CATALOGUE.length || (scope === 'common' ? !!usageOf(name) : !name.endsWith('-lf'));
  const set = new CandidateSet(entries.filter(isInScope).map(candidateOfEntry));
  defaultSets[scope] = { set, entryCount: entries.length };
  return set;
}

/**
 * Languages that the model knows under other tags. Serbian in Latin letters is spelled like
 * Croatian, and plain `sr` may be in either script.
 */
const EQUIVALENT_TAGS: Readonly<Record<string, readonly string[]>> = {
  no: ['nb'],
  nn: ['nb'],
  bs: ['hr'],
  sr: ['sr', 'hr'],
  'sr-cyrl': ['sr'],
  'sr-latn': ['hr'],
};

/** Returns the model's tags for a BCP 47 tag. The list is empty if the model lacks the language. */
function modelTagsOf(language: string): readonly string[] {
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

/** The checked options of a detection. No candidate is built until code pages must be scored. */
export class SearchSpace {
  /** The model's tags for the `languages` option. */
  readonly hintedTags: readonly string[] | undefined;
  /** The code pages of the `candidates` option. */
  readonly codecs: readonly Codec[] | undefined;

  constructor(candidates: unknown, languages: unknown) {
    this.hintedTags =
      languages === undefined ? undefined : toList(languages, 'languages').flatMap(toModelTags);
    const labels = toList(candidates, 'candidates').filter((label) => !unicodeEncodingOf(label));
    const codecs = [...new Set(labels.map((label) => builtin.codec(label)))];
    this.codecs = candidates === undefined ? undefined : codecs;
  }

  /** Returns the code pages that a declared label may mean: its own, and the one that browsers use. */
  declaredBy(label: string | undefined): Candidate[] {
    // Code pages are only scored for input with non-ASCII bytes, which refute a claim to be ASCII.
    if (!label || builtin.find(label)?.name === 'us-ascii') return [];
    const entries = [builtin.find(label), builtin.find(resolveWebLabel(label))].filter(
      (entry) => !!entry,
    );
    const isDeclared = (codec: Codec): boolean => entries.some((entry) => entry.codec === codec);
    return this.codecs?.filter(isDeclared).map(candidateOfCodec) ?? entries.map(candidateOfEntry);
  }

  /** Returns the code pages to try first: the caller's, or else the common and the declared ones. */
  firstCandidates(declared: readonly Candidate[]): CandidateSet {
    if (this.codecs) return new CandidateSet(this.codecs.map(candidateOfCodec));
    const common = defaultSet('common');
    const others = declared.filter((candidate) => !common.candidates.includes(candidate));
    return others.length ? new CandidateSet([...common.candidates, ...new Set(others)]) : common;
  }

  /** Returns the whole catalogue, or `undefined` if the caller has named the code pages to try. */
  allCandidates(): CandidateSet | undefined {
    return this.codecs ? undefined : defaultSet('catalogue');
  }

  /** Returns the `-lf` variant of an EBCDIC code page, if there is one and the caller allows it. */
  withLineFeedAt15(codec: Codec): Codec {
    const entry = lfVariantOf(codec);
    const variant = entry && codecOf(entry);
    return variant && (this.codecs?.includes(variant) ?? true) ? variant : codec;
  }
}
