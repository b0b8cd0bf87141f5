// `npm run tables` generates the files in tables/ and docs/catalogue.md from the manifest.
// With `--check`, the script writes nothing, and fails if any generated file is out of date.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import type { Table } from '../../src/contract/types';
import { assignAliases } from './aliases';
import {
  cpythonLabels,
  glibcLabels,
  ianaLabels,
  iconvLiteLabels,
  whatwgLabels,
} from './label-lists';
import { MANIFEST } from './manifest';
import { type PageSpec, parseByteList } from './page-spec';
import { type BuiltPage, renderCatalogue, renderTable, renderWebLabels } from './render';
import { SOURCES, type TableSource } from './sources';

/**
 * Returns the bytes that can be decoded, but that encoding never produces. If two bytes decode to
 * the same character, only one of them is used for encoding, and this function returns the other.
 *
 * The choice follows the library that the table was copied from. For a table that is derived from
 * our own code page `base`, it follows `base`.
 */
function findDecodeOnlyBytes(spec: PageSpec, table: Table, base: BuiltPage | undefined): number[] {
  if (spec.decodeOnly) return parseByteList(spec.decodeOnly);
  const duplicates = [...table.keys()].filter(
    (byte) => table[byte] !== null && table.indexOf(table[byte]) !== table.lastIndexOf(table[byte]),
  );
  if (!duplicates.length || spec.lowestByteReason) return [];
  if (spec.source === 'page') return duplicates.filter((byte) => base?.decodeOnly.includes(byte));
  const source: TableSource = SOURCES[spec.source];
  const encoded = source.write?.(
    spec.id,
    String.fromCodePoint(...duplicates.map((byte) => table[byte] as number)),
  );
  if (!encoded?.every((byte, at) => table[byte] === table[duplicates[at]])) {
    throw new Error(
      `The source of ${spec.name} does not say which of two bytes encodes. Set decodeOnly or lowestByteReason in its row`,
    );
  }
  return duplicates.filter((byte, at) => byte !== encoded[at]);
}

/**
 * Builds every code page in `MANIFEST`. Each table is copied from another library, a data file or
 * an earlier code page, and the corrections in its `change` field are then applied.
 */
function buildPages(aliases: ReadonlyMap<string, string[]>): BuiltPage[] {
  const built = new Map<string, BuiltPage>();
  const namesByTable = new Map<string, string>();
  for (const spec of MANIFEST) {
    const base = spec.source === 'page' ? built.get(spec.id) : undefined;
    const original = spec.source === 'page' ? base?.table : SOURCES[spec.source].read(spec.id);
    if (!original) throw new Error(`${spec.name} must come after ${spec.id} in the manifest`);
    const table: Table = Object.assign([...original], spec.change?.entries);
    const identicalPage = namesByTable.get(table.join());
    if (identicalPage)
      throw new Error(`${spec.name} has the table of ${identicalPage}: make it an alias`);
    namesByTable.set(table.join(), spec.name);
    const decodeOnly = findDecodeOnlyBytes(spec, table, base);
    built.set(spec.name, { ...spec, table, decodeOnly, aliases: aliases.get(spec.name) ?? [] });
  }
  return [...built.values()];
}

function webLabelsByPage(lists: readonly string[][]): Map<string, string[]> {
  const pages = MANIFEST.filter(({ source }) => source === 'whatwg');
  return new Map(
    pages.map(({ name, id }) => [
      name,
      // Browsers treat iso-8859-8-i as a separate encoding, but it has the table of iso-8859-8.
      lists.filter(([main]) => main === id || main === `${id}-i`).flat(),
    ]),
  );
}

function webLabelsFile(lists: readonly string[][]): string {
  const ofPages = webLabelsByPage(lists);
  const taken = new Set([...ofPages.values()].flat());
  const others = lists.filter(([name]) => !taken.has(name));
  // `replacement` is in its own list twice.
  return renderWebLabels(
    ofPages,
    new Map(others.map((labels) => [labels[0], [...new Set(labels)]])),
  );
}

/**
 * Throws if writing `text` to `path` would change the entries of an existing table. Users have
 * stored data with our tables, so an update of a source must not change a table by accident.
 */
function assertSameEntries(path: string, text: string): void {
  const entriesIn = (file: string): string | undefined =>
    file.split('  table: [')[1]?.replace(/ \/\/ .*/g, '');
  if (existsSync(path) && entriesIn(readFileSync(path, 'utf8')) !== entriesIn(text)) {
    throw new Error(
      `The table in ${path} would change. If it is a correction, delete the file first`,
    );
  }
}

const { check } = parseArgs({ options: { check: { type: 'boolean' } } }).values;
const webLists = await whatwgLabels();
const lists = [webLists, ianaLabels(), cpythonLabels(), glibcLabels(), iconvLiteLabels()].flat();
const pages = buildPages(assignAliases(MANIFEST, lists));
const files = new Map([
  ...pages.map((page) => [`tables/${page.name}.ts`, renderTable(page)] as const),
  ['tables/web/labels.ts', webLabelsFile(webLists)],
  ['docs/catalogue.md', renderCatalogue(pages)],
]);

/** Files in tables/ that belong to no code page in the manifest. */
const stale = readdirSync('tables')
  .map((name) => `tables/${name}`)
  .filter((path) => path !== 'tables/web' && !files.has(path));
const changed = [...files].filter(
  ([path, text]) => !existsSync(path) || readFileSync(path, 'utf8') !== text,
);

if (check) {
  const outdated = [...stale, ...changed.map(([path]) => path)];
  for (const path of outdated) console.error(`${path} is not what \`npm run tables\` writes`);
  process.exitCode = outdated.length ? 1 : 0;
} else {
  for (const [path, text] of changed) assertSameEntries(path, text);
  for (const path of stale) rmSync(path);
  for (const [path, text] of changed) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}
console.log(`${pages.length} pages, ${changed.length} files differ, ${stale.length} are stale`);
