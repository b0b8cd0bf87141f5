// Loads real files from other projects, whose encodings are known, for the detector's benchmark.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { decode, isRegistered, listEncodings } from '../../src/index';
import { readGettextMessages } from '../gettext';
import type { Case } from './cases';

const VIM = '/usr/share/vim/vim90';
const MAX_LINES_PER_FILE = 12;
const MESSAGES_PER_CASE = 100;

/**
 * Reads test cases from a file with one JSON object on each line. An object has these fields:
 * - `base64`: the input bytes.
 * - `encoding`: a code page, or `cjk` for Chinese, Japanese and Korean. Other cases are skipped.
 * - `kind` or `size`: determines the category under which the case is reported.
 */
export function readCases(file: string): Case[] {
  const rows = readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  return rows
    .filter(({ encoding }) => encoding === 'cjk' || isRegistered(encoding))
    .map(({ kind, size, encoding, base64 }) => ({
      kind: encoding === 'cjk' ? 'CJK' : kind === 'ansi-art' ? 'ANSI art' : String(size),
      encoding,
      language: '',
      bytes: Buffer.from(base64, 'base64'),
    }));
}

/**
 * Returns the encoding of one of Vim's files, if it can be determined. A menu file declares its
 * encoding in a `scriptencoding` line. A tutorial has a copy in UTF-8, so its encoding is the first
 * code page that decodes the tutorial to the text of that copy.
 */
function vimEncoding(folder: string, name: string, bytes: Buffer): string | undefined {
  if (folder === 'lang')
    return /^scriptencoding (?:8bit-)?(\S+)/m.exec(bytes.toString('latin1'))?.[1];
  const utf8Copy = `${VIM}/tutor/${name.split('.', 2).join('.')}.utf-8`;
  const text = existsSync(utf8Copy) && readFileSync(utf8Copy, 'utf8');
  return listEncodings().find((page) => decode(bytes, page.name, { errors: 'replace' }) === text)
    ?.name;
}

function filesIn(folder: string, pattern: RegExp): Case[] {
  return readdirSync(`${VIM}/${folder}`)
    .filter((name) => pattern.test(name))
    .flatMap((name) => {
      const bytes = readFileSync(`${VIM}/${folder}/${name}`);
      return asCase(bytes, vimEncoding(folder, name, bytes));
    });
}

/** Returns one case, or no case if `encoding` is not a code page or all bytes are ASCII. */
function asCase(bytes: Buffer, encoding: string | undefined): Case[] {
  const isWanted = encoding && isRegistered(encoding) && bytes.some((byte) => byte >= 0x80);
  return isWanted ? [{ kind: 'file', encoding, language: '', bytes }] : [];
}

/**
 * Makes inputs of `MESSAGES_PER_CASE` messages each from a gettext catalogue. Its header is left
 * out, because it names the encoding.
 */
function catalogueCases(file: string): Case[] {
  const [[, header], ...messages] = readGettextMessages(file);
  const encoding = /charset=(\S+)/.exec(String(header))?.[1];
  return Array.from({ length: messages.length / MESSAGES_PER_CASE }, (_, part) => {
    const lines = messages
      .slice(part * MESSAGES_PER_CASE, (part + 1) * MESSAGES_PER_CASE)
      .map(([, text]) => text.toString('latin1'));
    return asCase(Buffer.from(lines.join('\n').replaceAll('\0', '\n'), 'latin1'), encoding);
  }).flat();
}

/**
 * Returns the files in Debian's vim-runtime package that use a code page. `texts` has tutorials and
 * translated messages. Both lists are empty if the package is not installed.
 */
export function vimCases(): [texts: Case[], menus: Case[]] {
  if (!existsSync(VIM)) return [[], []];
  const catalogues = readdirSync(`${VIM}/lang`).map(
    (name) => `${VIM}/lang/${name}/LC_MESSAGES/vim.mo`,
  );
  const messages = catalogues.filter((file) => existsSync(file)).flatMap(catalogueCases);
  return [[...filesIn('tutor', /^tutor\./), ...messages], filesIn('lang', /^menu_/)];
}

/**
 * Makes short cases from single lines of `files`. A line is used if it has 30 to 45 bytes and
 * contains a non-ASCII byte. Duplicate lines, EBCDIC files and files with NUL bytes are skipped.
 */
export function shortLineCases(files: readonly Case[]): Case[] {
  return files
    .filter(
      ({ kind, bytes, encoding }) =>
        kind === 'file' &&
        !bytes.includes(0) &&
        decode([0x61], encoding, { errors: 'replace' }) === 'a',
    )
    .flatMap((file) => {
      const lines = Buffer.from(file.bytes)
        .toString('latin1')
        .split(/\r?\n/)
        .map((line) => line.replace(/^[ \t]+|[ \t]+$/g, ''));
      return [...new Set(lines)]
        .filter((line) => line.length >= 30 && line.length <= 45 && /[\x80-\xff]/.test(line))
        .slice(0, MAX_LINES_PER_FILE)
        .map((line) => ({ ...file, kind: 'line', bytes: Buffer.from(line, 'latin1') }));
    });
}
