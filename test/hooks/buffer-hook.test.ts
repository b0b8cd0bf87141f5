// Tests `extendBuffer` and `registerStringEncoding`, which add encodings to `Buffer`.
import { Duplex, Writable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { extendBuffer, registerStringEncoding } from '../../src/buffer';
import { defineEncoding } from '../../src/index';
import { bytesOf, hexOf, thrownBy } from '../support/helpers';
import { CP437_WITH_EURO } from '../support/tables';

/** Returns the current state of members that `extendBuffer` changes, to check that it is undone. */
const patchedMembers = () => [
  Buffer.from,
  Buffer.byteLength,
  Buffer.isEncoding,
  Buffer.prototype.toString,
  Buffer.prototype.write,
  Writable.prototype.write,
  Duplex.prototype.end,
  Reflect.ownKeys(StringDecoder.prototype),
];

describe('extendBuffer', () => {
  const originals = patchedMembers();
  let undo = () => {};
  beforeEach(() => {
    undo = extendBuffer();
  });
  afterEach(() => undo());

  test('adds the code pages to Buffer, clamps offsets and replaces on errors', () => {
    const bytes = Buffer.from('µTorrents😀', 'cp437');
    expect(hexOf(bytes)).toBe('E6 54 6F 72 72 65 6E 74 73 3F');
    expect(
      [
        [0, 8],
        [-5, 2],
        [8, 99],
        [3, 1],
      ].map((range) => bytes.toString('CP437', ...range)),
    ).toEqual(['µTorrent', 'µT', 's?', '']);
    expect(bytesOf('AA').toString('windows-1253')).toBe('\ufffd');
    expect([
      Buffer.byteLength('é😀', 'cp437'),
      Buffer.isEncoding('cp037'),
      Buffer.isEncoding('nope'),
    ]).toEqual([2, true, false]);
    expect(hexOf(Buffer.from(new String('é'), 'cp437'))).toBe('82');
  });

  test.each([
    [['cp437'], 3, '82 82 82 00'],
    [[2, 'cp437'], 2, '00 00 82 82'],
    [[1, 1, 'cp437'], 1, '00 82 00 00'],
    [[undefined, undefined, 'cp437'], 3, '82 82 82 00'],
    [[9, 9, 'cp437'], 0, '00 00 00 00'],
  ])('write with %j', (args, written, hex) => {
    const bytes = Buffer.alloc(4);
    expect([bytes.write('ééé', ...args), hexOf(bytes)]).toEqual([written, hex]);
  });

  test("does not change Node's own encodings and errors", () => {
    const nodeResults = () => [
      ...['latin1', 'ASCII', 'binary', 'utf8', 'hex', undefined].flatMap((name) => [
        hexOf(Buffer.from('αé41', name)),
        bytesOf('E9 41').toString(name),
      ]),
      hexOf(Buffer.from(Uint8Array.of(1, 2).buffer, '1')),
      hexOf(Buffer.from([1], 'cp437')),
      thrownBy(() => Buffer.from('a', 'nope')).code,
      thrownBy(() => Buffer.alloc(1).write('a', 5)).code,
    ];
    const hooked = nodeResults();
    undo();
    expect(hooked).toEqual(nodeResults());
  });

  test('supports code pages that are defined later', () => {
    defineEncoding('later', CP437_WITH_EURO);
    expect(hexOf(Buffer.from('€', 'later'))).toBe('9E');
  });

  test('changes nothing on a second call, and can be undone', () => {
    expect(extendBuffer()).toBe(undo);
    undo();
    expect(patchedMembers()).toEqual(originals);
    const again = extendBuffer();
    undo();
    expect(Buffer.isEncoding('cp437')).toBe(true);
    again();
  });

  test('supports a string encoding, and rejects duplicate names for it', () => {
    const register = (name) =>
      registerStringEncoding(
        name,
        (bytes) => bytes.join('.'),
        (text) => Uint8Array.from(text.split('.')),
      );
    register('dotted');
    expect([
      hexOf(Buffer.from('1.255', 'Dotted')),
      bytesOf('01 02 03').toString('dotted', 1),
    ]).toEqual(['01 FF', '2.3']);
    expect([
      Buffer.byteLength('1.2', 'dotted'),
      Buffer.alloc(1).write('1.2', 'dotted'),
      Buffer.isEncoding('dotted'),
    ]).toEqual([2, 1, true]);
    for (const work of [
      () => register('DOTTED'),
      () => register('cp437'),
      () => register('hex'),
      () => defineEncoding('dotted', CP437_WITH_EURO),
    ]) {
      expect(thrownBy(work).code).toBe('ERR_DUPLICATE_ENCODING');
    }
    expect(thrownBy(() => registerStringEncoding('other')).code).toBe('ERR_INVALID_ARG_TYPE');
  });

  test('a StringDecoder buffers a string encoding until the end, even after the undo', () => {
    registerStringEncoding(
      'dashed',
      (bytes) => bytes.join('-'),
      () => Buffer.alloc(0),
    );
    let decoder = null;
    try {
      decoder = new StringDecoder('dashed');
    } catch (error) {
      // In Node 24 and later, the StringDecoder constructor rejects our labels.
      return expect(error.code).toBe('ERR_UNKNOWN_ENCODING');
    }
    undo();
    expect(decoder.write(bytesOf('01 02')) + decoder.end(bytesOf('03'))).toBe('1-2-3');
  });
});
