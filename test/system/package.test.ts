// Tests that the packed package installs, and that each entry point loads and has the right exports.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, inject, test } from 'vitest';
import { MANIFEST } from '../../scripts/tables/manifest';
import { temporaryFolder } from '../support/helpers';
import { localTool, projectWith } from '../support/installed';

const root = temporaryFolder();
const tarball = inject('tarball');
const packed = projectWith(tarball, join(root, 'packed'));
const { run, write, bundle, evaluate } = packed;

const RANGE = "decode(Buffer.from('e6546f7272656e7473', 'hex'), 'cp437', 0, 8)";
const NODE_TYPES = ['--types', 'node', '--typeRoots', resolve('node_modules/@types')];

describe.each([
  ['npm pack', () => packed],
  ['a git URL', () => projectWith(`git+${pathToFileURL('.')}`, join(root, 'git'))],
])('installed from %s', (_name, install) => {
  test('it works through import, require and the command, with types', () => {
    const { run, write } = install();
    const source = `import { createCodec, decode, encode } from 'bytepage';
      import { decodeStream } from 'bytepage/stream';
      import cp437 from 'bytepage/tables/cp437';
      import { detect, type Guess } from 'bytepage/detect';
      const guesses: Guess[] = detect([65]);
      const text: string = ${RANGE};
      const bytes: Buffer = encode(text, createCodec(cp437));
      // @ts-expect-error: decoding has no such mode
      const wrong = () => decode(bytes, 'any string will do', { errors: 'html' });
      console.log(text, bytes.toString('hex', 0, 1), decodeStream(437).writable);`;
    write('main.mts', source);
    write('main.cts', source);
    run(localTool('tsc'), '--strict', '--module', 'node16', ...NODE_TYPES, 'main.mts', 'main.cts');
    expect([run('node', 'main.mjs'), run('node', 'main.cjs')]).toEqual(
      Array(2).fill('µTorrent e6 true'),
    );
    expect(run('sh', '-c', "printf '\\346' | node_modules/.bin/bytepage -f cp437")).toBe('µ');
  });
});

test('publint and Are the Types Wrong pass', () => {
  expect(run(localTool('publint'), '--strict', tarball)).toContain('All good');
  expect(run(localTool('attw'), tarball, '--include-entrypoints', 'tables/cp437')).toContain(
    'No problems found',
  );
});

test('it takes at most 2.8 MB unpacked, and has its data once for each module format', () => {
  const folder = join(packed.cwd, 'node_modules/bytepage');
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(join(entry.path, entry.name), 'latin1'));
  const size = files.join('').length;
  console.log(`unpacked: ${size} bytes`);
  expect(size).toBeLessThanOrEqual(2_800_000);
  // The first is in the catalogue of code pages, and the second in the model's German words.
  for (const data of ['!DOS United States!', 'das die hat mit und'])
    expect(files.filter((text) => text.includes(data)).length, data).toBe(2);
});

test('it has no dependency and no install script', () => {
  const { dependencies, scripts } = JSON.parse(
    readFileSync(join(packed.cwd, 'node_modules/bytepage/package.json'), 'utf8'),
  );
  expect([dependencies, Object.keys(scripts).filter((name) => name.includes('install'))]).toEqual([
    undefined,
    [],
  ]);
});

test('every table can be imported alone, and equals the built-in table', () => {
  const script = `const { getCodec, listEncodings } = require('bytepage');
    Promise.all(listEncodings().map(async ({ name }) => {
      const { default: imported } = await import('bytepage/tables/' + name);
      const tables = [imported.table, require('bytepage/tables/' + name).table];
      require('node:assert').deepStrictEqual(tables, [getCodec(name).table, getCodec(name).table]);
    })).then(({ length }) => console.log(length));`;
  expect(Number(run('node', '-e', script))).toBe(MANIFEST.length);
});

const CORE =
  'DecodeError EncodeError createCodec createRegistry extendAscii parseMapping shapeArabic tableFrom transliterate transliterator';

test.each([
  [
    'bytepage',
    `${CORE} DecoderStream EncoderStream TranscoderStream byteLength canEncode decode defineEncoding defineMultiByteEncoding encode encodeField encodeInto getCodec isRegistered isSupported listEncodings parseMultiByteMapping resolveWebLabel sniffWebEncoding transcode`,
  ],
  ['bytepage/core', CORE],
  ['bytepage/stream', 'decodeStream encodeStream transcodeStream'],
  ['bytepage/buffer', 'extendBuffer registerStringEncoding'],
  ['bytepage/iconv-lite', 'extendIconvLite useIconvLite'],
  ['bytepage/detect', 'AutoDecoderStream Detector autoDecodeStream detect detectAndDecode'],
])('%s has the expected exports, and changes no global', (entry, names) => {
  const script = `const state = () => [Reflect.ownKeys(globalThis).length, Buffer.from, Buffer.prototype.toString];
    const before = state();
    import('${entry}').then((imported) => {
      require('node:assert').deepStrictEqual([{ ...imported }, state()], [{ ...require('${entry}') }, before]);
      console.log(Object.keys(imported).join(' '));
    });`;
  expect(run('node', '-e', script).split(' ')).toEqual(names.split(' ').sort());
});

test('every entry point shares one registry, in Node and in a browser bundle', () => {
  const script = `import { createRequire } from 'node:module';
    import { decode, EncodeError } from 'bytepage';
    import { decodeStream } from 'bytepage/stream';
    import { extendBuffer } from 'bytepage/buffer';
    const require = createRequire(import.meta.url);
    require('bytepage').defineEncoding('till', require('bytepage/tables/cp437').table.with(0x9e, 0x20ac));
    extendBuffer();
    const bytes = Buffer.of(0x9e);
    const isSameClass = EncodeError === require('bytepage/core').EncodeError;
    console.log(decode(bytes, 'till'), decodeStream('till').end(bytes).read(), bytes.toString('till'), isSameClass);`;
  expect(run('node', '--input-type=module', '-e', script)).toBe('€ € € true');
  write(
    'bundled.mjs',
    bundle(
      "import { decode } from 'bytepage'; console.log(decode === require('bytepage').decode);",
    ),
  );
  expect(run('node', 'bundled.mjs')).toBe('true');
});

test('resolveWebLabel accepts undefined', () => {
  expect(evaluate("console.log((await import('bytepage')).resolveWebLabel(undefined))")).toBe(
    'undefined',
  );
});
