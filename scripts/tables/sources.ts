// Reads code page tables from other libraries, programs and data files. The generator copies our
// tables from these sources, and the tests compare our tables with them.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { createSinglebyteDecoder, createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import type { Table } from '../../src/contract/types';
import { parseMapping } from '../../src/page/mapping-file';
import { toTable } from '../../src/page/table';

export interface TableSource {
  /** The name of the source in docs/catalogue.md and in the comments of tables/. */
  readonly title: string;
  /**
   * Returns the table of a code page. `id` is the code page's name in the library or file that is
   * being read.
   */
  read(id: string): Table;
  /**
   * Encodes `text` with the other library's encoder. `text` must contain only characters of the
   * code page `id`. This method is absent if only a decoding table is available.
   */
  write?(id: string, text: string): number[];
}

const ALL_BYTES = Uint8Array.from(Array(256).keys());
const require = createRequire(import.meta.url);
const pathInThisFolder = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

/** Runs a program with `input` as its standard input, and returns its standard output. */
export function runTool(command: string, args: string[], input?: Uint8Array): Buffer {
  try {
    return execFileSync(command, args, { input, stdio: 'pipe' });
  } catch (cause) {
    const advice = '.ci/run lists the packages that the generator needs';
    throw new Error(`${command} ${args.join(' ')} failed; ${advice}`, { cause });
  }
}

/** Runs a command of dump.py, and returns the parsed result. */
export function runPythonDump<Result>(...args: string[]): Result {
  return JSON.parse(runTool('python3', [pathInThisFolder('dump.py'), ...args]).toString());
}

function numbersIn(output: Buffer): number[] {
  return String(output).trim().split(/\s+/).map(Number);
}

function codePointsOf(text: string): string[] {
  return Array.from(text, (char) => String(char.codePointAt(0)));
}

function buildTable(entryOf: (byte: number) => number | null | undefined): Table {
  return toTable(Array.from(ALL_BYTES, (byte) => entryOf(byte) ?? null));
}

function readIcu(id: string): Table {
  // With `escape-c`, uconv prints an unassigned byte as an escape such as `\x81`.
  const flags = ['-f', id, '-t', 'utf-8', '--from-callback', 'escape-c'];
  const text = runTool('uconv', flags, ALL_BYTES).toString();
  return toTable(text.replace(/\\x[0-9A-F]{2}/g, '\ufffd'));
}

/**
 * Reads a table from Perl's Encode module. A table entry holds one character, so a byte that Perl
 * decodes to no character or to several characters is treated as unassigned.
 */
function readPerl(id: string): Table {
  const script =
    'for (0..255) { $_ = decode($ARGV[0], chr); print length == 1 ? ord : 65533, " " }';
  return toTable(numbersIn(runTool('perl', ['-MEncode', '-e', script, id])));
}

function writePerl(id: string, text: string): number[] {
  const script = '$id = shift; print ord(encode($id, chr)), " " for @ARGV';
  return numbersIn(runTool('perl', ['-MEncode', '-e', script, id, ...codePointsOf(text)]));
}

/**
 * Returns the bytes that Java gives when it encodes `text` in the code page `id`. If `text`
 * is empty, returns the code point that Java decodes each of the 256 bytes to.
 */
function runJavaDump(id: string, text = ''): number[] {
  return numbersIn(runTool('java', [pathInThisFolder('Dump.java'), id, ...codePointsOf(text)]));
}

function readRecode(id: string): Table {
  // Each row has the byte in decimal, octal and hexadecimal, and then the code point.
  const rows = String(runTool('recode', ['--list=full', id])).matchAll(
    /^ *(\d+) {2}\d+ {2}\w\w {3}(\w{4})/gm,
  );
  const entries = new Map(Array.from(rows, (row) => [Number(row[1]), parseInt(row[2], 16)]));
  return buildTable((byte) => entries.get(byte));
}

/**
 * Reads the table of a receipt printer's code page from `@point-of-sale/codepage-encoder`. At the
 * bytes 00 to 1F and 7F, that package has symbols such as ☺, or no entry at all. This function maps
 * those bytes to the ASCII control characters instead.
 */
function readPrinterPage(id: string): Table {
  const entries = require('@point-of-sale/codepage-encoder').getCodepoints(id, true);
  const isControl = (byte: number): boolean => byte < 0x20 || byte === 0x7f;
  return buildTable((byte) => (isControl(byte) ? byte : entries[byte]));
}

/**
 * Reads an X11 font encoding file. The file lists only exceptions to two default rules:
 * - A byte below the file's `SIZE` decodes to the code point with the same number.
 * - All other bytes are unassigned.
 */
function readX11(id: string): Table {
  const file = gunzipSync(readFileSync(`/usr/share/fonts/X11/encodings/${id}.enc.gz`)).toString();
  const size = Number(/^SIZE (\w+)/m.exec(file)?.[1] ?? 256);
  const entries = Array.from(ALL_BYTES, (byte): number | null => (byte < size ? byte : null));
  const mapping = file.split('STARTMAPPING unicode')[1].split('ENDMAPPING')[0];
  for (const line of mapping.split('\n')) {
    const numbers = line.split('#')[0].match(/0x\w+/g)?.map(Number) ?? [];
    // A line has one of three forms:
    // - `byte codePoint` maps one byte.
    // - `first last firstCodePoint` maps a range of bytes to consecutive code points.
    // - `UNDEFINE first [last]` makes a byte or a range unassigned.
    const isUnassigned = line.startsWith('UNDEFINE');
    const [first, last = first] = isUnassigned ? numbers : numbers.slice(0, -1);
    for (let byte = first; byte <= last; byte++) {
      entries[byte] = isUnassigned ? null : numbers[numbers.length - 1] + byte - first;
    }
  }
  return toTable(entries);
}

/** Returns the array literal that follows the text `prefix` in a file of PDF.js. */
function pdfJsArray(file: string, prefix: string): (string | number)[] {
  const source = readFileSync(`/usr/share/javascript/pdf/build/${file}`, 'utf8');
  const start = source.indexOf('[', source.indexOf(prefix));
  const literal = source.slice(start, source.indexOf(']', start) + 1);
  return JSON.parse(literal.replace(/\b0x\w+/g, (number) => String(Number(number))));
}

/**
 * Reads the array named `id` in the source code of PDF.js. The array of a font encoding has glyph
 * names, and `''` for an unassigned byte. The other has code points, and 0 or no entry for a byte
 * that decodes to its own number.
 */
function readPdfJs(id: string): Table {
  if (!id.endsWith('Encoding')) {
    const entries = pdfJsArray('pdf.js', `${id} = [`);
    return buildTable((byte) => (entries[byte] as number) || byte);
  }
  const names = pdfJsArray('pdf.worker.js', `const ${id} = [`);
  // This array alternates between a glyph name and its code point.
  const glyphs = pdfJsArray('pdf.worker.js', 'const getGlyphsUnicode = ');
  return buildTable((byte) =>
    names[byte] ? (glyphs[glyphs.indexOf(names[byte]) + 1] as number) : null,
  );
}

/** Reads a symbol font. The bytes below 20 have no glyph, and become the ASCII controls. */
function readDingbats(id: string): Table {
  const { codePoint } = require('dingbat-to-unicode');
  return buildTable((byte) => (byte < 0x20 ? byte : codePoint(id, byte)?.codePoint));
}

/** Reads a table in pypdf's source code. U+0000 means "unassigned", except at byte 00. */
function readPypdf(id: string): Table {
  const file = readFileSync(`/usr/lib/python3/dist-packages/pypdf/_codecs/${id}.py`, 'utf8');
  const entries = Array.from(file.matchAll(/^ +"\\u(\w{4})"/gm), (row) => parseInt(row[1], 16));
  return buildTable((byte) => entries[byte] || (byte ? null : 0));
}

export const SOURCES = {
  whatwg: {
    title: 'WHATWG Encoding Standard',
    read: (id) => toTable(createSinglebyteDecoder(id, true)(ALL_BYTES)),
    write: (id, text) => [...createSinglebyteEncoder(id)(text)],
  },
  icu: {
    title: 'ICU',
    read: readIcu,
    write: (id, text) => [
      ...runTool(
        'uconv',
        ['-f', 'utf-8', '-t', id, '--to-callback', 'substitute'],
        Buffer.from(text),
      ),
    ],
  },
  cpython: {
    title: 'CPython',
    read: (id) => toTable(runPythonDump('cpython-table', id)),
    write: (id, text) => runPythonDump('cpython-bytes', id, ...codePointsOf(text)),
  },
  glibc: {
    title: 'glibc iconv',
    read: (id) => toTable(runPythonDump('glibc-table', id)),
    write: (id, text) => [...runTool('iconv', ['-f', 'utf-8', '-t', id], Buffer.from(text))],
  },
  charmap: {
    title: 'glibc charmap',
    read: (id) =>
      parseMapping(gunzipSync(readFileSync(`/usr/share/i18n/charmaps/${id}.gz`)).toString()),
  },
  codepage: {
    title: 'SheetJS codepage',
    read: (id) => buildTable((byte) => require('codepage')[id].dec[byte]?.codePointAt(0)),
    write: (id, text) => Array.from(text, (char) => require('codepage')[id].enc[char]),
  },
  'iconv-lite': {
    title: 'iconv-lite',
    read: (id) => toTable(require('iconv-lite').decode(ALL_BYTES, id)),
    write: (id, text) => [...require('iconv-lite').encode(text, id)],
  },
  perl: { title: "Perl's Encode", read: readPerl, write: writePerl },
  java: { title: 'Java', read: (id) => toTable(runJavaDump(id)), write: runJavaDump },
  recode: { title: 'recode', read: readRecode },
  printers: { title: '@point-of-sale/codepage-encoder', read: readPrinterPage },
  dingbats: { title: 'dingbat-to-unicode', read: readDingbats },
  x11: { title: 'X11 font encodings', read: readX11 },
  pdfjs: { title: 'PDF.js', read: readPdfJs },
  pypdf: { title: 'pypdf', read: readPypdf },
} satisfies Record<string, TableSource>;

export type SourceName = keyof typeof SOURCES;
