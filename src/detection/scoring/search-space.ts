// Turns the options `candidates` and `languages` into the fields of pages that are tried.
import { requireString, toList } from '../../contract/arguments';
import { codedError, show } from '../../contract/errors';
import type { Codec, Table } from '../../contract/types';
import { cachedFor } from '../../page/memo';
import { builtin } from '../../registry/builtin';
import { CATALOGUE } from '../../registry/catalogue.generated';
import { codecOf, type Entry } from '../../registry/directory';
import { lfVariantOf } from '../../registry/ebcdic-lines';
import { formOf } from '../../registry/unicode-labels';
import { resolveWebLabel } from '../../registry/web-labels';
import { MODEL } from '../model/data';
import { Candidate, CandidateSet, NAMED, RARE, usageOf } from './candidates';

const ofCodec = /* @__PURE__ */ cachedFor(
  (codec: Codec) =>
    new Candidate(codec.name, () => codec, codec.table, usageOf(codec.name) ?? NAMED),
);

/** Only a page that is guessed needs its codec. */
const ofEntry = /* @__PURE__ */ cachedFor((entry: Entry) => {
  const isBuiltin = builtin.entries.indexOf(entry) < CATALOGUE.length;
  const usage = isBuiltin ? (usageOf(entry.name) ?? RARE) : NAMED;
  return new Candidate(entry.name, () => codecOf(entry), entry.table as Table, usage);
});

/** The pages in use and then all pages, each with the program's own, for as long as it defines no more. */
const defaults: { field: CandidateSet; entries: number }[] = [];

function defaultField(isWhole: boolean): CandidateSet {
  const { entries } = builtin;
  if (defaults[+isWhole]?.entries !== entries.length) {
    const wanted = entries.filter(
      ({ name }, at) => at >= CATALOGUE.length || (isWhole ? !name.endsWith('-lf') : usageOf(name)),
    );
    defaults[+isWhole] = { field: new CandidateSet(wanted.map(ofEntry)), entries: entries.length };
  }
  return defaults[+isWhole].field;
}

function modelTagOf(language: string): string | undefined {
  const [primary] = language.toLowerCase().split(/[-_]/);
  const tag = primary === 'no' || primary === 'nn' ? 'nb' : primary;
  return MODEL.some((each) => each.tag === tag) ? tag : undefined;
}

export function isKnownLanguage(language: string): boolean {
  return modelTagOf(language) !== undefined;
}

/** The model's tag for a language. */
function toTag(value: unknown): string {
  const tag = modelTagOf(requireString(value, 'A language'));
  if (tag) return tag;
  const known = [...new Set(MODEL.map((language) => language.tag))].sort().join(', ');
  throw codedError(
    'ERR_INVALID_ARG_VALUE',
    `The model has no language ${show(value)}. It has ${known}`,
  );
}

/** The checked options of a detection. No field is made until pages must be weighed. */
export class SearchSpace {
  private readonly tags: readonly string[] | undefined;
  readonly codecs: readonly Codec[] | undefined;

  constructor(candidates: unknown, languages: unknown) {
    this.tags = languages === undefined ? undefined : toList(languages, 'languages').map(toTag);
    const labels = toList(candidates, 'candidates').filter((label) => !formOf(label));
    const codecs = [...new Set(labels.map((label) => builtin.codec(label)))];
    this.codecs = candidates === undefined ? undefined : codecs;
  }

  /** The pages that a label in the input may mean: its own, and the one that browsers take for it. */
  declaredBy(label: string | undefined): Candidate[] {
    // A page is only weighed for bytes beyond ASCII, which refute that label.
    if (!label || builtin.find(label)?.name === 'us-ascii') return [];
    const entries = [builtin.find(label), builtin.find(resolveWebLabel(label))].filter(
      (entry) => !!entry,
    );
    const isDeclared = (codec: Codec): boolean => entries.some((entry) => entry.codec === codec);
    return this.codecs?.filter(isDeclared).map(ofCodec) ?? entries.map(ofEntry);
  }

  field(declared: readonly Candidate[]): CandidateSet {
    if (this.codecs) return new CandidateSet(this.codecs.map(ofCodec), this.tags);
    const usual = defaultField(false);
    if (!this.tags && declared.every((page) => usual.candidates.includes(page))) return usual;
    return new CandidateSet([...new Set([...usual.candidates, ...declared])], this.tags);
  }

  /** The whole catalogue, unless the caller has named the pages. */
  widerField(): CandidateSet | undefined {
    if (this.codecs) return undefined;
    return this.tags
      ? new CandidateSet(defaultField(true).candidates, this.tags)
      : defaultField(true);
  }

  /** The `-lf` variant of an EBCDIC page, if it has one and the caller allows it. */
  withLineFeedAt15(codec: Codec): Codec {
    const entry = lfVariantOf(codec);
    const variant = entry && codecOf(entry);
    return variant && (this.codecs?.includes(variant) ?? true) ? variant : codec;
  }
}
