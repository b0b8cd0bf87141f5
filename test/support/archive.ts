// A folder tree with every kind of file that the command tells apart.
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { dbfOf } from './dbf';
import { GERMAN, inPage, RUSSIAN } from './folders';

export const ARCHIVE = {
  'a.txt': inPage(GERMAN, '1252'),
  'sub/deep/B.CSV': inPage(RUSSIAN, 'koi8-r'),
  'sub/wide.txt': iconv.encode(GERMAN, 'utf-16le', { addBOM: true }),
  'done.txt': GERMAN,
  'marked.txt': `\ufeff${GERMAN}`,
  'plain.txt': 'plain\n',
  'empty.txt': '',
  'short.txt': inPage('Müller\n', '850'),
  'mixed.txt': Buffer.concat([inPage(GERMAN, '1252'), Buffer.from(GERMAN)]),
  'packed.txt': gzipSync(GERMAN.repeat(9)),
  'table.txt': dbfOf(inPage(RUSSIAN, '866')),
  'other.md': inPage(GERMAN, '1252'),
  '.git/a.txt': inPage(GERMAN, '1252'),
  'sub/CVS/a.txt': inPage(GERMAN, '1252'),
};

/** The files of `ARCHIVE` that `-i -f auto --extensions txt,csv` converts. */
export const CHANGED = ['a.txt', 'sub/deep/B.CSV', 'sub/wide.txt'];
