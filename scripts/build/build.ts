// The script of `npm run build`. It generates two source files, `src/*/*.generated.ts`, and then
// bundles the package three times into dist/:
//
// - `node` is for Node itself. It is CommonJS, with thin wrappers for `import`.
// - `node-esm` is for bundlers that target Node, which can remove unused code only from ES modules.
// - `portable` is for all other environments, in both module formats.
//
// The export conditions in package.json select the same bundle for `import` and for `require`, so
// that both see the same default registry.
//
// package.json compiles this script with esbuild, because tsx takes ten seconds to load Binaryen.
import { chmodSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { build, type Options } from 'tsup';
import { catalogueModule, readDefinitions } from './catalogue';
import { bashCompletion, zshCompletion } from './completions';
import { kernelsModule } from './kernels';
import { manPage } from './man-page';
import { bundleForNode } from './node-bundle';
import { importSharedData, writeSharedData } from './shared-data';
import { writeTables } from './tables';
import { finishTypes } from './types';
import { write } from './write';

const ENTRY_POINTS = ['index', 'core', 'stream', 'buffer', 'iconv-lite', 'detect', 'preload'];
const ENTRY_SOURCES = Object.fromEntries(ENTRY_POINTS.map((name) => [name, `src/${name}.ts`]));
const require = createRequire(import.meta.url);
/** `npm run coverage` needs a build of the command that can be traced back to the source lines. */
const HAS_SOURCE_MAPS = process.argv.includes('--source-maps');
/** Matches an indented comment. esbuild keeps those on the members of classes and objects. */
const INNER_COMMENT = /^ +(\/\*\*(?:(?!\*\/)[\s\S])*\*\/|\/\/.*)\n/gm;

/** Bundles all entry points for one platform. `options` override the default tsup options. */
function bundle(platform: 'node' | 'portable', folder: string, options: Options): Promise<void> {
  return build({
    entry: ENTRY_SOURCES,
    outDir: `dist/${folder}`,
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
    esbuildPlugins: [importSharedData(sharedData, folder)],
    plugins: [
      { name: 'comments', renderChunk: (code) => ({ code: code.replace(INNER_COMMENT, '') }) },
    ],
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

/** Writes Node's ES module entry points, which only re-export the CommonJS entry points. */
function writeImportWrappers(): void {
  for (const entry of ENTRY_POINTS) {
    const names = Object.keys(require(resolve(`dist/node/${entry}.cjs`))).join(', ');
    write(`dist/node/${entry}.js`, `export { ${names} } from './${entry}.cjs';\n`);
  }
}

async function bundleCode(): Promise<void> {
  write('src/kernel/modules.generated.ts', await kernelsModule());
  // The bundle for Node writes its own preload.cjs.
  const { preload: _, ...nodeEntries } = ENTRY_SOURCES;
  await Promise.all([
    bundleForNode({ ...nodeEntries, cli: 'src/cli/main.ts' }, sharedData, HAS_SOURCE_MAPS),
    bundle('node', 'node-esm', { format: 'esm' }),
    bundle('portable', 'portable', { format: ['esm', 'cjs'] }),
  ]);
}

const definitions = await readDefinitions();
rmSync('dist', { recursive: true, force: true });
write('src/registry/catalogue.generated.ts', catalogueModule(definitions));
const sharedData = writeSharedData();
// The types are built in another thread. `npm run typecheck` checks them, so this step need not.
const dts = { only: true, compilerOptions: { noCheck: true } };
await Promise.all([bundle('node', 'types', { format: 'cjs', dts }), bundleCode()]);
chmodSync('dist/node/cli.cjs', 0o755);
writeImportWrappers();
finishTypes(ENTRY_POINTS);
await writeTables(definitions);
write('dist/man1/bytepage.1', manPage());
write('dist/completions/bytepage.bash', bashCompletion(definitions));
write('dist/completions/_bytepage', zshCompletion(definitions));
