// `npm run build`: writes the two src/*/*.generated.ts, then dist/. docs/contributing.md explains the layout.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { build, type Options } from 'tsup';
import type { EncodingDefinition, Table } from '../../src/contract/types';
import { catalogueModule, readDefinitions } from './catalogue';
import { kernelsModule } from './kernels';

const ENTRIES = ['index', 'core', 'stream', 'buffer', 'iconv-lite', 'detect'];
const SOURCES = Object.fromEntries(ENTRIES.map((name) => [name, `src/${name}.ts`]));
const require = createRequire(import.meta.url);

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function bundle(platform: 'node' | 'portable', options: Options): Promise<void> {
  return build({
    entry: SOURCES,
    outDir: `dist/${platform}`,
    target: 'es2021',
    splitting: true,
    // Rollup's pass is also what turns split chunks into CommonJS without slowing their code.
    treeshake: true,
    // Turns named constants into literals, which is both smaller and faster.
    minifySyntax: true,
    removeNodeProtocol: false,
    silent: true,
    config: false,
    esbuildOptions: (esbuild) => {
      esbuild.alias = {
        '#platform': `./src/platform/${platform}.ts`,
        '#platform-streams': `./src/platform/${platform}-streams.ts`,
      };
      esbuild.platform = 'neutral';
      esbuild.external = ['node:*'];
    },
    ...options,
  });
}

/** The command and `bytepage/detect` are bundled apart, and share the detector's model as a file. */
const SHARED_MODEL: Options['esbuildPlugins'] = [
  {
    name: 'shared-model',
    setup: ({ onResolve }) =>
      onResolve({ filter: /^\.\/data$|\/model\/data$/ }, () => ({
        path: './model.cjs',
        external: true,
      })),
  },
];

/** On Node, `import` gets the very modules that `require` gets, so both share one registry. */
function writeImportWrappers(): void {
  for (const entry of ENTRIES) {
    const names = Object.keys(require(resolve(`dist/node/${entry}.cjs`))).join(', ');
    write(`dist/node/${entry}.js`, `export { ${names} } from './${entry}.cjs';\n`);
  }
}

/** `import()` would start Node's other loader, which takes longer than loading all of the command. */
function requireLazyChunks(): void {
  for (const path of readdirSync('dist/node').map((name) => `dist/node/${name}`)) {
    const code = readFileSync(path, 'utf8');
    write(path, code.replace(/\bimport\(('\.\/[\w-]+\.cjs')\)/g, 'require($1)'));
  }
}

function writeTables(definitions: readonly EncodingDefinition[]): void {
  for (const { table, ...facts } of definitions) {
    const path = `dist/tables/${facts.name}`;
    // As distances from their bytes, runs become repeats, which take a fraction of a bundle.
    const distances = (table as Table).map((entry, byte) => (entry === null ? null : entry - byte));
    const entries = `${JSON.stringify(distances)}.map((to, byte) => to === null ? to : to + byte)`;
    const data = `${JSON.stringify(facts).slice(0, -1)},"table":${entries}}`;
    // As a codec's do, the lists of one-way entries carry the table that they speak of.
    const ties = ['decodeOnly', 'encodeOnly']
      .filter((list) => list in facts)
      .map((list) => `Object.defineProperty(page.${list}, 'table', { value: [...page.table] });\n`);
    const page = `const page = ${data};\n${ties.join('')}`;
    write(`${path}.js`, `${page}export default page;\n`);
    // Compilers differ on whether a default export is the module or its `default`; this is both.
    write(
      `${path}.cjs`,
      `${page}module.exports = Object.defineProperty(page, 'default', { value: page });\n`,
    );
  }
}

/** The declarations for `import` re-export those for `require`, so a class has one type in both. */
function writeTypeWrappers(): void {
  for (const entry of ENTRIES)
    write(`dist/types/${entry}.d.ts`, `export * from './${entry}.cjs';\n`);
  const table = `import type { EncodingDefinition, Table } from './core.cjs';
declare const definition: EncodingDefinition & { readonly aliases: readonly string[]; readonly table: Table };
`;
  write('dist/types/table.d.ts', `${table}export default definition;\n`);
  write('dist/types/table.d.cts', `${table}export = definition;\n`);
}

/** A browser project has no types for Node, and must still be able to import `bytepage/detect`. */
function makeNodeTypesOptional(): void {
  const path = 'dist/types/detect.d.cts';
  write(path, readFileSync(path, 'utf8').replace(/^import .* from 'node:/gm, '// @ts-ignore\n$&'));
}

const definitions = await readDefinitions();
rmSync('dist', { recursive: true, force: true });
write('src/registry/catalogue.generated.ts', catalogueModule(definitions));
write('src/kernel/modules.generated.ts', await kernelsModule());
await Promise.all([
  bundle('node', { format: 'cjs', esbuildPlugins: SHARED_MODEL }),
  bundle('node', { format: 'cjs', entry: { model: 'src/detection/model/data.ts' } }),
  // By itself it has fewer files to load at the start, and it shares its registry with nobody.
  bundle('node', {
    format: 'cjs',
    entry: { cli: 'src/cli/main.ts' },
    esbuildPlugins: SHARED_MODEL,
  }),
  bundle('node', { format: 'esm', outDir: 'dist/node-esm' }),
  bundle('portable', { format: ['esm', 'cjs'] }),
  bundle('node', { format: 'cjs', outDir: 'dist/types', dts: { only: true } }),
]);
requireLazyChunks();
writeImportWrappers();
writeTypeWrappers();
makeNodeTypesOptional();
writeTables(definitions);
