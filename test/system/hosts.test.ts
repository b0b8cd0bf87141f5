// Where the packed package meets Node's APIs, polyfills and type checkers.
import { copyFileSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import { describe, expect, inject, test } from 'vitest';
import { temporaryFolder } from '../support/helpers';
import { projectWith, TOOLS } from '../support/installed';

const { cwd, run, write, bundle } = projectWith(inject('tarball'), temporaryFolder());
const evaluate = (script) => run('node', '--input-type=module', '-e', script);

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

  test('teaches Buffer, can be undone, and changes nothing if it fails', () => {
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

  test('makes nothing wrong that threw without it', () => {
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

test('the Buffer hook refuses where it cannot tell who is calling', () => {
  const script = `Error.stackTraceLimit = 0; Object.freeze(Error);
    (await import('bytepage/buffer')).extendBuffer();
    try { (await import('node:fs')).readdirSync('.', 'cp437'); } catch ({ code }) { console.log(code); }`;
  expect(evaluate(script)).toBe('ERR_INVALID_ARG_VALUE');
});

test('the Buffer hook sees past a wrapper of its own', () => {
  const script = `(await import('bytepage/buffer')).extendBuffer();
    const inner = Buffer.isEncoding;
    Buffer.isEncoding = function spy(name) { return inner(name); };
    try { (await import('node:fs')).readdirSync('.', 'cp437'); } catch { console.log(Buffer.isEncoding('cp437')); }`;
  expect(evaluate(script)).toBe('true');
});

test("the Buffer hook holds in each of Jest's test files", () => {
  const hook = "require('bytepage/buffer').extendBuffer();";
  const body = `test('refuses', () => expect(() => require('node:fs').readdirSync('.', 'cp437')).toThrow());`;
  const reads = `test('reads', () => expect(require('node:fs').readFileSync('package.json', 'cp437')[0]).toBe('{'));`;
  // Jest takes the longest file first.
  [hook + body + reads, body, hook + body + reads].forEach((text, at) => {
    write(`${at}.test.cjs`, text.padEnd(900 - at));
  });
  const flags = ['-i', '--json', '--no-cache', '--testMatch', '**/*.test.cjs'];
  expect(JSON.parse(run('node', `${TOOLS}/jest/bin/jest.js`, ...flags)).numPassedTests).toBe(5);
});

test("a web stream's chunks own their memory", () => {
  const script = `import { EncoderStream, TranscoderStream } from 'bytepage';
    for (const [stream, input] of [[new EncoderStream(437), 'é'], [new TranscoderStream(437, 'utf-8'), [0x82]]]) {
      const { value } = await ReadableStream.from([input]).pipeThrough(stream).getReader().read();
      const facts = [Buffer.isBuffer(value), value.toString('hex'), value.buffer.byteLength];
      new ReadableStream({ type: 'bytes', start: (bytes) => bytes.enqueue(value) });
      console.log(...facts, Buffer.from('pool').length);
    }`;
  expect(evaluate(script)).toBe('true 82 1 4\ntrue c3a9 2 4');
});

test('an encoding stream refuses a notation for bytes', () => {
  const script = `import { encodeStream } from 'bytepage/stream';
    encodeStream(37).on('error', ({ code, message }) => console.log(code, message)).end('4869', 'hex');`;
  expect(evaluate(script)).toMatch(/^ERR_INVALID_ARG_TYPE A string chunk in hex is not accepted/);
});

test('resolveWebLabel takes a missing label', () => {
  expect(evaluate("console.log((await import('bytepage')).resolveWebLabel(undefined))")).toBe(
    'undefined',
  );
});

function inBrowser(script, globals, options) {
  let result = null;
  const report = (value) => {
    result = JSON.parse(JSON.stringify(value));
  };
  runInNewContext(bundle(script, { format: 'iife', ...options }), { ...globals, report });
  return result;
}

test.each([
  [
    'a TextDecoder that ignores its label',
    {
      TextDecoder: class extends TextDecoder {
        constructor() {
          super('utf-8');
        }
      },
    },
  ],
  [
    'a TextDecoder that ignores where a view begins',
    {
      TextDecoder: class extends TextDecoder {
        decode(view) {
          return super.decode(view.buffer);
        }
      },
    },
  ],
  [
    'a TextDecoder that ignores its options',
    {
      TextDecoder: class extends TextDecoder {
        constructor(label) {
          super(String(label));
        }
      },
    },
  ],
  [
    'a TextEncoder with no encodeInto',
    {
      TextEncoder: class {
        encode = (text) => Buffer.from(text);
      },
    },
  ],
  [
    'a TextEncoder whose encodeInto does not count',
    {
      TextEncoder: class extends TextEncoder {
        encodeInto(text, bytes) {
          return { ...super.encodeInto(text, bytes), read: text.length };
        }
      },
    },
  ],
  ['neither of them', {}],
])('the portable build is right under %s', (_name, globals) => {
  const script = `import { createCodec, decode, encode, transcode } from 'bytepage';
    const filled = (length, ...bytes) => Uint8Array.from({ length }, (_, at) => bytes[at % bytes.length]);
    report([
      ...[42, 420].flatMap((length) => [decode(filled(length, 0xd1), 'koi8-r'), decode(filled(length, 0xc3, 0xa9), 'latin1')]),
      createCodec({ name: 'marks', table: '\\ufeff'.repeat(256) }).decode(filled(42, 0)),
      [...transcode([0xe9, 0, 0x4f, 4], 'utf-16le', 'utf-8')],
      [...transcode([0xc3, 0xa9], 'utf-8', 'utf-16be')],
      [...new Set(encode('é'.repeat(2000), 'cp437'))],
    ]);`;
  expect(inBrowser(script, globals)).toEqual([
    ...[42, 420].flatMap((length) => ['я'.repeat(length), 'Ã©'.repeat(length / 2)]),
    '\ufeff'.repeat(42),
    [0xc3, 0xa9, 0xd1, 0x8f],
    [0, 0xe9],
    [0x82],
  ]);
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

test.each([
  ['neither the DOM nor Node', '--lib es2022 --typeRoots none'],
  ['Node alone', `--lib es2022 --types node --typeRoots ${resolve('node_modules/@types')}`],
  ['a web worker', '--lib es2022,webworker --typeRoots none'],
])('the types compile with %s', (_name, flags) => {
  write(
    'bare.ts',
    "import { DecoderStream, decode } from 'bytepage'; new DecoderStream(decode([65], 437)).readable;",
  );
  const common = '--strict --noEmit --module esnext --moduleResolution bundler';
  expect(run(resolve('node_modules/.bin/tsc'), ...`${common} ${flags} bare.ts`.split(' '))).toBe(
    '',
  );
});
