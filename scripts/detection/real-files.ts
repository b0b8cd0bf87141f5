// Other people's files with their own labels, for the detector's benchmark.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { decode, isRegistered, listEncodings } from '../../src/index';
import { messagesOf } from '../gettext';
import type { Case } from './cases';

const VIM = '/usr/share/vim/vim90';
/** So many lines are taken from each file. */
const LINES = 12;
const MESSAGES = 100;

/** A line of JSON for each case, with `encoding`, `base64`, and a `kind` or a `size`. CJK text is labelled `cjk`. */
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

/** A tutorial is in whichever page gives the text of its twin in UTF-8. A menu names its own. */
function vimLabel(folder: string, name: string, bytes: Buffer): string | undefined {
  if (folder === 'lang')
    return /^scriptencoding (?:8bit-)?(\S+)/m.exec(bytes.toString('latin1'))?.[1];
  const twin = `${VIM}/tutor/${name.split('.', 2).join('.')}.utf-8`;
  const text = existsSync(twin) && readFileSync(twin, 'utf8');
  return listEncodings().find((page) => decode(bytes, page.name, { errors: 'replace' }) === text)
    ?.name;
}

function filesIn(folder: string, pattern: RegExp): Case[] {
  return readdirSync(`${VIM}/${folder}`)
    .filter((name) => pattern.test(name))
    .flatMap((name) => {
      const bytes = readFileSync(`${VIM}/${folder}/${name}`);
      return asCase(bytes, vimLabel(folder, name, bytes));
    });
}

function asCase(bytes: Buffer, encoding: string | undefined): Case[] {
  const isWanted = encoding && isRegistered(encoding) && bytes.some((byte) => byte >= 0x80);
  return isWanted ? [{ kind: 'file', encoding, language: '', bytes }] : [];
}

/** A catalogue's messages as files of `MESSAGES` each, without the header that names their page. */
function catalogueCases(file: string): Case[] {
  const [[, header], ...messages] = messagesOf(file);
  const encoding = /charset=(\S+)/.exec(String(header))?.[1];
  return Array.from({ length: messages.length / MESSAGES }, (_, part) => {
    const lines = messages
      .slice(part * MESSAGES, (part + 1) * MESSAGES)
      .map(([, text]) => text.toString('latin1'));
    return asCase(Buffer.from(lines.join('\n').replaceAll('\0', '\n'), 'latin1'), encoding);
  }).flat();
}

/** What Debian's vim-runtime has in a page, if it is installed: tutorials and messages, then menus. */
export function vimCases(): [texts: Case[], menus: Case[]] {
  if (!existsSync(VIM)) return [[], []];
  const catalogues = readdirSync(`${VIM}/lang`).map(
    (name) => `${VIM}/lang/${name}/LC_MESSAGES/vim.mo`,
  );
  const messages = catalogues.filter((file) => existsSync(file)).flatMap(catalogueCases);
  return [[...filesIn('tutor', /^tutor\./), ...messages], filesIn('lang', /^menu_/)];
}

/** Different lines of 30 to 45 bytes that go beyond ASCII, from files of text. */
export function linesOf(files: readonly Case[]): Case[] {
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
        .slice(0, LINES)
        .map((line) => ({ ...file, kind: 'line', bytes: Buffer.from(line, 'latin1') }));
    });
}
