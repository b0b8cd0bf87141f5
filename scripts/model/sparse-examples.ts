// Generates training examples whose non-ASCII characters are not ordinary words: punctuation,
// signs, literals, drawings and lists of letters. Most teach the detector when it must not be sure.
import { canEncode } from '../../src/index';
import {
  CODE,
  charactersOf,
  ENGLISH,
  EVERYDAY_PAGES,
  type Example,
  exampleOf,
  messagesIn,
  PLACE_NAMES,
  pick,
  randomBelow,
  repeat,
} from './example-parts';

const PAGES_OF_ANY_SCRIPT = [
  ...EVERYDAY_PAGES,
  ...'windows-1251 windows-1251 koi8-r cp866 windows-1253 windows-1255 windows-1256 windows-874'.split(
    ' ',
  ),
];

/** Makes `count` examples, each with a text that `make` writes for a random one of `pages`. */
function examples(
  count: number,
  pages: readonly string[],
  make: (encoding: string) => string,
): Example[] {
  return repeat(count, () => pick(pages)).flatMap((encoding) =>
    exampleOf(make(encoding), encoding),
  );
}

/** Returns a few lines, which are more often one or two than many. */
function someLines(make: () => string, lineEnd = '\n'): string {
  return repeat(pick([1, 1, 2, 3, 6, 12]), make).join(lineEnd);
}

function lettersOf(encoding: string): string[] {
  return charactersOf(encoding).filter((char) => /[\p{Ll}\p{Lo}]/u.test(char));
}

/** Returns texts with random characters in unusual places: as separators, in a row, or alone. */
export function unusualPlacementExamples(count: number): Example[] {
  return examples(count, PAGES_OF_ANY_SCRIPT, (encoding) => {
    const all = charactersOf(encoding);
    const symbols = all.filter((char) => !/\p{L}/u.test(char));
    return pick([
      () => pick(ENGLISH).replaceAll(' ', pick(symbols)),
      () => `${repeat(1 + randomBelow(3), () => pick(symbols)).join('')} ${pick(PLACE_NAMES)}`,
      () => `${pick(ENGLISH)} ${pick(all)} ${pick(CODE)}`,
    ])();
  });
}

/** Returns ranges, alphabets and lists of letters, in byte order or in alphabetical order. */
export function nonWordExamples(count: number): Example[] {
  return examples(count, PAGES_OF_ANY_SCRIPT, (encoding) => {
    const letters = lettersOf(encoding);
    const all = pick([letters, letters.toSorted(), repeat(letters.length, () => pick(letters))]);
    const some = (oneIn: number): string[] => all.filter(() => randomBelow(oneIn) === 0);
    const list = some(pick([1, 2, 7])).join(pick(['', '', ' ', ', ', '|']));
    const range = (): string => `[${[pick(all), pick(all)].sort().join('-')}]`;
    const text = pick([
      () => list,
      () => someLines(() => `map ${pick(all)}${pick(all)}\n${list}`),
      () => list.toUpperCase(),
      () => `${list} ${list.toUpperCase()}`,
      () => someLines(() => `pattern = "${range()}";`),
      () =>
        some(2)
          .map((letter, at) => `${letter}${pick(['=', '\t'])}${at}`)
          .join('\n'),
    ])();
    return `${pick(CODE).slice(0, randomBelow(40))} ${text}`;
  }).map((example) => ({ ...example, mayGetNoGuess: true, triesCatalogue: randomBelow(3) === 0 }));
}

/** Signs that stand beside a number, which `#` marks. Some of them are letters. */
const SIGNS =
  'Ø#|ø#|Ø #|# Ø|#×#|# Å|#°|§#|¶#|£#|¥#|#¢|#€|€#|# ¤|ƒ#|# ₧|#½|#¼|#¾|±#|#÷#|#²|#³|#º|#ª|©#|#®|#µ|# Ω|#‰|#·#|№#'.split(
    '|',
  );
const SIBLING_PAGES = {
  'de fr es it sv nl': 'windows-1252 windows-1252 iso-8859-15 cp437 cp850 cp850 cp858 macintosh',
  'pl cs hu hr': 'windows-1250 iso-8859-2 cp852',
  'ru uk': 'windows-1251 koi8-r koi8-u cp866 mac-cyrillic',
  el: 'windows-1253 iso-8859-7',
};

/** Returns short texts whose words fit several code pages, and whose one sign tells them apart. */
export function signExamples(count: number): Example[] {
  const locales = Object.entries(SIBLING_PAGES).flatMap(([list, pages]) =>
    list.split(' ').map((locale) => [locale, pages.split(' ')] as const),
  );
  return locales.flatMap(([locale, pages]) => {
    const messages = messagesIn(locale).filter((message) => message.length > 20);
    return examples(Math.round(count / locales.length), pages, (encoding) => {
      const sign = pick(SIGNS.filter((each) => canEncode(each, encoding)));
      const words = someLines(() => pick(messages)).split(' ');
      words.splice(randomBelow(words.length), 0, sign.replaceAll('#', String(randomBelow(999))));
      return words.join(' ');
    });
  });
}

/** Each item replaces the spaces around one word, which `$1` stands for. */
const PUNCTUATION = [
  '—$1 ',
  '–$1 ',
  ' — $1 ',
  ' – $1 ',
  ' $1’s ',
  ' $1’t ',
  ' “$1” ',
  ' ‘$1’ ',
  '\xa0$1 ',
  '.\xa0 $1 ',
  '… $1 ',
  '\n• $1 ',
];

/** Returns English text whose only non-ASCII characters are dashes, quotes and the like. */
export function punctuationExamples(count: number): Example[] {
  const pages = [...Array<string>(8).fill('windows-1252'), 'windows-1250', 'macintosh'];
  return examples(count, pages, () => {
    const marks = repeat(pick([1, 1, 2, 4]), () => pick(PUNCTUATION));
    return someLines(() => `${pick(ENGLISH)} ${pick(ENGLISH).replace(/ (\w+) /, pick(marks))}`);
  });
}

/** Returns source code with letters and symbols as character literals. */
export function literalExamples(count: number): Example[] {
  return examples(count, PAGES_OF_ANY_SCRIPT, (encoding) => {
    const quote = pick([`'`, '"']);
    const usual = lettersOf(encoding).filter((letter) => /[^ðþÿµƒªº]/.test(letter));
    const characters = pick([usual, usual, usual, charactersOf(encoding)]);
    return someLines(() => `${pick(CODE)}\n  case ${quote}${pick(characters)}${quote}:`);
  });
}

/** Returns DOS source code with a few box-drawing characters, as literals, rules and labels. */
export function drawingExamples(count: number): Example[] {
  return examples(count, ['cp437', 'cp437', 'cp850', 'cp852', 'cp866'], () => {
    const fill = (): string => pick([...'────══█▄▀░▒▓■']);
    const part = (): string => pick([fill(), fill(), pick([...'│││║┌┐└┘├┤┬┴┼╔╗╚╝'])]);
    const rule = (): string => fill().repeat(4 + randomBelow(70));
    const line = pick([
      () => `  c := '${part()}';`,
      () => `  putch("${part()}");`,
      () =>
        `  Write(Name, '${pick([' ', '[', '', ' -'])}${part()}${pick([' ', ']', '', ' Size'])}');`,
      () => `${pick(['{', '; ', '/*', 'REM ', ''])}${rule()}${pick(['}', '*/', ''])}`,
      () => `; ${rule()} ${pick(ENGLISH).slice(0, 12)} ${rule()}`,
      () => `   ${pick(['│ │', '└──', '├─', '■', '│'])} ${pick(ENGLISH)}`,
    ]);
    return someLines(() => `${pick(CODE)}\r\n${line()}`, '\r\n');
  });
}

/** Returns Arabic and Hebrew words with random vowel marks, whole or cut, in prose or in code. */
export function vowelMarkExamples(count: number): Example[] {
  const scripts = [
    [
      'ar',
      'windows-1256',
      /[ء-ي]{2,8}/g,
      '\u064e\u064e\u064e\u0650\u064f\u0652\u0652\u0651\u064b\u064c',
    ],
    ['he', 'windows-1255', /[א-ת]{2,8}/g, '\u05b0\u05b4\u05b5\u05b6\u05b7\u05b8\u05b9\u05bc'],
  ] as const;
  return scripts.flatMap(([locale, encoding, pattern, marks]) => {
    const words = messagesIn(locale).join(' ').match(pattern) as string[];
    const word = (): string =>
      pick(words).replace(/./g, (letter) => letter + (randomBelow(4) ? pick([...marks]) : ''));
    return examples(count / scripts.length, [encoding], () =>
      someLines(
        pick([
          () => repeat(5, word).join(' '),
          () => `${pick(CODE)} // ${word()}`,
          () => `add("${word().slice(randomBelow(3), 4)}", "${word().slice(0, 4)}");`,
        ]),
      ),
    );
  });
}
