// Tests that Node loads only the parts of the package that a call needs, and that the parts that it
// loads later belong to the same copy of the library.
import { expect, inject, test } from 'vitest';
import { temporaryFolder } from '../support/helpers';
import { projectWith, TOOLS } from '../support/installed';

const { run, write, bundle } = projectWith(inject('tarball'), temporaryFolder());

/** Prints the files of the package that were loaded, without the hashes in their names. */
const REPORT_FILES = `process.on('exit', () => console.log(Object.keys(require.cache)
  .flatMap((file) => /dist.node.(.+?)(-.{8})?\\.cjs$/.exec(file)?.[1] ?? []).sort().join(' ')));`;
write('spy.cjs', REPORT_FILES);

test.each([
  ["decode(Buffer.alloc(64, 200), 'cp437')", 'base catalogue index'],
  ["decode(encode('я'.repeat(99999), 1251), 1251, 1, 9999)", 'base catalogue index'],
  [
    "encode('я', defineEncoding('own', getCodec(437).table), { errors: 'replace' })",
    'base catalogue index',
  ],
  ["isSupported('DOS866'); isSupported('nonsense')", 'base catalogue index'],
  ["transcode([200], 'cp437', 'utf-8')", 'base catalogue conversion index'],
  ["encode('я', 'ascii', { errors: transliterate })", 'base catalogue conversion index nearest'],
  ["parseMapping('0x41 0x0041')", 'base catalogue index mappings'],
])('%s loads only %s', (call, files) => {
  const names =
    '{ decode, defineEncoding, encode, getCodec, isSupported, parseMapping, transcode, transliterate }';
  write('required.cjs', `const ${names} = require('bytepage'); ${call};`);
  write('imported.mjs', `import ${names} from 'bytepage'; ${call};`);
  for (const program of ['required.cjs', 'imported.mjs'])
    expect(run('node', '-r', './spy.cjs', program)).toBe(files);
});

test('the command loads the model only when it needs it', () => {
  const filesOf = (flags) =>
    run(
      'sh',
      '-c',
      `node -r ./spy.cjs node_modules/.bin/bytepage ${flags} </dev/null | tail -1`,
    ).split(' ');
  for (const file of ['model', 'statistics']) {
    expect(filesOf('-f cp437')).not.toContain(file);
    expect(filesOf('--detect')).toContain(file);
  }
});

test('a function that is loaded late keeps its name and its number of parameters', () => {
  const script = `const describe = (library) => Object.keys(library).sort().map((key) => [key, library[key].length]);
    const lazy = require('bytepage');
    require('node:assert').deepStrictEqual(describe(lazy), describe(require('./node_modules/bytepage/dist/portable/index.cjs')));
    console.log(lazy.transcode.name, lazy.encodeField.length);`;
  expect(run('node', '-e', script)).toBe('transcode 4');
});

/** Uses parts that are not loaded yet, with a code page and an error class of the first copy. */
const usesPartsAfter = (reset) => `const first = require('bytepage');
  first.defineEncoding('own', first.getCodec(437).table.with(0x9e, '€'));
  ${reset};
  const second = require('bytepage');
  second.defineEncoding('own', second.getCodec(437).table.with(0x9e, 'я'));
  const texts = [second, first].map((copy) => String(copy.transcode([0x9e], 'own', 'utf-8')));
  let isOwnError = false;
  try {
    first.decode([0xff], 'utf-8');
  } catch (error) {
    isOwnError = error instanceof first.DecodeError;
  }
  const result = [...texts, isOwnError].join();`;

test('a copy keeps its registry after the module cache is cleared', () => {
  const reset = 'for (const file in require.cache) delete require.cache[file]';
  expect(run('node', '-e', `${usesPartsAfter(reset)} console.log(result);`)).toBe('я,€,true');
});

test('under Jest, a copy keeps its registry, and a mocked part gets a clear error', () => {
  const body = `${usesPartsAfter('jest.resetModules()')} expect(result).toBe('я,€,true');`;
  write(
    'jest.test.cjs',
    `test('resetModules', () => { ${body} });
    test('automock', () => {
      const { transliterator } = require('bytepage');
      jest.enableAutomock();
      expect(transliterator).toThrow('bytepage/preload');
    });`,
  );
  const flags = ['--json', '--testMatch', '**/*.test.cjs'];
  const report = JSON.parse(run('node', `${TOOLS}/jest/bin/jest.js`, ...flags));
  expect([report.numPassedTests, report.success]).toEqual([2, true]);
});

test.each(["''", "Buffer.from('abc')"])(
  'a stub of readFileSync that returns %s does no harm',
  (result) => {
    const script = `const fs = require('node:fs'), { decode, encode } = require('bytepage');
    const { detect } = require('bytepage/detect'), stub = fs.readFileSync = () => ${result};
    const [{ encoding }] = detect(encode('Жду вашего ответа, спасибо.', 866));
    console.log(decode([65], 'utf-8'), encoding, fs.readFileSync === stub);`;
    expect(run('node', '-e', script)).toBe('A cp866 true');
  },
);

/** Makes every later `require` fail, and then uses each part. */
const WITHOUT_FILES = `const bytepage = require('bytepage'), { detect } = require('bytepage/detect');
  require('node:module')._load = () => { throw new Error('There are no files'); };
  const outcome = (call) => { try { return String(call()); } catch (error) { return error.code ?? error.message; } };
  console.log([
    () => bytepage.isSupported('nonsense'),
    () => bytepage.decode([0xff], 'utf-8'),
    () => bytepage.encode('Łódź', 'ascii', { errors: bytepage.transliterate }),
    () => bytepage.parseMapping('0x41 0x0042')[0x41],
    () => bytepage.parseMultiByteMapping('0x8140 0x0042').length,
    () => bytepage.resolveWebLabel('latin1'),
    () => detect(bytepage.encode('Жду вашего ответа, спасибо.', 866))[0].encoding,
  ].map(outcome).join('\\n'));`;

test('a call that cannot load its code names bytepage/preload', () => {
  expect(run('node', '-e', WITHOUT_FILES).split('\n')).toEqual([
    'false',
    ...Array(6).fill(expect.stringContaining('import bytepage/preload first')),
  ]);
});

test.each(['--require', '--import'])('after %s bytepage/preload, no call needs a file', (flag) => {
  write('without-files.cjs', WITHOUT_FILES);
  expect(run('node', flag, 'bytepage/preload', 'without-files.cjs').split('\n')).toEqual([
    'false',
    'ERR_INVALID_BYTE',
    'Lodz',
    '66',
    '1',
    'windows-1252',
    'cp866',
  ]);
});

test.each(['node', 'browser'])('bytepage/preload adds nothing to a bundle for %s', (platform) => {
  expect(bundle("import 'bytepage/preload';", { platform })).toBe('');
});

test('a bundler that takes the CommonJS files finds every part', () => {
  const script = `const { encode, transliterator, defineMultiByteEncoding, sniffWebEncoding, resolveWebLabel } = require('bytepage');
    defineMultiByteEncoding('own', [[0x7a, 'z'], [0x68, 'h']]);
    console.log(String(encode('ж', 'own', { errors: transliterator() })), sniffWebEncoding([0xff, 0xfe]),
      resolveWebLabel('latin1'), require('bytepage/detect').detect([65])[0].encoding);`;
  // With an empty list of conditions, esbuild ignores the condition `module`.
  const code = bundle(script, { platform: 'node', format: 'cjs', conditions: [] });
  expect(code).toContain('lazyPart');
  write('bundled.cjs', code);
  expect(run('node', 'bundled.cjs')).toBe('zh utf-16le windows-1252 us-ascii');
});
