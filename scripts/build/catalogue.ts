// Generates the catalogue of built-in code pages. It packs the readable files in tables/ into the
// compact format that src/registry/packed-page.ts describes and unpacks.

import { foldLabelList } from '../../src/contract/labels';
import type { EncodingDefinition, Table } from '../../src/contract/types';
import { PLACEHOLDER_UNIT } from '../../src/page/entries';
import {
  FIRST_DIGIT,
  LAST_DIGIT_BASE,
  LEADING_DIGIT_BASE,
  lastNumberIn,
} from '../../src/registry/packed-page';
import FIRST_RELEASE from '../../test/released/0.1.0/surface.json';
import { MANIFEST } from '../tables/manifest';

/** Loads the definition of every built-in code page from tables/, in the manifest's order. */
export async function readDefinitions(): Promise<EncodingDefinition[]> {
  const modules = await Promise.all(MANIFEST.map(({ name }) => import(`../../tables/${name}.ts`)));
  return modules.map((module) => module.default);
}

export const LATIN1_ENTRIES: readonly number[] = [...Array(256).keys()];

export function entriesOf(table: EncodingDefinition['table']): number[] {
  return (table as Table).map((entry) => entry ?? PLACEHOLDER_UNIT);
}

function packNumber(number: number): string {
  const digits = [number % LAST_DIGIT_BASE];
  for (let rest = Math.floor(number / LAST_DIGIT_BASE); rest; ) {
    digits.unshift(LAST_DIGIT_BASE + (rest % LEADING_DIGIT_BASE));
    rest = Math.floor(rest / LEADING_DIGIT_BASE);
  }
  return String.fromCharCode(...digits.map((digit) => FIRST_DIGIT + digit));
}

/** Returns the field `changes` of a `PackedPage`, whose comment explains the format. */
export function packChanges(entries: readonly number[], base: readonly number[]): string {
  let [previous, nextByte, packed] = [0, 0, ''];
  entries.forEach((entry, byte) => {
    if (entry === base[byte]) return;
    if (byte > nextByte) packed += packNumber(2 * (byte - nextByte) - 1);
    nextByte = byte + 1;
    const step = entry - previous;
    packed += packNumber(entry === PLACEHOLDER_UNIT ? 0 : step < 0 ? -4 * step : 4 * step + 2);
    if (entry !== PLACEHOLDER_UNIT) previous = entry;
  });
  return packed;
}

/**
 * Returns the aliases that editors and shells should suggest, such as `latin1` and `cp1252`. It leaves
 * out numbers and the formal names from IANA's registry, which would crowd the list.
 */
export function commonAliasesOf({ aliases = [] }: EncodingDefinition): string[] {
  return aliases
    .map(String)
    .filter((alias) => /^(ascii|(cp|latin-?|ibm-?)\d+|mac-?[a-z]+)$/.test(alias));
}

/** Returns the source code of src/registry/catalogue.generated.ts. */
export function catalogueModule(definitions: readonly EncodingDefinition[]): string {
  // To save space, each table is stored as its differences from a base table. The base is Latin-1
  // or an earlier table in `definitions`, whichever gives the shortest result.
  const bases = [LATIN1_ENTRIES];
  const rows = definitions.map(({ name, aliases = [], description, table, ...oneWayLists }) => {
    const entries = entriesOf(table);
    const [changes, base] = bases
      .map((candidate, index) => [packChanges(entries, candidate), index] as const)
      .reduce((best, other) => (other[0].length < best[0].length ? other : best));
    bases.push(entries);
    // In the aliases, write `#` for the last number in the name. `unpackLabels` reverses this.
    const number = lastNumberIn(name) ?? '#';
    const labels = [name, ...aliases.map((alias) => String(alias).replaceAll(number, '#'))];
    // `bases` starts with Latin-1, so `base - 1` is an index in the catalogue, or -1 for Latin-1.
    const row = [labels.join(' '), description, base - 1, changes];
    return Object.keys(oneWayLists).length ? [...row, oneWayLists] : row;
  });
  const firstReleaseKeys = new Set(
    FIRST_RELEASE.pages.flatMap(({ labels }) => foldLabelList(labels).split(' ')),
  );
  const newerKeys = definitions
    .flatMap(({ name, aliases = [] }) => foldLabelList([name, ...aliases].join(' ')).split(' '))
    .filter((key) => !firstReleaseKeys.has(key));
  // Store the rows column by column: all labels together, all descriptions together, and so on.
  // Similar strings compress better when they are next to each other.
  const column = (index: number): unknown[] => rows.map((row) => row[index]);
  // One string that is split loads faster than hundreds of string literals.
  const textColumn = (index: number): string => {
    const joined = column(index).join('!');
    if (joined.split('!').length !== rows.length) throw new Error('A label or description has a !');
    return `/* @__PURE__ */ ${JSON.stringify(joined)}.split('!')`;
  };
  const oneWayLists = Object.fromEntries(rows.map((row, index) => [index, row[4]]));
  return `import type { PackedPage } from './packed-page';

/** The canonical name of a built-in code page. */
export type BuiltinName = ${definitions.map(({ name }) => `'${name}'`).join(' | ')};

/** The labels that an editor suggests: every name, and the aliases that people commonly write. */
export type SuggestedLabel = BuiltinName | ${definitions
    .flatMap(commonAliasesOf)
    .map((alias) => `'${alias}'`)
    .join(' | ')};

/** The built-in labels added after version 0.1.0, in lowercase and without punctuation. */
export const NEWER_KEYS: string = '${newerKeys.join(' ')}';

const LABELS = ${textColumn(0)};
const DESCRIPTIONS = ${textColumn(1)};
const BASES = ${JSON.stringify(column(2))};
const CHANGES = ${textColumn(3)};
const ONE_WAY_LISTS: Record<number, PackedPage[4]> = ${JSON.stringify(oneWayLists)};

export const CATALOGUE: readonly PackedPage[] = /* @__PURE__ */ LABELS.map((labels, at) => [
  labels, DESCRIPTIONS[at], BASES[at], CHANGES[at], ONE_WAY_LISTS[at],
]);
`;
}
