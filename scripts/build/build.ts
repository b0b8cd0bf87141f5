// The script of `npm run build`. It generates two source files, `src/*/*.generated.ts`, and then
// bundles the package into dist/. docs/contributing.md explains the folders of dist/.
import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { build, type Options } from 'tsup';
import type { EncodingDefinition, Table } from '../../src/contract/types';
import { catalogueModule, readDefinitions } from './catalogue';
import { bashCompletion, zshCompletion } from './completions';
import { kernelsModule } from './kernels';
import { manPage } from './man-page';
import { bundleForNode } from './node-bundle';
import { finishTypes } from './types';

const ENTRY_POINTS = ['index', 'core', 'stream', 'buffer', 'iconv-lite', 'detect', 'preload'];
const ENTRY_SOURCES = Object.fromEntries(ENTRY_POINTS.map((name) => [name, `src/${name}.ts`]));
const require = createRequire(import.meta.url);
/** `npm run coverage` needs a build of the command that can be traced back to the source lines. */
const HAS_SOURCE_MAPS = process.argv.includes('--source-maps');

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Bundles all entry points for one platform. `options` override the default tsup options. */
function bundle(platform: 'node' | 'portable', options: Options): Promise<void> {
  return build({
    entry: ENTRY_SOURCES,
    outDir: `dist/${platform}`,
    target: 'es2021',
    splitting: true,
    // With `treeshake`, tsup uses Rollup to convert the split chunks to CommonJS. The converter
    // that tsup uses otherwise produces slower code.
    // `no-external` drops imports of chunks from which nothing is used.
    treeshake: { moduleSideEffects: 'no-external' },
    // This option inlines named constants, which makes the code both smaller and faster.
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

/**
 * Writes Node's ES module entry points, which only re-export the CommonJS entry points. `import`
 * and `require` then load the same copy of the library, so an encoding that is registered through
 * either of them is available through both.
 */
function writeImportWrappers(): void {
  for (const entry of ENTRY_POINTS) {
    const names = Object.keys(require(resolve(`dist/node/${entry}.cjs`))).join(', ');
    write(`dist/node/${entry}.js`, `export { ${names} } from './${entry}.cjs';\n`);
  }
}

/** Writes the modules `bytepage/tables/NAME`: an ES module and a CommonJS one per code page. */
function writeTables(definitions: readonly EncodingDefinition[]): void {
  for (const { table, ...metadata } of definitions) {
    const path = `dist/tables/${metadata.name}`;
    // Store each table entry as its code point minus its byte value. If consecutive bytes map to
    // consecutive code points, they all get the same number. Repeated numbers compress much better
    // in a user's bundle.
    const offsets = (table as Table).map((entry, byte) => (entry === null ? null : entry - byte));
    const entries = `${JSON.stringify(offsets)}.map((to, byte) => to === null ? to : to + byte)`;
    const data = `${JSON.stringify(metadata).slice(0, -1)},"table":${entries}}`;
    // Give the `decodeOnly` and `encodeOnly` arrays a hidden `table` property, with a copy of
    // the original table. A user may copy this code page and assign a new character to a byte.
    // bytepage finds such bytes by comparing the two tables, and ignores their outdated entries
    // in `decodeOnly` and `encodeOnly`.
    const attachments = ['decodeOnly', 'encodeOnly']
      .filter((list) => list in metadata)
      .map((list) => `Object.defineProperty(page.${list}, 'table', { value: [...page.table] });\n`);
    const source = `const page = ${data};\n${attachments.join('')}`;
    write(`${path}.js`, `${source}export default page;\n`);
    // For a default import of CommonJS, some compilers read `module.exports` and others read
    // `module.exports.default`. Set both to the code page.
    write(
      `${path}.cjs`,
      `${source}module.exports = Object.defineProperty(page, 'default', { value: page });\n`,
    );
  }
}

// The bundle for Node writes its own preload.cjs.
const { preload: _, ...nodeEntries } = ENTRY_SOURCES;
const definitions = await readDefinitions();
rmSync('dist', { recursive: true, force: true });
write('src/registry/catalogue.generated.ts', catalogueModule(definitions));
write('src/kernel/modules.generated.ts', await kernelsModule());
await Promise.all([
  bundleForNode({ ...nodeEntries, cli: 'src/cli/main.ts' }, HAS_SOURCE_MAPS),
  bundle('node', { format: 'esm', outDir: 'dist/node-esm' }),
  bundle('portable', { format: ['esm', 'cjs'] }),
  bundle('node', { format: 'cjs', outDir: 'dist/types', dts: { only: true } }),
]);
chmodSync('dist/node/cli.cjs', 0o755);
writeImportWrappers();
finishTypes(ENTRY_POINTS);
writeTables(definitions);
write('dist/man1/bytepage.1', manPage());
write('dist/completions/bytepage.bash', bashCompletion(definitions));
write('dist/completions/_bytepage', zshCompletion(definitions));
