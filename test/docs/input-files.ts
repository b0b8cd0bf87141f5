// Makes the files that the examples read. No byte of them comes from bytepage.
import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { bytesOf } from '../support/helpers';
import { GUIDE } from '../support/manual';

/** A name in a ZIP archive. `isMarkedUtf8` sets bit 11 of the entry's flags. */
interface ZipName {
  name: string;
  encoding: string;
  isMarkedUtf8?: boolean;
}

/** Returns a ZIP archive of empty files. JSZip cannot write one with marked and unmarked names. */
export function zipWith(names: ZipName[], comment = Buffer.of()): Buffer {
  const entries: Buffer[] = [];
  const directory: Buffer[] = [];
  for (const { name, encoding, isMarkedUtf8 } of names) {
    const nameBytes = iconv.encode(name, encoding);
    const flags = isMarkedUtf8 ? 1 << 11 : 0;

    const centralHeader = Buffer.alloc(46);
    centralHeader.write('PK\x01\x02');
    centralHeader.writeUInt16LE(flags, 8);
    centralHeader.writeUInt16LE(nameBytes.length, 28);
    centralHeader.writeUInt16LE(comment.length, 32);
    centralHeader.writeUInt32LE(Buffer.concat(entries).length, 42);
    directory.push(centralHeader, nameBytes, comment);

    const localHeader = Buffer.alloc(30);
    localHeader.write('PK\x03\x04');
    localHeader.writeUInt16LE(flags, 6);
    localHeader.writeUInt16LE(nameBytes.length, 26);
    entries.push(localHeader, nameBytes);
  }
  const endRecord = Buffer.alloc(22);
  endRecord.write('PK\x05\x06');
  endRecord.writeUInt16LE(names.length, 8);
  endRecord.writeUInt16LE(names.length, 10);
  endRecord.writeUInt32LE(Buffer.concat(directory).length, 12);
  endRecord.writeUInt32LE(Buffer.concat(entries).length, 16);
  endRecord.writeUInt16LE(comment.length, 20);
  return Buffer.concat([...entries, ...directory, endRecord, comment]);
}

/** Returns a mail whose subject and body are both declared to be in `charset`. */
export function mailWith(charset: string, subject: Buffer, body: Buffer): Buffer {
  const lines = [
    'From: sender@example.com',
    `Subject: =?${charset}?B?${subject.toString('base64')}?=`,
    'MIME-Version: 1.0',
    `Content-Type: text/plain; charset=${charset}`,
    'Content-Transfer-Encoding: base64',
    '',
    body.toString('base64'),
  ];
  return Buffer.from(lines.join('\r\n'));
}

const GUIDE_FILES: Record<string, Buffer> = {
  'customers.csv': iconv.encode('name;city;balance\r\nMüller;Köln;12,50 €\r\n', 'windows-1252'),
  'letter.txt': iconv.encode('Жду вашего ответа, спасибо.', 'koi8-r'),
  'name.txt': iconv.encode('Müller', 'cp437'),
  // This is a PNG image of one pixel.
  'logo.png': Buffer.from(
    'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
    'base64',
  ),
  'reports.zip': zipWith([
    { name: 'Годовой отчёт.doc', encoding: 'cp866' },
    { name: 'Łódź.txt', encoding: 'utf-8', isMarkedUtf8: true },
  ]),
  // The cp866 bytes of this name are also valid UTF-8.
  'one-name.zip': zipWith([{ name: 'так.txt', encoding: 'cp866' }]),
  // ISO-IR-111 has the Russian letters at the same bytes as KOI8-R.
  'message.eml': mailWith(
    'ISO-IR-111',
    iconv.encode('Привет', 'koi8-r'),
    iconv.encode('Жду ответа.\r\n', 'koi8-r'),
  ),
  'documents/letter.txt': iconv.encode('Жду вашего ответа, спасибо.\n', 'cp866'),
  'documents/new.txt': Buffer.from('Schöne Grüße\n'),
  // The two records in cp273 are "Müller", "0042", +1250 and "Weiß", "0043", -75.
  'accounts.dat': bytesOf('d4d0939385994040 f0f0f4f2 01250c' + 'e68589a140404040 f0f0f4f3 00075d'),
  'art.nfo': Buffer.concat([bytesOf('01 b0 b1 b2 0d 0a 1a'), Buffer.from('SAUCE00'.padEnd(128))]),
};

/** Returns the files that the examples of a document read, by their relative paths. */
export function inputFilesFor(document: string): Record<string, Buffer> {
  return {
    'sample.nfo': readFileSync('docs/sample.nfo'),
    ...(document === GUIDE ? GUIDE_FILES : {}),
  };
}

/** The header and the body of each path that the examples fetch from example.com. */
export const WEB_FILES: Record<string, [contentType: string, body: Buffer]> = {
  '/latin1.txt': ['text/plain; charset=ISO-8859-1', iconv.encode('Café: 5 €', 'windows-1252')],
  '/ibm437.txt': ['text/plain; charset=ibm437', iconv.encode('░▒▓ Café', 'cp437')],
  '/ru.html': ['text/html', iconv.encode('<meta charset=koi8-r>Привет', 'koi8-r')],
  '/ja.html': ['text/html', iconv.encode('<meta charset=shift_jis>日本語', 'shift_jis')],
};
