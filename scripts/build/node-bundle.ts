// Bundles the library and the command for Node, as CommonJS files that are loaded on demand.
//
// Node spends its loading time on parsing, so the main entry point loads only the *base*: the
// modules that decode and encode a code page. The other modules that entry points share are grouped
// into *parts*, which lazy-parts.ts loads on first use.
import { existsSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { build, transform } from 'esbuild';
import { type Plugin, rollup } from 'rollup';
import { lazyParts } from './lazy-parts';
import type { DataModule, SharedData } from './shared-data';

/** The modules of the base. Their top-level code must not use a part, or it would be loaded too. */
const BASE_MODULES = [
  // These export classes and a handler, which a function cannot stand in for.
  /^src\/(streams\/(step-stream|web-streams)|nearest\/transliterate)\./,
  // These decode and encode a code page, as long as there is no error.
  /^src\/(contract\/(?!typos)|platform\/node\.)/,
  /^src\/page\/(byte-map|entries|memo|page|table)\./,
  /^src\/kernel\/(bytes-to-text|decoding-maps|javascript|layout|map-cache|modules|strings|text-to-bytes|workspace)\./,
  /^src\/codec\/(codec|decode|encode|fill-byte|group-handler|page-target|string-limit)\./,
  /^src\/registry\/(builtin|catalogue|directory|label-cache|packed-page|registry|spellings|unicode-labels)\./,
  /^src\/transcoding\/(any-encoding|format-lookup|page-format)\./,
];

/**
 * The modules of each part. The first match counts. Rollup places any other module with the entry
 * points that use it.
 */
const PART_MODULES: Record<string, RegExp> = {
  mappings: /^src\/(page\/|codec\/table-from)/,
  declarations: /^(src\/declarations\/|src\/registry\/web-labels|tables\/)/,
  conversion: /^src\/((codec|contract|registry|transcoding)\/|kernel\/(?!suspects)|streams\/steps)/,
  nearest: /^src\/nearest\//,
  plugins: /^src\/plugins\/(?!use-iconv-lite|iconv-lite-module)/,
  model: /^src\/detection\/model\/data\./,
};

function chunkNameOf(file: string): string | undefined {
  const path = relative('.', file).replaceAll(sep, '/');
  if (BASE_MODULES.some((pattern) => pattern.test(path))) return 'base';
  return Object.keys(PART_MODULES).find((name) => PART_MODULES[name].test(path));
}

const ALIASES: Record<string, string> = {
  '#platform': 'src/platform/node.ts',
  '#platform-streams': 'src/platform/node-streams.ts',
};

/** Returns a module that stands in for shared data, so that a part can still load it on demand. */
function forward({ name, exports }: DataModule): string {
  return `import data from './${name}.cjs'; export const { ${exports.join(', ')} } = data;`;
}

function typeScript(sharedData: SharedData, hasSourceMaps: boolean): Plugin {
  return {
    name: 'typescript',
    resolveId(source, importer = 'package.json') {
      const path = ALIASES[source] ? resolve(ALIASES[source]) : resolve(dirname(importer), source);
      return [`${path}.ts`, path].find((file) => existsSync(file));
    },
    async load(file) {
      const data = sharedData.get(file);
      if (data) return forward(data);
      const { outputFiles } = await build({
        entryPoints: [file],
        // Only when it bundles does esbuild turn a top-level `let` into `var`, which reads faster.
        bundle: true,
        external: ['*'],
        format: 'esm',
        target: 'es2021',
        minifySyntax: !hasSourceMaps,
        minifyWhitespace: !hasSourceMaps,
        sourcemap: 'external',
        outfile: `${file}.js`,
        write: false,
      });
      const [map, code] = outputFiles.map(({ text }) => text);
      // Only minifying removes every comment. Printing the code again makes it readable.
      return hasSourceMaps ? { code, map } : (await transform(code, { target: 'es2021' })).code;
    },
  };
}

/** Writes dist/node. `entries` has the source file of each entry point, by its name. */
export async function bundleForNode(
  entries: Record<string, string>,
  sharedData: SharedData,
  hasSourceMaps: boolean,
): Promise<void> {
  const bundle = await rollup({
    input: entries,
    external: /^node:|\.cjs$/,
    makeAbsoluteExternalsRelative: false,
    // No other file may load the command's entry point, because loading it runs the command.
    preserveEntrySignatures: 'strict',
    plugins: [typeScript(sharedData, hasSourceMaps), lazyParts(Object.keys(PART_MODULES))],
    treeshake: { moduleSideEffects: false },
    onwarn: ({ code, message }) => {
      // The base and the parts refer to each other, but only in functions that run later.
      if (code !== 'CIRCULAR_CHUNK') throw new Error(message);
    },
  });
  await bundle.write({
    dir: 'dist/node',
    format: 'cjs',
    entryFileNames: '[name].cjs',
    // With the hash, a process never loads a part of another release that was installed meanwhile.
    chunkFileNames: '[name]-[hash].cjs',
    manualChunks: chunkNameOf,
    hoistTransitiveImports: false,
    externalLiveBindings: false,
    // `import()` would start Node's ES module loader, which takes longer than loading the command.
    dynamicImportInCjs: false,
    sourcemap: hasSourceMaps,
  });
}
