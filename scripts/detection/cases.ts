// Generates inputs for the detector's tests and benchmark, from public text that the model was not
// trained on.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { canEncode, decode, encode } from '../../src/index';
import { LANGUAGES } from '../model/languages';
import { seededRandom } from '../random';
import { udhrHalves, udhrText } from '../udhr';

/** An input for the detector, with the right answer. */
export interface Case {
  /** The category that the benchmark reports the case under, such as `prose` or `CSV`. */
  readonly kind: string;
  /** The real encoding of `bytes`. For binary data, this names the type of data, such as `gzip`. */
  readonly encoding: string;
  /** A tag such as `ru`, a code of the `udhr` package such as `rus`, or `''` if unknown. */
  readonly language: string;
  readonly bytes: Uint8Array;
}

export interface LanguagePage {
  readonly language: string;
  readonly encoding: string;
}

/** Expands a list of items such as `de,fr:cp850,cp437`: each language with each code page. */
export function pairsOf(list: string): LanguagePage[] {
  return list
    .trim()
    .split(/\s+/)
    .flatMap((item) => {
      const [languages, pages] = item.split(':').map((names) => names.split(','));
      return languages.flatMap((language) => pages.map((encoding) => ({ language, encoding })));
    });
}

const PAIRINGS = `de,fr,es,pt,it,sv,da,nb,fi,is,ca,ga,sq,fo:windows-1252,cp850,macintosh,cp037 de:cp437,cp273 fr:iso-8859-15,cp297
  pl,cs,sk,hu,hr,sl:windows-1250,iso-8859-2,cp852,mac-centeuro,cp870 ro:iso-8859-16 tr:windows-1254,cp857,cp1026
  lt,lv,et:windows-1257,cp775 lt,lv:iso-8859-4 mt,eo:iso-8859-3 vi:windows-1258,viscii
  ru,bg:windows-1251,koi8-r,cp866,iso-8859-5,mac-cyrillic,cp855,cp1025 uk:windows-1251,koi8-u,cp1125 sr,mk,be:windows-1251,iso-8859-5
  kk:kz-1048 el:windows-1253,iso-8859-7,cp737,cp869,mac-greek,cp875 he:windows-1255,cp862,cp424 ar:windows-1256,iso-8859-6,cp720
  ur:windows-1256 th:windows-874,cp838 hy:armscii-8 ka:georgian-ps`;

/** The folders of the TypeScript compiler's translated messages, which are extra test text. */
const TYPESCRIPT_LOCALES = {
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

/** Returns a random integer from 0 to `limit - 1`. */
type RandomBelow = (limit: number) => number;

/** Returns the lines of test text in a language that are longer than 40 characters. */
function linesIn(language: string): string[] {
  const code = LANGUAGES.find(({ tag }) => tag === language)?.udhrCode as string;
  const folder = TYPESCRIPT_LOCALES[language as keyof typeof TYPESCRIPT_LOCALES];
  const file = new URL(
    `../../node_modules/typescript/lib/${folder}/diagnosticMessages.generated.json`,
    import.meta.url,
  );
  const messages: string[] = folder ? Object.values(JSON.parse(readFileSync(file, 'utf8'))) : [];
  const prose = udhrHalves(code).heldOut.replaceAll('\u2010', '-').split('\n');
  return [...prose, ...messages.slice(0, 100)].filter((line) => line.length > 40);
}

/** Writes one test file. `line` gives a random line of text, and `word` a random non-ASCII word. */
export type Layout = (line: () => string, word: () => string, randomBelow: RandomBelow) => string;

export const LAYOUTS: Record<string, Layout> = {
  prose: (line) => Array.from({ length: 8 }, line).join('\n'),
  '200 bytes': (line) => `${line()} ${line()} ${line()}`.slice(0, 200),
  '40 bytes': (line) => line().slice(0, 40),
  'file name': (_, word, randomBelow) => `${word()} ${word()} ${2000 + randomBelow(25)}.doc`,
  CSV: (_, word, randomBelow) =>
    Array.from(
      { length: 60 },
      (_, row) =>
        `${row};2024-0${1 + randomBelow(9)}-1${randomBelow(9)};${randomBelow(99999)},${randomBelow(99)};${row % 6 ? randomBelow(9999) : word()};0`,
    ).join('\r\n'),
  records: (_, word, randomBelow) =>
    Array.from({ length: 12 }, () =>
      `${String(randomBelow(1e8)).padStart(10, '0')}${word().padEnd(20)}${word().padEnd(20)}${randomBelow(9999)}`.toUpperCase(),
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

/** Makes `count` inputs for each of `PAIRINGS` in each of `LAYOUTS`, and drops the ASCII ones. */
export function textCases(count: number): Case[] {
  const randomBelow = seededRandom(866);
  const options = { normalize: true, errors: 'ignore' } as const;
  const linesByLanguage = new Map<string, string[]>();
  return pairsOf(PAIRINGS).flatMap(({ language, encoding }) => {
    linesByLanguage.set(language, linesByLanguage.get(language) ?? linesIn(language));
    const lines = linesByLanguage.get(language) as string[];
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
    const pick = (items: string[]) => (): string => items[randomBelow(items.length)];
    return Object.entries(LAYOUTS).flatMap(([kind, make]) =>
      Array.from({ length: count }, () => make(pick(lines), pick(words), randomBelow))
        .map((text) => ({ kind, encoding, language, bytes: encode(text, encoding, options) }))
        .filter(({ bytes }) => /[^\n\r -~]/.test(decode(bytes, encoding))),
    );
  });
}

/**
 * Returns text art in cp437, as in NFO files. Each case has English words in a frame of single or
 * double lines. Two cases out of three also have rows of block and shade characters.
 */
export function artCases(count: number, seed = 437): Case[] {
  const randomBelow = seededRandom(seed);
  const shades = (): string =>
    Array.from({ length: 14 }, () => '█▄▀░▒▓▌▐  '[randomBelow(10)].repeat(1 + randomBelow(5))).join(
      '',
    );
  return Array.from({ length: count }, (_, index) => {
    const [corners, across, down] = index % 2 ? ['╔╗╚╝', '═', '║'] : ['┌┐└┘', '─', '│'];
    const rule = across.repeat(30 + randomBelow(40));
    const frame = `${corners[0]}${rule}${corners[1]}\r\n${down}${' Release notes: 3 disks'.padEnd(rule.length)}${down}\r\n${corners[2]}${rule}${corners[3]}`;
    const text = [...Array.from({ length: index % 3 ? 6 : 0 }, shades), frame].join('\r\n');
    return { kind: 'NFO art', encoding: 'cp437', language: 'en', bytes: encode(text, 'cp437') };
  });
}

/** The double-byte encodings for each language code of the `udhr` package. */
const CJK_ENCODINGS = {
  cmn_hans: ['gbk'],
  cmn_hant: ['big5'],
  jpn: ['shift_jis', 'euc-jp'],
  kor: ['euc-kr'],
};

/** Returns inputs for which no code page is right: double-byte CJK text, UTF-32 and binary data. */
export function unreadableCases(count: number): Case[] {
  const randomBelow = seededRandom(932);
  const sizes = [40, 200, 2000];
  const cases = (kind: string, encoding: string, make: (size: number) => Uint8Array): Case[] =>
    Array.from({ length: count }, (_, index) => ({
      kind,
      encoding,
      language: '',
      bytes: make(sizes[index % 3]),
    }));
  const randomSlice = (text: string, length: number): string =>
    text.slice(randomBelow(text.length - length)).slice(0, length);
  const english = udhrText('eng');
  const program = readFileSync(process.execPath);
  return [
    ...Object.entries(CJK_ENCODINGS).flatMap(([code, encodings]) => {
      const text = udhrText(code);
      return encodings.flatMap((encoding) =>
        cases('CJK', encoding, (size) => iconv.encode(randomSlice(text, size / 2), encoding)),
      );
    }),
    ...cases('binary', 'utf-32', (size) =>
      iconv.encode(randomSlice(english, size / 4), 'utf-32le'),
    ),
    ...cases('binary', 'gzip', (size) => gzipSync(randomSlice(english, size))),
    ...cases('binary', 'brotli', (size) => brotliCompressSync(randomSlice(english, 2 * size))),
    ...cases('binary', 'random', (size) =>
      createHash('shake256', { outputLength: size })
        .update(String(randomBelow(1e9)))
        .digest(),
    ),
    ...cases(
      'binary',
      'numbers',
      (size) =>
        new Uint8Array(Float32Array.from({ length: size / 4 }, () => randomBelow(1e6) / 7).buffer),
    ),
    ...cases('binary', 'program', (size) => program.subarray(randomBelow(1000), 1000 + size)),
  ];
}
