// Inputs of every kind that the detector tells apart. iconv-lite or Node.js has encoded them.
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { udhrHalves } from '../../scripts/udhr';
import { dbfOf } from './dbf';

/** Prose that the model was not trained on, with plain hyphens and apostrophes. */
export const proseIn = (code) =>
  udhrHalves(code).heldOut.replaceAll('\u2010', '-').replaceAll('’', "'");

/** The bytes of a string that is written as for `printf`. */
export const raw = (text) => Buffer.from(text, 'latin1');

export const RUSSIAN = proseIn('rus');
export const CZECH = proseIn('ces');
export const JAPANESE = 'これは日本語の文章です。文字コードを調べてください。\n'.repeat(3);

/** Each input with its kind and, if it can be read for sure, its text. */
export const INPUTS = [
  ['empty input', Buffer.alloc(0), 'ascii', ''],
  ['ASCII', raw('id;name\n'), 'ascii', 'id;name\n'],
  ['UTF-8', Buffer.from(CZECH), 'unicode', CZECH],
  ['UTF-8 with a BOM', Buffer.from('\ufeffid'), 'unicode', 'id'],
  ['UTF-16 with a BOM', iconv.encode(CZECH, 'utf-16'), 'unicode', CZECH],
  ['UTF-16BE with no BOM', iconv.encode(RUSSIAN, 'utf-16be'), 'unicode', RUSSIAN],
  [
    'UTF-16 with 8-bit lines',
    Buffer.concat([iconv.encode('id\r\n', 'utf-16'), raw('2;Smith\r\n3;Brown\r\n')]),
    'unsupported',
  ],
  ['two small integers', raw('1\x002\x01'), 'unicode'],
  ['cp852', iconv.encode(CZECH, 'cp852'), 'single-byte', CZECH],
  ['one name', raw('M\x81ller'), 'single-byte'],
  ['a mixture', Buffer.concat([iconv.encode(RUSSIAN, 'cp866'), Buffer.from('Привет\n')]), 'mixed'],
  ['Shift_JIS', iconv.encode(JAPANESE, 'shift_jis'), 'unsupported'],
  ['ISO-2022-JP', raw('Subject: \x1b$BF|K\\8l\x1b(B\n'), 'unsupported'],
  ['UTF-32', iconv.encode(CZECH, 'utf-32le', { addBOM: true }), 'unsupported'],
  ['UTF-32 with no BOM', iconv.encode(CZECH, 'utf-32be'), 'unsupported'],
  ['gzip', gzipSync(RUSSIAN), 'binary'],
  ['a DBF', dbfOf(iconv.encode(RUSSIAN, 'cp1251')), 'binary'],
  ['text with a NUL inside', iconv.encode(`${RUSSIAN}\0${RUSSIAN}`, 'cp1251'), 'binary'],
];
