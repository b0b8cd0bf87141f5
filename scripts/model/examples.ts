// Generates the examples that the weights are fitted to, and says how much each kind counts.
import { createHash } from 'node:crypto';
import iconv from 'iconv-lite';
import { canEncode, decode } from '../../src/index';
import { artCases, LAYOUTS, type Layout } from '../detection/cases';
import { tableCases } from '../detection/hard-cases';
import {
  CODE,
  capitalized,
  charactersOf,
  ENGLISH,
  EVERYDAY_PAGES,
  type Example,
  exampleOf,
  isNonAscii,
  messagesIn,
  PLACE_NAMES,
  pick,
  randomBelow,
  repeat,
} from './example-parts';
import { DOUBLE_BYTE_LANGUAGES } from './languages';
import * as sparse from './sparse-examples';

/** Each item has the format `locales:codePages`. Every locale is paired with every code page. */
const COMMON_PAIRINGS = `de,fr,es,pt,pt_BR,it,sv,da,nb,fi,is,ca,nl,ga,sq,gl:windows-1252,iso-8859-15,cp850,cp437,macintosh,cp037,cp500
  de:cp273 fr:cp297 it:cp280 es:cp284 da:cp277 sv:cp278 pl,cs,sk,hu,hr,sl:windows-1250,iso-8859-2,cp852,mac-centeuro,cp870 ro:iso-8859-16
  tr:windows-1254,iso-8859-9,cp857,cp1026 lt,lv,et:windows-1257,iso-8859-13,cp775,iso-8859-4 eo:iso-8859-3 cy:iso-8859-14
  vi:windows-1258,viscii,tcvn3 ru,bg:windows-1251,koi8-r,cp866,iso-8859-5,mac-cyrillic,cp855,cp1025 uk:windows-1251,koi8-u,cp1125
  sr,mk,be:windows-1251,iso-8859-5 kk:kz-1048 el:windows-1253,iso-8859-7,cp737,cp869,mac-greek,cp875
  he:windows-1255,iso-8859-8,cp862,cp424 ar,fa,ur:windows-1256 ar:iso-8859-6,cp720 th:windows-874,cp838 hy:armscii-8 ka:georgian-ps`;
/** Like `COMMON_PAIRINGS`, for languages that the model has no statistics for. */
const UNKNOWN_LANGUAGE_PAIRINGS = `ast,oc,wa,nds,li,nn:windows-1252,cp850,macintosh bs,sr@latin:windows-1250,iso-8859-2,cp852
  ku,crh,az,tk,tt:windows-1254,cp857 uz@cyrillic,mn:windows-1251,kz-1048,ptcp154,cp866 yi:windows-1255 ps,ug:windows-1256`;
/** Like `COMMON_PAIRINGS`, for rare code pages. */
const RARE_PAGE_PAIRINGS = `eo,tr:cp853 hu:cwi is,de,fr,es,sv,pt:hp-roman8,nextstep,atari-st,dec-mcs uk:cp848,koi8-ru,mac-ukrainian be:cp1131
  lt:cp773,cp774,cp770 ru:iso-ir-111,gost-19768,cp880 el:cp851,cp423 ka:georgian-academy pl,cs:cp912,iso-8859-13`;
/** Layouts that are used only for training, and not in the benchmark. */
const MORE_LAYOUTS: Record<string, Layout> = {
  'long text': (line) => repeat(20 + randomBelow(100), line).join('\n'),
  'one line': (line) => line().slice(0, 30 + randomBelow(15)),
  'one word': (_, word) => word(),
  comments: (line) =>
    repeat(1 + randomBelow(6), () => `${pick(CODE)}  # ${line().slice(0, 40)}`).join('\n'),
  'string literals': (_, word) =>
    repeat(
      1 + randomBelow(4),
      () => `${pick(CODE)}\n    add("${word()}", ${randomBelow(99)});`,
    ).join('\n'),
  'a word in English': (_, word) => `${pick(ENGLISH)} ${word()} ${pick(ENGLISH)}`,
  'few accents': (line, word) =>
    `${repeat(1 + randomBelow(8), line)
      .join('\n')
      .replace(/\S*[^\0-~]\S*/g, '')} ${word()}`,
  'camel case': (_, word) =>
    repeat(
      3 + randomBelow(30),
      () => `${capitalized(word())}${capitalized(word())}=${randomBelow(999)}`,
    ).join('\r\n'),
  abbreviations: (line, word) =>
    repeat(
      4 + randomBelow(30),
      () => `${word()[0]}${pick(['.', '"', ' ', '-'])}${word().slice(0, 2)},${line().slice(0, 12)}`,
    ).join('\n'),
};

/** Inserts a few random characters into a text, to imitate typing errors and foreign names. */
function insertRandomCharacters(text: string, encoding: string): string {
  const characters = [...text];
  for (let count = 1 + randomBelow(Math.ceil(text.length / 300)); count > 0; count--)
    characters[randomBelow(characters.length)] += pick(charactersOf(encoding));
  return characters.join('');
}

/** Returns one text in each layout, filled with random items of `messages` and `words`. */
function textsFrom(messages: readonly string[], words: readonly string[]): string[] {
  const sentences = messages.filter((message) => message.length > 25);
  const line = (): string => pick(sentences).replaceAll('\n', ' ');
  return Object.values({ ...LAYOUTS, ...MORE_LAYOUTS }).map((layout) =>
    layout(line, () => pick(words), randomBelow),
  );
}

function languageExamples(pairings: string, rounds: number, mayTryCatalogue: boolean): Example[] {
  return pairings.split(/\s+/).flatMap((pairing) => {
    const [locales, encodings] = pairing.split(':').map((list) => list.split(','));
    return locales.flatMap((locale) => {
      const messages = messagesIn(locale);
      const allWords = (messages.join(' ').match(/[\p{L}\p{M}]{3,16}/gu) ?? []).filter(isNonAscii);
      const someWords = repeat(allWords.length && 400, () => pick(allWords));
      return encodings.flatMap((encoding) => {
        const words = someWords.filter((word) => canEncode(word, encoding, { normalize: true }));
        return repeat(words.length && rounds, () => textsFrom(messages, words))
          .flat()
          .flatMap((text) => {
            const isDirty = text.length > 300 && randomBelow(2) === 0;
            const triesCatalogue = mayTryCatalogue && text.length > 100 && randomBelow(2) === 0;
            return exampleOf(isDirty ? insertRandomCharacters(text, encoding) : text, encoding, {
              isDirty,
              triesCatalogue,
            });
          });
      });
    });
  });
}

/** Returns rows of place names, such as `12;Córdoba;Oslo`, which can mix several languages. */
function nameExamples(count: number): Example[] {
  const accented = PLACE_NAMES.filter((name) => /[^ -~]/.test(name));
  return repeat(count, () => pick(EVERYDAY_PAGES)).flatMap((encoding) => {
    const names = accented.filter((name) => canEncode(name, encoding));
    // `names` is sorted by country, so a small `spread` gives names that are mostly in one
    // language.
    const [first, spread] = [randomBelow(names.length), pick([10, 40, names.length])];
    const name = (): string => names[(first + randomBelow(spread)) % names.length];
    const rows = repeat(
      pick([1, 2, 5, 15, 60]),
      () => `${randomBelow(999)};${name()};${pick(PLACE_NAMES).replace(/[^ -~]/g, '')}`,
    );
    return exampleOf(rows.join('\n'), encoding, {
      triesCatalogue: rows.length > 5 && randomBelow(2) === 0,
    });
  });
}

/** Returns double-byte text and random bytes. No code page is right for these examples. */
function unreadableExamples(rounds: number): Example[] {
  const doubleByte = DOUBLE_BYTE_LANGUAGES.flatMap(({ encoding, locale }) => {
    const messages = messagesIn(locale);
    const words = messages.join(' ').match(/[^\0-\u3040\uff00-\uffff]{2,8}/g) ?? [];
    const prices = (unit: string): string =>
      repeat(9, () => `${pick(CODE).slice(0, 9)};${randomBelow(999)}${unit}`).join('\n');
    const texts = repeat(rounds, () => [
      ...textsFrom(messages, words),
      ...repeat(2, () => prices(pick(words)[0])),
    ]).flat();
    return texts.filter(isNonAscii).map((text) => iconv.encode(text, encoding));
  });
  const random = repeat(40 * rounds, () =>
    createHash('shake256', { outputLength: pick([20, 40, 80, 200]) })
      .update(String(randomBelow(1e9)))
      .digest(),
  );
  return [...doubleByte, ...random].map((bytes) => ({ bytes, encoding: undefined }));
}

function tableExamples(): Example[] {
  return tableCases(2, 1).map(({ bytes, encoding }) => ({ bytes, encoding }));
}

/**
 * Returns each picture of text art twice. The second copy has random characters inserted, because
 * real text art also uses a few letters and symbols as shapes.
 */
function artExamples(count: number): Example[] {
  return artCases(count, 1).flatMap(({ bytes, encoding }) => [
    ...exampleOf(decode(bytes, encoding), encoding),
    ...exampleOf(insertRandomCharacters(decode(bytes, encoding), encoding), encoding, {
      isDirty: true,
    }),
  ]);
}

export interface ExampleGroup {
  readonly examples: readonly Example[];
  /** How much each example counts when fitting the weights that rank the code pages. */
  readonly textWeight: number;
  /** How much each example counts when fitting the weights that give the confidence. */
  readonly doubtWeight: number;
}

/**
 * The weights of the groups were chosen by looking at the mistakes in the benchmark. The aim was
 * that a wrong guess is seldom sure.
 */
export function trainingExamples(): ExampleGroup[] {
  const groups: [examples: Example[], textWeight: number, doubtWeight: number][] = [
    [languageExamples(COMMON_PAIRINGS, 2, false), 1, 1.3],
    [languageExamples(UNKNOWN_LANGUAGE_PAIRINGS, 2, false), 0.7, 2.5],
    [languageExamples(RARE_PAGE_PAIRINGS, 1, true), 0.2, 0.07],
    [nameExamples(600), 0.7, 2],
    [sparse.nonWordExamples(600), 0, 0.8],
    [sparse.unusualPlacementExamples(400), 0, 0.8],
    [sparse.signExamples(800), 0, 0.1],
    [sparse.punctuationExamples(400), 1.5, 2],
    [sparse.literalExamples(500), 0.1, 0.2],
    [sparse.drawingExamples(400), 0.5, 0.7],
    [sparse.vowelMarkExamples(200), 0.3, 0.5],
    [unreadableExamples(8), 2, 5.5],
    [tableExamples(), 3, 9],
    [artExamples(60), 0.2, 0.3],
  ];
  return groups.map(([examples, textWeight, doubtWeight]) => ({
    examples,
    textWeight,
    doubtWeight,
  }));
}
