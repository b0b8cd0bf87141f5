// A program written against 0.5.0, which uses what that release added to the library.
import 'bytepage/preload';
import assert from 'node:assert/strict';
import {
  decode,
  defineEncoding,
  defineMultiByteEncoding,
  type EncodeFieldOptions,
  encode,
  encodeField,
  type MultiByteEntry,
  type MultiByteImplementation,
  type MultiByteOptions,
  type MultiByteState,
  parseMultiByteMapping,
  type SniffOptions,
  sniffWebEncoding,
  tableFrom,
  transliterator,
} from 'bytepage';
import { tableFrom as coreTableFrom, createCodec } from 'bytepage/core';
import { detectAndDecode } from 'bytepage/detect';
import { decodeStream } from 'bytepage/stream';

defineEncoding('lcd', tableFrom({ '°': 0xdf }, 'ascii'));
assert.equal(encode('5°', 'lcd').toString('hex'), '35df');
const capitals = createCodec({ name: 'capitals', table: coreTableFrom(new Map([['A', 1]])) });
const errors = transliterator({ strict: true });
assert.equal(capitals.encode('ä', { errors }).toString('hex'), '01');
assert.throws(() => capitals.encode('寿', { errors }), { code: 'ERR_UNMAPPABLE_CHARACTER' });

const entries: MultiByteEntry[] = [
  ...parseMultiByteMapping('0x65 0x0065\n0x1B65 0x20AC'),
  [0x45, 'e', 'decodeOnly'],
];
const labels: MultiByteOptions = { aliases: ['sms'] };
defineMultiByteEncoding('gsm', entries, labels);
assert.equal(encode('e€', 'sms').toString('hex'), '651b65');
assert.equal(decode([0x45, 0x1b, 0x65, 0x1b], 'gsm', 1, 4, { errors: 'replace' }), '€\ufffd');

// In this encoding, each byte is the difference from the previous code point.
const differences: MultiByteImplementation = {
  decode([byte], _isLast, state: MultiByteState) {
    state.last = Number(state.last ?? 0) + byte;
    return { text: String.fromCodePoint(state.last), read: 1 };
  },
};
defineMultiByteEncoding('differences', differences);
assert.equal(decode([0x61, 1, 1], 'differences'), 'abc');

const field: EncodeFieldOptions = { align: 'right', pad: '0', truncate: true };
assert.equal(encodeField(42, 'cp273', 4, field).toString('hex'), 'f0f0f4f2');

const header: SniffOptions = { contentType: 'text/html' };
assert.equal(sniffWebEncoding(Buffer.from('<meta charset=latin1>'), header), 'windows-1252');

assert.equal(decode([0xef, 0xbb, 0xbf], 'AL32UTF8', { ignoreBOM: true }), '\ufeff');
assert.throws(() => detectAndDecode([0xff, 0xfe, 0x41, 0, 0x42], { errors: 'strict' }), {
  code: 'ERR_INVALID_BYTE',
});

const chat = decodeStream('utf-8', { fallback: 'windows-1252', live: true });
chat.write(Buffer.from('Caf\xe9? ', 'latin1'));
assert.equal(chat.read(), 'Café? ');
