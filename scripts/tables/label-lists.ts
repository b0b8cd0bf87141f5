// Reads the labels that other libraries and standards accept. Each exported function returns one
// list of labels for each encoding. The encoding's main name comes first, if the source has one.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { machine } from 'node:os';
import { runPythonDump } from './sources';

const require = createRequire(import.meta.url);

/** Groups `[label, name]` pairs by name. Each group has the name first, followed by its labels. */
function groupByName(pairs: Iterable<readonly [label: string, name: string]>): string[][] {
  const groups = new Map<string, string[]>();
  for (const [label, name] of pairs) groups.set(name, [...(groups.get(name) ?? [name]), label]);
  return [...groups.values()];
}

export async function whatwgLabels(): Promise<string[][]> {
  // `@exodus/bytes` does not export its file of labels, so import the file by its path.
  const file = new URL('fallback/encoding.labels.js', import.meta.resolve('@exodus/bytes'));
  const labels: Record<string, string[]> = (await import(file.href)).default;
  return Object.entries(labels).map(([name, aliases]) => [name, ...aliases]);
}

export function cpythonLabels(): string[][] {
  return runPythonDump('cpython-labels');
}

export function iconvLiteLabels(): string[][] {
  const iconv = require('iconv-lite');
  // iconv-lite fills `iconv.encodings` only when an encoding is first looked up.
  iconv.encodingExists('ascii');
  const definitions: Record<string, string | { type?: string }> = iconv.encodings;
  const mainName = (label: string): string =>
    typeof definitions[label] === 'string' ? mainName(definitions[label]) : label;
  // The type `_sbcs` means a single-byte encoding.
  return groupByName(Object.keys(definitions).map((label) => [label, mainName(label)])).filter(
    ([name]) => (definitions[name] as { type?: string }).type === '_sbcs',
  );
}

/** Reads IANA's character set registry from the copy in the source code of Go's `x/text`. */
export function ianaLabels(): string[][] {
  const file = '/usr/share/gocode/src/golang.org/x/text/encoding/ianaindex/tables.go';
  const rows = readFileSync(file, 'utf8').matchAll(/^\t"(.+)": +(enc\d+),$/gm);
  // The Go file maps each label to an identifier such as `enc3`. `groupByName` puts that identifier
  // first in each group. Remove it, because it is not a label.
  return groupByName(Array.from(rows, (row) => [row[1], row[2]])).map((group) => group.slice(1));
}

export function glibcLabels(): string[][] {
  const folder = `/usr/lib/${machine()}-linux-gnu/gconv`;
  const modules = ['gconv-modules', 'gconv-modules.d/gconv-modules-extra.conf']
    .map((name) => readFileSync(`${folder}/${name}`, 'utf8'))
    .join('\n');
  // Skip the aliases that start with `OSF`. They are numbers from the Open Software Foundation's
  // registry, which only its Distributed Computing Environment (DCE) uses.
  const rows = modules.matchAll(/^alias\s+(?!OSF)([^/\s]+)\/\/\s+([^/\s]+)\/\//gm);
  return groupByName(Array.from(rows, (row) => [row[1], row[2]]));
}
