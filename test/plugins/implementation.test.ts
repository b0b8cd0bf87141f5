// Tests `defineMultiByteEncoding` with the user's own code, including code that misbehaves.
import { expect, test } from 'vitest';
import { decode, defineMultiByteEncoding, encode, transcode } from '../../src/index';
import { decodeStep, encodeStep } from '../../src/streams/steps';
import { bytesOf, hexOf, thrownBy } from '../support/helpers';
import { runInChunks, SHIFTING } from '../support/plugins';

let count = 0;
function define(implementation) {
  defineMultiByteEncoding(`own-${++count}`, implementation);
  return `own-${count}`;
}
const INPUT = Buffer.alloc(5000, 'a');

test.each([
  ['nothing', () => undefined, /return an object/],
  ['a string', () => 'abc', /return an object/],
  ['a promise', async () => ({ text: 'a', read: 1 }), /read as an integer/],
  ['no progress', () => ({ text: '', read: 0 }), /made no progress/],
  ['too much read', (bytes) => ({ text: 'a', read: bytes.length + 1 }), /read as an integer/],
  ['a negative count', () => ({ text: 'a', read: -1 }), /read as an integer/],
  ['too much invalid', (bytes) => ({ text: '', read: 1, invalid: bytes.length }), /invalid as an/],
  ['a flag as invalid', () => ({ text: '', read: 0, invalid: true }), /invalid as an integer/],
  ['a number as text', () => ({ text: 65, read: 1 }), /text as a string/],
  ['a lone surrogate', () => ({ text: '\ud800', read: 1 }), /without lone surrogates/],
  ['text from nothing', () => ({ text: 'a', read: 0 }), /no text if it reads nothing/],
  ['an object in its state', (_, __, state) => Object.assign(state, { list: [] }), /state.list/],
])('a decoder that returns %s gets a coded error', (_, method, message) => {
  const label = define({ decode: method });
  const stream = () => decodeStep(label, { errors: 'ignore' }).write(INPUT, () => {});
  for (const work of [() => decode(INPUT, label, { errors: 'replace' }), stream]) {
    expect(thrownBy(work)).toMatchObject({
      code: 'ERR_INVALID_RETURN_VALUE',
      message: expect.stringMatching(message),
    });
  }
});

test.each([
  ['no progress', () => ({ bytes: [], read: 0 }), /made no progress/],
  ['a string as bytes', () => ({ bytes: 'a', read: 2 }), /bytes as a Uint8Array/],
  ['a number above 255', () => ({ bytes: [256], read: 2 }), /from 0 to 255, not 256/],
  ['a wide array', () => ({ bytes: Uint16Array.of(300), read: 2 }), /bytes as a Uint8Array/],
  ['half of a pair', () => ({ bytes: [1], read: 1 }), /both halves/],
  ['bytes from nothing', () => ({ bytes: [1], read: 0, unmappable: true }), /0 bytes if/],
  ['a number as unmappable', () => ({ bytes: [], read: 0, unmappable: 1 }), /true or false/],
  [
    'a problem past the end',
    (text) => ({ bytes: [], read: text.length, unmappable: true }),
    /unread/,
  ],
])('an encoder that returns %s gets a coded error', (_, method, message) => {
  const label = define({ ...SHIFTING, encode: method });
  const text = '😀'.repeat(2000);
  for (const work of [() => encode(text, label), () => encodeStep(label).write(text, () => {})]) {
    expect(thrownBy(work)).toMatchObject({
      code: 'ERR_INVALID_RETURN_VALUE',
      message: expect.stringMatching(message),
    });
  }
});

test('a decoder that waits for more at the end of the input gets a coded error', () => {
  const label = define({ decode: () => ({ text: '', read: 0 }) });
  expect(() => decode([1], label, { errors: 'ignore' })).toThrow(/no progress at the end/);
});

test('without an encoder, the encoding can only be a source', () => {
  const label = define({ decode: SHIFTING.decode });
  expect(String(transcode(bytesOf('0e 61'), label, 'utf-8'))).toBe('α');
  for (const work of [
    () => encode('', label),
    () => encodeStep(label),
    () => transcode([], 437, label),
  ])
    expect(work).toThrow(/can only be decoded/);
  expect(() => define({ ...SHIFTING, encode: 5 })).toThrow(/encode must be a function/);
});

test.each([1, 2, 3])(
  'text that a decoder keeps until isLast is not lost in chunks of %i',
  (length) => {
    const label = define({
      decode(bytes, isLast, state) {
        const text = (state.held ?? '') + String.fromCharCode(...bytes);
        state.held = isLast ? '' : text.slice(-1);
        return { text: isLast ? text : text.slice(0, -1), read: bytes.length };
      },
    });
    expect(runInChunks(decodeStep(label), Buffer.from('abc'), [length])).toBe('abc');
  },
);

test('each conversion has its own state', () => {
  const label = define(SHIFTING);
  const parts = [];
  const step = decodeStep(label);
  step.write(bytesOf('0e 61'), (text) => parts.push(text));
  expect(decode(bytesOf('61'), label)).toBe('a');
  step.write(bytesOf('62'), (text) => parts.push(text));
  expect(parts).toEqual(['α', 'β']);
});

test('the methods may use this, may reuse their output buffer, and may throw', () => {
  const failure = new Error('Broken');
  const label = define({
    buffer: new Uint8Array(1),
    decode() {
      throw failure;
    },
    encode(text) {
      return { bytes: this.buffer.fill(text.charCodeAt(0)), read: 1 };
    },
  });
  expect(hexOf(encode('ab', label))).toBe('61 62');
  expect(thrownBy(() => decode([1], label))).toBe(failure);
});

test('the input that a decoder is given grows linearly, although every other byte is invalid', () => {
  let given = 0;
  const label = define({
    decode(bytes, isLast, state) {
      given += bytes.length;
      return SHIFTING.decode(bytes, isLast, state);
    },
  });
  const input = Buffer.alloc(100_000, bytesOf('61 ff'));
  expect(decode(input, label, { errors: 'ignore' })).toHaveLength(50_000);
  expect(given).toBeLessThan(20 * input.length);
});
