// Stores the two large data modules once for each module format, instead of once in each bundle.
// The kernels' binaries are small, and stay in the bundles: a file costs Node 0.2 ms to load.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Plugin, transformSync } from 'esbuild';
import { write } from './write';

const SOURCES = {
  catalogue: 'src/registry/catalogue.generated.ts',
  statistics: 'src/detection/model/data.ts',
};
/** The folder of dist/ for each extension. Node and a browser then each need only one folder. */
const FOLDERS: Record<string, string> = { '.cjs': 'node', '.js': 'portable' };

export interface DataModule {
  /** The file name, without the extension. */
  readonly name: string;
  readonly exports: readonly string[];
}

/** The data modules, by the absolute paths of their sources. */
export type SharedData = ReadonlyMap<string, DataModule>;

export function writeSharedData(): SharedData {
  const modules = new Map<string, DataModule>();
  for (const [stem, source] of Object.entries(SOURCES)) {
    const { code } = transformSync(readFileSync(source, 'utf8'), { loader: 'ts' });
    // With the hash, a process never loads the data of another release that was installed meanwhile.
    const name = `${stem}-${createHash('sha256').update(code).digest('hex').slice(0, 8)}`;
    const exported = /^export const (\w+)/gm;
    write(`dist/${FOLDERS['.js']}/${name}.js`, code);
    write(`dist/${FOLDERS['.cjs']}/${name}.cjs`, code.replace(exported, 'exports.$1'));
    const exports = Array.from(code.matchAll(exported), (match) => match[1]);
    modules.set(resolve(source), { name, exports });
  }
  return modules;
}

/** Returns an esbuild plugin that leaves the data modules out of a bundle in `folder` of dist/. */
export function importSharedData(data: SharedData, folder: string): Plugin {
  return {
    name: 'shared-data',
    setup(build) {
      const extension = build.initialOptions.outExtension?.['.js'] ?? '.js';
      const home = FOLDERS[extension] === folder ? '.' : `../${FOLDERS[extension]}`;
      build.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
        const name = data.get(resolve(resolveDir, `${path}.ts`))?.name;
        if (!name) return undefined;
        return { path: `${home}/${name}${extension}`, external: true, sideEffects: false };
      });
    },
  };
}
