// Tests the packed package with esbuild, Rollup, Vite and webpack.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { transformSync } from 'esbuild';
import { describe, expect, inject, test } from 'vitest';
import { temporaryFolder } from '../support/helpers';
import { projectWith, TOOLS } from '../support/installed';

const { cwd, run, write, bundle } = projectWith(inject('tarball'), temporaryFolder());
const temporary = temporaryFolder();
const tool = createRequire(join(TOOLS, 'any.js'));
const extension = { esm: 'mjs', cjs: 'cjs' };

/** Each bundles `entry` for a server, and resolves to the code. */
const BUNDLERS = {
  esbuild: (entry, format) => bundle(`import './${entry}';`, { platform: 'node', format }),
  async Rollup(entry, format) {
    const plugins = [
      tool('@rollup/plugin-node-resolve').nodeResolve(),
      tool('@rollup/plugin-commonjs')({ transformMixedEsModules: true }),
    ];
    const build = await tool('rollup').rollup({ input: join(cwd, entry), plugins });
    return (await build.generate({ format })).output[0].code;
  },
  Vite(entry, format) {
    const build = {
      ssr: entry,
      commonjsOptions: { include: ['**'] },
      rollupOptions: { output: { format, entryFileNames: 'vite.js' } },
    };
    write(
      'vite.config.mjs',
      `export default ${JSON.stringify({ ssr: { noExternal: true }, build })};`,
    );
    run('node', `${TOOLS}/vite/bin/vite.js`, 'build');
    return readFileSync(join(cwd, 'dist/vite.js'), 'utf8');
  },
  async webpack(entry, format) {
    const module = format === 'esm';
    const output = { filename: 'webpack.js', path: join(cwd, 'dist'), module };
    const config = {
      context: cwd,
      entry: `./${entry}`,
      mode: 'production',
      target: 'node20',
      output,
      experiments: { outputModule: module },
    };
    const stats = await new Promise((done, fail) =>
      tool('webpack')(config, (error, stats) => (error ? fail(error) : done(stats))),
    );
    expect(stats.compilation.errors).toEqual([]);
    return readFileSync(join(cwd, 'dist/webpack.js'), 'utf8');
  },
};

write(
  'required.cjs',
  "module.exports = { ...require('bytepage'), cp437: require('bytepage/tables/cp437') };",
);
const ONE_REGISTRY = `import { decode, EncodeError } from 'bytepage'; import required from './required.cjs';
  required.defineEncoding('till', required.cp437.table.with(0x9e, 0x20ac));
  console.log(decode(new Uint8Array(200).fill(0x9e), 'till', 199), EncodeError === required.EncodeError);`;
write(
  'server.mjs',
  `${ONE_REGISTRY} import { extendBuffer } from 'bytepage/buffer'; import { decodeStream } from 'bytepage/stream';
  extendBuffer(); console.log(decodeStream('till').end(Buffer.from('€', 'till')).read());`,
);
write('command.mjs', "import './node_modules/bytepage/dist/node/cli.cjs';");
write(
  'small.mjs',
  "import { extendAscii } from 'bytepage'; console.log(extendAscii('я'.repeat(128))[128]);",
);

describe.each(Object.keys(BUNDLERS))('%s, for a server', (name) => {
  test.each(['esm', 'cjs'])('makes %s that runs, with one registry', async (format) => {
    // Away from node_modules, so that nothing can be loaded from there.
    const file = join(temporary, `${name}.${extension[format]}`);
    writeFileSync(file, await BUNDLERS[name]('server.mjs', format));
    expect(run('node', file)).toBe('€ true\n€');
  });

  test('keeps the code of the command', async () => {
    const file = join(temporary, `${name}-command.cjs`);
    writeFileSync(file, await BUNDLERS[name]('command.mjs', 'cjs'));
    expect(run('sh', '-c', `printf é | node ${file} -t ascii//TRANSLIT`)).toBe('e');
  });

  test('leaves out what is not imported', async () => {
    const code = await BUNDLERS[name]('small.mjs', 'esm');
    const { length } = gzipSync(transformSync(code, { minify: true }).code);
    console.log(`extendAscii by ${name}: ${length} bytes`);
    expect(length).toBeLessThan(2500);
  });
});

test.each(['workerd,worker,browser', 'edge-light,worker,browser', 'edge-light'])(
  'import and require share one registry under the conditions %s',
  (conditions) => {
    write('edge.mjs', bundle(ONE_REGISTRY, { conditions: conditions.split(',') }));
    expect(run('node', 'edge.mjs')).toBe('€ true');
  },
);
