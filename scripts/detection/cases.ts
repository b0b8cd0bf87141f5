// Inputs for the detector's tests and benchmark, made of public text that its model has not seen.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { canEncode, decode, encode } from '../../src/index';
import { LANGUAGES } from '../model/languages';
import { randomFrom } from '../random';
import { declaration, halvesOf } from '../udhr';

export interface Case {
  readonly kind: string;
  readonly encoding: string;
  readonly language: string;
  readonly bytes: Uint8Array;
}

/** Each word is languages, then the pages that their files are found in. */
const PAIRINGS = `de,fr,es,pt,it,sv,da,nb,fi,is,ca,ga,sq,fo:windows-1252,cp850,macintosh,cp037 de:cp437,cp273 fr:iso-8859-15,cp297
  pl,cs,sk,hu,hr,sl:windows-1250,iso-8859-2,cp852,mac-centeuro,cp870 ro:iso-8859-16 tr:windows-1254,cp857,cp1026
  lt,lv,et:windows-1257,cp775 lt,lv:iso-8859-4 mt,eo:iso-8859-3 vi:windows-1258,viscii
  ru,bg:windows-1251,koi8-r,cp866,iso-8859-5,mac-cyrillic,cp855,cp1025 uk:windows-1251,koi8-u,cp1125 sr,mk,be:windows-1251,iso-8859-5
  kk:kz-1048 el:windows-1253,iso-8859-7,cp737,cp869,mac-greek,cp875 he:windows-1255,cp862,cp424 ar:windows-1256,iso-8859-6,cp720
  ur:windows-1256 th:windows-874,cp838 hy:armscii-8 ka:georgian-ps`;

/** The compiler's messages are a second text, with nothing in common with the model's. */
const TYPESCRIPT = {
  cs: 'cs',
  de: 'de',
  es: 'es',
  fr: 'fr',
  it: 'it',
  pl: 'pl',
  pt: 'pt-br',
  ru: 'ru',
  tr: 'tr',
};

type Random = (limit: number) => number;

function linesIn(language: string): string[] {
  const code = LANGUAGES.find(({ tag }) => tag === language)?.declaration as string;
  const folder = TYPESCRIPT[language as keyof typeof TYPESCRIPT];
  const file = new URL(
    `../../node_modules/typescript/lib/${folder}/diagnosticMessages.generated.json`,
    import.meta.url,
  );
  const messages: string[] = folder ? Object.values(JSON.parse(readFileSync(file, 'utf8'))) : [];
  const prose = halvesOf(code).heldOut.replaceAll('\u2010', '-').split('\n');
  return [...prose, ...messages.slice(0, 100)].filter((line) => line.length > 40);
}

/** Makes a text from random lines, random non-ASCII words and random numbers. */
export type Layout = (line: () => string, word: () => string, below: Random) => string;

export const LAYOUTS: Record<string, Layout> = {
  prose: (line) => Array.from({ length: 8 }, line).join('\n'),
  '200 bytes': (line) => `${line()} ${line()} ${line()}`.slice(0, 200),
  '40 bytes': (line) => line().slice(0, 40),
  'file name': (_, word, below) => `${word()} ${word()} ${2000 + below(25)}.doc`,
  CSV: (_, word, below) =>
    Array.from(
      { length: 60 },
      (_, row) =>
        `${row};2024-0${1 + below(9)}-1${below(9)};${below(99999)},${below(99)};${row % 6 ? below(9999) : word()};0`,
    ).join('\r\n'),
  records: (_, word, below) =>
    Array.from({ length: 12 }, () =>
      `${String(below(1e8)).padStart(10, '0')}${word().padEnd(20)}${word().padEnd(20)}${below(9999)}`.toUpperCase(),
    ).join(''),
  subtitles: (line) =>
    Array.from(
      { length: 9 },
      (_, cue) =>
        `${cue + 1}\r\n00:0${cue}:01,200 --> 00:0${cue}:04,800\r\n<i>${line().slice(0, 36)}</i>\r\n`,
    ).join('\r\n'),
  HTML: (line, word) =>
    `<!DOCTYPE html><html><head><title>${word()}</title><script>${'window.items = document.querySelectorAll("div.content");\n'.repeat(40)}</script></head>` +
    `<body>${Array.from({ length: 4 }, () => `<div class="article-text"><a href="/news/index.html">${line().slice(0, 60)}</a></div>\n`).join('')}</body></html>`,
};

/** `count` cases of each kind for each pairing of a language and a page. */
export function textCases(count: number): Case[] {
  const below = randomFrom(866);
  const pairings = PAIRINGS.split(/\s+/).flatMap((word) => {
    const [languages, pages] = word.split(':').map((list) => list.split(','));
    return languages.flatMap((language) => pages.map((encoding) => ({ language, encoding })));
  });
  const options = { normalize: true, errors: 'ignore' } as const;
  const supplies = new Map<string, string[]>();
  return pairings.flatMap(({ language, encoding }) => {
    supplies.set(language, supplies.get(language) ?? linesIn(language));
    const lines = supplies.get(language) as string[];
    const words = lines
      .join(' ')
      .split(/[^\p{L}\p{M}]+/u)
      .filter(
        (word) =>
          /[^ -~]/.test(word) &&
          word.length > 3 &&
          word.length < 20 &&
          canEncode(word, encoding, { normalize: true }),
      );
    const pick = (items: string[]) => (): string => items[below(items.length)];
    return Object.entries(LAYOUTS).flatMap(([kind, make]) =>
      Array.from({ length: count }, () => make(pick(lines), pick(words), below))
        .map((text) => ({ kind, encoding, language, bytes: encode(text, encoding, options) }))
        .filter(({ bytes }) => /[^\n\r -~]/.test(decode(bytes, encoding))),
    );
  });
}

/** Art in cp437: shaded lettering, or frames of single and double lines, around English words. */
export function artCases(count: number, seed = 437): Case[] {
  const below = randomFrom(seed);
  const shades = (): string =>
    Array.from({ length: 14 }, () => '█▄▀░▒▓▌▐  '[below(10)].repeat(1 + below(5))).join('');
  return Array.from({ length: count }, (_, index) => {
    const [corners, across, down] = index % 2 ? ['╔╗╚╝', '═', '║'] : ['┌┐└┘', '─', '│'];
    const rule = across.repeat(30 + below(40));
    const frame = `${corners[0]}${rule}${corners[1]}\r\n${down}${' Release notes: 3 disks'.padEnd(rule.length)}${down}\r\n${corners[2]}${rule}${corners[3]}`;
    const text = [...Array.from({ length: index % 3 ? 6 : 0 }, shades), frame].join('\r\n');
    return { kind: 'NFO art', encoding: 'cp437', language: 'en', bytes: encode(text, 'cp437') };
  });
}

const CJK = {
  cmn_hans: ['gbk'],
  cmn_hant: ['big5'],
  jpn: ['shift_jis', 'euc-jp'],
  kor: ['euc-kr'],
};

/** Inputs that must give no guess: CJK in its own encodings, UTF-32, and binary data. */
export function unreadableCases(count: number): Case[] {
  const below = randomFrom(932);
  const sizes = [40, 200, 2000];
  const cases = (kind: string, encoding: string, make: (size: number) => Uint8Array): Case[] =>
    Array.from({ length: count }, (_, index) => ({
      kind,
      encoding,
      language: '',
      bytes: make(sizes[index % 3]),
    }));
  const pieceOf = (text: string, length: number): string =>
    text.slice(below(text.length - length)).slice(0, length);
  const english = declaration('eng');
  const program = readFileSync(process.execPath);
  return [
    ...Object.entries(CJK).flatMap(([code, encodings]) => {
      const text = declaration(code);
      return encodings.flatMap((encoding) =>
        cases('CJK', encoding, (size) => iconv.encode(pieceOf(text, size / 2), encoding)),
      );
    }),
    ...cases('binary', 'utf-32', (size) => iconv.encode(pieceOf(english, size / 4), 'utf-32le')),
    ...cases('binary', 'gzip', (size) => gzipSync(pieceOf(english, size))),
    ...cases('binary', 'brotli', (size) => brotliCompressSync(pieceOf(english, 2 * size))),
    ...cases('binary', 'random', (size) =>
      createHash('shake256', { outputLength: size })
        .update(String(below(1e9)))
        .digest(),
    ),
    ...cases(
      'binary',
      'numbers',
      (size) =>
        new Uint8Array(Float32Array.from({ length: size / 4 }, () => below(1e6) / 7).buffer),
    ),
    ...cases('binary', 'program', (size) => program.subarray(below(1000), 1000 + size)),
  ];
}
