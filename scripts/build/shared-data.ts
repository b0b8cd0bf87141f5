// Stores the large data modules once for each module format, instead of once in each bundle.
// They are in dist/portable, so that a web server needs only that folder.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Plugin, transformSync } from 'esbuild';
import { write } from './write';

const SOURCES = {
  catalogue: 'src/registry/catalogue.generated.ts',
  kernels: 'src/kernel/modules.generated.ts',
  model: 'src/detection/model/data.ts',
};

export interface DataModule {
  /** The path from any folder of dist/, without the extension. */
  readonly path: string;
  readonly exports: readonly string[];
}

/** The data modules, by the absolute paths of their sources. */
export type SharedData = ReadonlyMap<string, DataModule>;

export function writeSharedData(): SharedData {
  const modules = new Map<string, DataModule>();
  for (const [name, source] of Object.entries(SOURCES)) {
    const { code } = transformSync(readFileSync(source, 'utf8'), { loader: 'ts' });
    // With the hash, a process never loads the data of another release that was installed meanwhile.
    const file = `portable/${name}-${createHash('sha256').update(code).digest('hex').slice(0, 8)}`;
    const exported = /^export const (\w+)/gm;
    write(`dist/${file}.js`, code);
    write(`dist/${file}.cjs`, `'use strict';\n${code.replace(exported, 'exports.$1')}`);
    const exports = Array.from(code.matchAll(exported), (match) => match[1]);
    modules.set(resolve(source), { path: `../${file}`, exports });
  }
  return modules;
}

/** Returns an esbuild plugin that leaves the data modules out of a bundle in `folder`. */
export function importSharedData(data: SharedData, folder: string): Plugin {
  return {
    name: 'shared-data',
    setup(build) {
      const extension = build.initialOptions.outExtension?.['.js'];
      build.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
        const shared = data.get(resolve(resolveDir, `${path}.ts`));
        const imported = shared?.path.replace(`../${folder}/`, './');
        return shared && { path: `${imported}${extension}`, external: true, sideEffects: false };
      });
    },
  };
}
