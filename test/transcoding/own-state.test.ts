// Checks that changing an input during or after a call cannot corrupt any conversion.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import { describe, expect, test } from 'vitest';
import { BLOCK_BYTES } from '../../src/transcoding/converter';
import { SHORT_INPUT_BYTES } from '../../src/transcoding/transcode';
import { loadVariants, outcomeOf } from '../support/helpers';

const HARMS = {
  detaches: (bytes) => bytes.length && structuredClone(bytes.buffer, { transfer: [bytes.buffer] }),
  shrinks: (bytes) => bytes.buffer.resize(10),
};
const CHANGED = { code: 'ERR_OUT_OF_RANGE' };

/** Returns ASCII in which every hundredth byte is 0xFF, in a resizable buffer. */
function dirty(length) {
  const bytes = new Uint8Array(new ArrayBuffer(length, { maxByteLength: length }));
  bytes.set(Buffer.alloc(length, `${'a'.repeat(99)}\xff`, 'latin1'));
  return bytes;
}
const cleaned = (length) => String(Buffer.alloc(length, `${'a'.repeat(99)}?`));

describe.each(await loadVariants())('on the %s kernel', (_name, library) => {
  const { decode, encodeInto, transcode } = library;
  const ROUTES = [
    ['utf-8', 'latin1'],
    ['utf-8', 'utf-8'],
    ['ascii', 'utf-8'],
  ];

  describe.each(Object.entries(HARMS))('a handler that %s the input', (_harm, harm) => {
    const harming = (bytes) => ({
      errors() {
        harm(bytes);
        return '?';
      },
    });

    test.each(ROUTES)('from %s to %s', (from, to) => {
      const [short, long] = [dirty(BLOCK_BYTES), dirty(2 * BLOCK_BYTES)];
      expect(String(transcode(short, from, to, harming(short))) === cleaned(BLOCK_BYTES)).toBe(
        true,
      );
      expect(outcomeOf(() => transcode(long, from, to, harming(long)))).toMatchObject(CHANGED);
      expect(decode(Buffer.alloc(999, 0xd1), 'koi8-r')).toBe('я'.repeat(999));
    });

    test('does not affect decode, and is an error for the destination of encodeInto', () => {
      const [input, destination] = [dirty(1000), dirty(100)];
      expect(decode(input, 'ascii', harming(input))).toBe(cleaned(1000));
      const write = () =>
        encodeInto(`${'a'.repeat(50)}ж`, 'ascii', destination, harming(destination));
      expect(outcomeOf(write)).toMatchObject(CHANGED);
    });

    test("the same change is an error if an option's valueOf makes it", () => {
      for (const run of [decode, (bytes, from, options) => transcode(bytes, from, 437, options)]) {
        const bytes = dirty(20);
        const start = { valueOf: () => Number(harm(bytes)) & 0 };
        expect(outcomeOf(() => run(bytes, 'latin1', { start }))).toMatchObject(CHANGED);
      }
    });
  });

  test.each(ROUTES)(
    'a handler that overwrites later bytes does not change the result, from %s to %s',
    (from, to) => {
      const bytes = dirty(2 * SHORT_INPUT_BYTES);
      const errors = () => bytes.fill(0x61) && '?';
      expect(String(transcode(bytes, from, to, { errors }))).toBe(cleaned(2 * SHORT_INPUT_BYTES));
    },
  );

  test.each([40, 2 * SHORT_INPUT_BYTES])(
    'a reused buffer of %i bytes is converted with its new contents',
    (length) => {
      const bytes = Buffer.alloc(length);
      for (const [byte, char] of [
        [0xc0, 'ю'],
        [0xd1, 'я'],
      ]) {
        expect(String(transcode(bytes.fill(byte), 'koi8-r', 'utf-8'))).toBe(char.repeat(length));
      }
    },
  );

  test('a worker that writes to a shared input changes only the bytes that it writes', async () => {
    const bytes = new Uint8Array(new SharedArrayBuffer(2 * BLOCK_BYTES)).fill(0x61);
    const worker = new Worker(
      `const { parentPort, workerData: bytes } = require('node:worker_threads');
      parentPort.postMessage('writing');
      for (let turn = 0; ; turn++)
        for (let at = 0; at < bytes.length; at += 500) Atomics.store(bytes, at, turn % 2 ? 0x61 : 0xff);`,
      { eval: true, workerData: bytes },
    );
    await once(worker, 'message');
    try {
      for (let turn = 0; turn < 30; turn++) {
        const text = String(transcode(bytes, 'utf-8', 'latin1', { errors: () => 'a' }));
        expect(text === 'a'.repeat(2 * BLOCK_BYTES)).toBe(true);
      }
    } finally {
      await worker.terminate();
    }
  });
});

test('an input is freed once its call has returned, or its stream has taken it', () => {
  const script = `
    const { transcode } = require(${JSON.stringify(resolve('dist/node/index.cjs'))});
    const stream = require(${JSON.stringify(resolve('dist/node/stream.cjs'))}).transcodeStream('utf-8', 437);
    const uses = [(bytes) => transcode(bytes, 'utf-8', 437), (bytes) => stream.resume().write(bytes)];
    const inputs = uses.map((use) => {
      const bytes = Buffer.alloc(1e6, 'é');
      use(bytes);
      return new WeakRef(bytes.buffer);
    });
    setTimeout(() => { gc(); console.log(inputs.map((input) => !input.deref()).join()); });`;
  expect(String(execFileSync(process.execPath, ['--expose-gc', '-e', script]))).toBe('true,true\n');
});
