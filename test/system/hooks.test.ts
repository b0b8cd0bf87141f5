// Tests the `Buffer` and iconv-lite hooks of the packed package on each runtime.
import { copyFileSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { temporaryFolder } from '../support/helpers';
import { projectWith, TOOLS } from '../support/installed';

const { cwd, run, write, evaluate, inBrowser } = projectWith(inject('tarball'), temporaryFolder());

describe.each([
  ['node20/bin/node', 0],
  ['node20/bin/node --frozen-intrinsics', 0],
  ['node22/bin/node', 0],
  ['node-newest/bin/node', 1],
  ['.bin/bun', 2],
  ['.bin/deno run -A', 3],
])('the Buffer hook on %s', (runtime, column) => {
  copyFileSync('test/fixtures/node-apis.cjs', join(cwd, 'node-apis.cjs'));
  const start = (...args) => run(...`${TOOLS}/${runtime}`.split(' '), ...args);
  const probe = (mode) => JSON.parse(start('node-apis.cjs', mode));

  test('adds code pages to Buffer, can be undone, and changes nothing if it fails', () => {
    write(
      'hook.cjs',
      `const { extendBuffer } = require('bytepage/buffer');
      const { from } = Buffer;
      const undo = extendBuffer();
      const bytes = Buffer.from('Café', 'cp437');
      const facts = [bytes.toString('hex'), bytes.toString('cp437', 3), bytes.write('ü', 'cp437'), Buffer.isEncoding('cp437')];
      undo();
      Object.defineProperty(Buffer.prototype, 'write', { writable: false });
      try { extendBuffer(); } catch { facts.push(Buffer.from === from, Buffer.isEncoding('cp437')); }
      console.log(facts.join());`,
    );
    expect(start('hook.cjs')).toBe('43616682,é,1,true,true,false');
  });

  test('never turns an error of a Node API into a wrong result', () => {
    const [plain, hooked] = [probe('plain'), probe('hooked')];
    expect(Object.values(plain).filter((outcome) => outcome === 'throws').length).toBeGreaterThan(
      30,
    );
    expect(
      Object.keys(hooked).filter((api) => hooked[api] === 'wrong' && plain[api] !== 'wrong'),
    ).toEqual([]);
  });

  test('does what the manual says', () => {
    const rows = readFileSync('docs/hooks.md', 'utf8').matchAll(/^\| (`.+?) \| (.+) \|$/gm);
    const stated = [...rows].flatMap(([, apis, outcomes]) =>
      Array.from(apis.matchAll(/`(.+?)`/g), ([, api]) => [
        api,
        /right|throws|wrong/.exec(outcomes.split('|')[column])[0],
      ]),
    );
    expect(probe('hooked')).toEqual(Object.fromEntries(stated));
  });
});

test('the Buffer hook rejects a code page if no stack trace shows the caller', () => {
  const script = `Error.stackTraceLimit = 0; Object.freeze(Error);
    (await import('bytepage/buffer')).extendBuffer();
    try { (await import('node:fs')).readdirSync('.', 'cp437'); } catch ({ code }) { console.log(code); }`;
  expect(evaluate(script)).toBe('ERR_INVALID_ARG_VALUE');
});

test('the Buffer hook still finds the caller if other code wraps Buffer.isEncoding', () => {
  const script = `(await import('bytepage/buffer')).extendBuffer();
    const inner = Buffer.isEncoding;
    Buffer.isEncoding = function spy(name) { return inner(name); };
    try { (await import('node:fs')).readdirSync('.', 'cp437'); } catch { console.log(Buffer.isEncoding('cp437')); }`;
  expect(evaluate(script)).toBe('true');
});

test("the Buffer hook works in each of Jest's test files", () => {
  const hook = "require('bytepage/buffer').extendBuffer();";
  const body = `test('refuses', () => expect(() => require('node:fs').readdirSync('.', 'cp437')).toThrow());`;
  const reads = `test('reads', () => expect(require('node:fs').readFileSync('package.json', 'cp437')[0]).toBe('{'));`;
  // Jest runs the longest file first, so the padding sets the order.
  [hook + body + reads, body, hook + body + reads].forEach((text, at) => {
    write(`${at}.test.cjs`, text.padEnd(900 - at));
  });
  const flags = ['-i', '--json', '--no-cache', '--testMatch', '**/*.test.cjs'];
  expect(JSON.parse(run('node', `${TOOLS}/jest/bin/jest.js`, ...flags)).numPassedTests).toBe(5);
});

test("the iconv-lite hook returns iconv-lite's kind of Buffer where there is no global one", () => {
  symlinkSync(resolve('node_modules/iconv-lite'), join(cwd, 'node_modules/iconv-lite'));
  const script = `import iconv from 'iconv-lite'; import { extendIconvLite } from 'bytepage/iconv-lite';
    extendIconvLite(iconv);
    const [ours, theirs] = [iconv.encode('Hi', 'cp037'), iconv.encode('Hi', 'cp437')];
    report([typeof Buffer, ours.constructor === theirs.constructor, ours.toString('hex'), iconv.decode([64], 'ISO_5427:1981')]);`;
  const alias = {
    buffer: resolve('node_modules/buffer'),
    string_decoder: resolve('node_modules/string_decoder'),
  };
  expect(inBrowser(script, {}, { alias })).toEqual(['undefined', true, 'c889', 'ґ']);
});
