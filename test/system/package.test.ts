import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import ts from 'typescript';
import { describe, expect, inject, test } from 'vitest';
import { MANIFEST } from '../../scripts/tables/manifest';
import { temporaryFolder } from '../support/helpers';
import { projectWith, TOOLS } from '../support/installed';

const root = temporaryFolder();
const tarball = inject('tarball');
const packed = projectWith(tarball, join(root, 'packed'));
const { run, write, bundle } = packed;
const tool = (name) => resolve('node_modules/.bin', name);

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
    run(tool('tsc'), '--strict', '--module', 'node16', ...NODE_TYPES, 'main.mts', 'main.cts');
    expect([run('node', 'main.mjs'), run('node', 'main.cjs')]).toEqual(
      Array(2).fill('µTorrent e6 true'),
    );
    expect(run('sh', '-c', "printf '\\346' | node_modules/.bin/bytepage -f cp437")).toBe('µ');
  });
});

test('an upload of unknown encoding streams into csv-parse in three lines', () => {
  run('npm', 'install', resolve('node_modules/csv-parse'));
  write(
    'upload.mjs',
    `import { createServer } from 'node:http';
    import { readFileSync } from 'node:fs';
    import { pipeline } from 'node:stream/promises';
    import { autoDecodeStream } from 'bytepage/detect';
    import { parse } from 'csv-parse';
    const server = createServer(async (upload, response) => {
      const parser = parse({ delimiter: ';' });
      const [rows] = await Promise.all([parser.toArray(), pipeline(upload, autoDecodeStream(), parser)]);
      response.end(JSON.stringify(rows));
    }).listen(0, '127.0.0.1', async () => {
      const url = 'http://127.0.0.1:' + server.address().port;
      console.log(await (await fetch(url, { method: 'POST', body: readFileSync(0) })).text());
      process.exit();
    });`,
  );
  const rows = [
    ['Jméno', 'Město'],
    ['Jiří Dvořák', 'České Budějovice'],
    ['Růžena Šťastná', 'Žďár nad Sázavou'],
  ];
  const csv = rows.map((row) => `${row.join(';')}\r\n`).join('');
  for (const encoding of ['utf-8', 'utf-16', 'windows-1250', 'cp852']) {
    const input = iconv.encode(csv, encoding);
    const output = execFileSync('node', ['upload.mjs'], { cwd: packed.cwd, input });
    expect(JSON.parse(output), encoding).toEqual(rows);
  }
});

test('the types compile in a browser project', () => {
  write(
    'browser.ts',
    `import { type BuiltinName, DecoderStream, encode, transliterate } from 'bytepage';
    import { createRegistry } from 'bytepage/core';
    import cp437 from 'bytepage/tables/cp437';
    import { AutoDecoderStream } from 'bytepage/detect';
    new Blob([]).stream().pipeThrough(new AutoDecoderStream());
    const name: BuiltinName = 'cp437';
    new Blob([encode('é', name, { errors: transliterate })]).stream().pipeThrough(new DecoderStream(name));
    // @ts-expect-error: there is no Buffer here
    createRegistry([cp437]).encode('é', name).readUInt8(0);`,
  );
  const flags =
    '--strict --noEmit --module esnext --moduleResolution bundler --lib es2022,dom --typeRoots none';
  expect(run(tool('tsc'), ...flags.split(' '), 'browser.ts')).toBe('');
});

test('the errors and the error modes have types', () => {
  write(
    'errors.ts',
    `import type { BytepageError, DecodeMode, EncodeMode } from 'bytepage';
    import type { UndetectedEncodingError } from 'bytepage/detect';
    export const modes: [DecodeMode, EncodeMode] = ['preserve', 'html'];
    export function detailOf(error: BytepageError | UndetectedEncodingError): unknown {
      if (error.code === 'ERR_UNKNOWN_ENCODING') return error.suggestions.join();
      if (error.code === 'ERR_DUPLICATE_ENCODING') return error.owner;
      if (error.code === 'ERR_INVALID_BYTE') return error.byte;
      if (error.code === 'ERR_UNDETECTED_ENCODING') return error.verdict.kind;
      // @ts-expect-error: not every remaining error has a code point
      return error.codePoint;
    }`,
  );
  const flags = '--strict --noEmit --module nodenext --lib es2022,dom --typeRoots none';
  expect(run(tool('tsc'), ...flags.split(' '), 'errors.ts')).toBe('');
});

test.each(['decode([], ', 'getCodec('])('an editor suggests common aliases after %s', (call) => {
  const source = `import { decode, getCodec } from 'bytepage'; ${call}'')`;
  write('editor.ts', source);
  const file = join(packed.cwd, 'editor.ts');
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(ts.sys.readFile(path)),
    getCompilationSettings: () => ({ module: ts.ModuleKind.NodeNext, types: [] }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const { entries } = service.getCompletionsAtPosition(file, source.length - 2, {});
  expect(entries.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['latin1', 'ascii', 'cp1252', 'windows-1252']),
  );
});

test('publint and Are the Types Wrong pass', () => {
  expect(run(tool('publint'), '--strict', tarball)).toContain('All good');
  expect(run(tool('attw'), tarball, '--include-entrypoints', 'tables/cp437')).toContain(
    'No problems found',
  );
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

test('every table loads by itself, and is the built-in page', () => {
  const script = `const { getCodec, listEncodings } = require('bytepage');
    Promise.all(listEncodings().map(async ({ name }) => {
      const { default: imported } = await import('bytepage/tables/' + name);
      const tables = [imported.table, require('bytepage/tables/' + name).table];
      require('node:assert').deepStrictEqual(tables, [getCodec(name).table, getCodec(name).table]);
    })).then(({ length }) => console.log(length));`;
  expect(Number(run('node', '-e', script))).toBe(MANIFEST.length);
});

const CORE =
  'DecodeError EncodeError createCodec createRegistry extendAscii parseMapping shapeArabic transliterate transliterator';

test.each([
  [
    'bytepage',
    `${CORE} DecoderStream EncoderStream TranscoderStream byteLength canEncode decode defineEncoding encode encodeInto getCodec isRegistered isSupported listEncodings resolveWebLabel transcode`,
  ],
  ['bytepage/core', CORE],
  ['bytepage/stream', 'decodeStream encodeStream transcodeStream'],
  ['bytepage/buffer', 'extendBuffer registerStringEncoding'],
  ['bytepage/iconv-lite', 'extendIconvLite'],
  ['bytepage/detect', 'AutoDecoderStream Detector autoDecodeStream detect detectAndDecode'],
])('%s exports its contract, and changes no global', (entry, names) => {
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

test.each(['node', 'jsdom'])('it works under Jest in its %s environment', (environment) => {
  const body = `test('converts', () => {
    const bytes = encode('é'.repeat(200), createCodec(cp437));
    expect(decode(bytes, 'cp437', 0, 150)).toBe('é'.repeat(150));
    expect(() => encode('я', 'cp437')).toThrow(EncodeError);
  });`;
  const imports = {
    '{ decode, encode }': 'bytepage',
    '{ createCodec, EncodeError }': 'bytepage/core',
    cp437: 'bytepage/tables/cp437',
  };
  const header = (line) => Object.entries(imports).map(line).join('\n');
  write(
    'a.test.cjs',
    `${header(([names, from]) => `const ${names} = require('${from}');`)}\n${body}`,
  );
  write('b.test.mjs', `${header(([names, from]) => `import ${names} from '${from}';`)}\n${body}`);
  const flags = [
    '--json',
    '--env',
    `${TOOLS}/jest-environment-${environment}`,
    '--testMatch',
    '**/*.test.*js',
  ];
  const report = JSON.parse(
    run('node', '--experimental-vm-modules', `${TOOLS}/jest/bin/jest.js`, ...flags),
  );
  expect([report.numPassedTests, report.success]).toEqual([2, true]);
});

const withTable = (names, table = 'cp437') =>
  `export ${names} from 'bytepage/core'; export { default } from 'bytepage/tables/${table}';`;
const sizeOf = (source, options) => gzipSync(bundle(source, options), { level: 9 }).length;

test.each([
  ['the main entry point', 58_000, "export * from 'bytepage';"],
  ['createRegistry and a table', 13_000, withTable('{ createRegistry }')],
  ['all of core and a table', 23_500, withTable('*')],
])('%s, minified and gzipped, takes at most %i bytes', (name, limit, source) => {
  console.log(`${name}: ${sizeOf(source)} bytes`);
  expect(sizeOf(source)).toBeLessThanOrEqual(limit);
});

test('detection adds at most 66 KB to the main entry point', () => {
  const main = "export * from 'bytepage';";
  const added = sizeOf(`${main} export * from 'bytepage/detect';`) - sizeOf(main);
  console.log(`detection: ${added} bytes`);
  expect(added).toBeLessThanOrEqual(66_000);
});

test('the command loads the model only when it needs it', () => {
  write(
    'spy.cjs',
    "process.on('exit', () => console.log(Object.keys(require.cache).some((file) => file.endsWith('model.cjs'))));",
  );
  const loads = (flags) =>
    run('sh', '-c', `node -r ./spy.cjs node_modules/.bin/bytepage ${flags} </dev/null | tail -1`);
  expect([loads('-f cp437'), loads('--detect')]).toEqual(['false', 'true']);
});

test('whoever imports no handler and no shapeArabic bundles nothing of them', () => {
  const traces = (names) => bundle(`export { ${names} } from 'bytepage';`).match(/shch|NFKC|sht/g);
  expect(traces('decode, encode, transcode, DecoderStream, createRegistry')).toBeNull();
  expect([traces('transliterate'), traces('shapeArabic')]).not.toContain(null);
  expect(
    [traces('transliterate'), traces('transliterator')].map((found) => found.includes('sht')),
  ).toEqual([false, true]);
});

test('createCodec and any one table take at most 11.5 KB', () => {
  const sizes = MANIFEST.map(({ name }) => sizeOf(withTable('{ createCodec }', name)));
  console.log(`createCodec and a table: ${Math.min(...sizes)} to ${Math.max(...sizes)} bytes`);
  expect(Math.max(...sizes)).toBeLessThanOrEqual(11_500);
});
