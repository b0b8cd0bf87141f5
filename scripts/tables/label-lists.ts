// The labels that each authority accepts, as one list for each encoding with its main name first.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { machine } from 'node:os';
import { askPython } from './sources';

const require = createRequire(import.meta.url);

function grouped(pairs: Iterable<readonly [label: string, name: string]>): string[][] {
  const groups = new Map<string, string[]>();
  for (const [label, name] of pairs) groups.set(name, [...(groups.get(name) ?? [name]), label]);
  return [...groups.values()];
}

export async function whatwgLabels(): Promise<string[][]> {
  // The package lists the labels in a file that it does not export.
  const file = new URL('fallback/encoding.labels.js', import.meta.resolve('@exodus/bytes'));
  const labels: Record<string, string[]> = (await import(file.href)).default;
  return Object.entries(labels).map(([name, aliases]) => [name, ...aliases]);
}

export function cpythonLabels(): string[][] {
  return askPython('cpython-labels');
}

export function iconvLiteLabels(): string[][] {
  const iconv = require('iconv-lite');
  iconv.encodingExists('ascii');
  const definitions: Record<string, string | { type?: string }> = iconv.encodings;
  const mainName = (label: string): string =>
    typeof definitions[label] === 'string' ? mainName(definitions[label]) : label;
  return grouped(Object.keys(definitions).map((label) => [label, mainName(label)])).filter(
    ([name]) => (definitions[name] as { type?: string }).type === '_sbcs',
  );
}

/** IANA's registry, as Go's x/text carries it. */
export function ianaLabels(): string[][] {
  const file = '/usr/share/gocode/src/golang.org/x/text/encoding/ianaindex/tables.go';
  const rows = readFileSync(file, 'utf8').matchAll(/^\t"(.+)": +(enc\d+),$/gm);
  return grouped(Array.from(rows, (row) => [row[1], row[2]])).map((group) => group.slice(1));
}

export function glibcLabels(): string[][] {
  const folder = `/usr/lib/${machine()}-linux-gnu/gconv`;
  const modules = ['gconv-modules', 'gconv-modules.d/gconv-modules-extra.conf']
    .map((name) => readFileSync(`${folder}/${name}`, 'utf8'))
    .join('\n');
  // OSF's registry numbers are of no use outside DCE.
  const rows = modules.matchAll(/^alias\s+(?!OSF)([^/\s]+)\/\/\s+([^/\s]+)\/\//gm);
  return grouped(Array.from(rows, (row) => [row[1], row[2]]));
}
