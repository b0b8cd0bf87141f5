// Checks that the speed holds in special situations: unusual tables, frequent changes of code page,
// a small range of a huge buffer, and non-default options. Also times `transcode` to UTF-8.
import iconv from 'iconv-lite';
import { seededRandom } from '../random';
import type { Comparison, Implementation } from './comparison';
import { CYRILLIC_PAGE, inputCountFor, MIB, SIZES } from './inputs';
import { bytepage } from './library';
import { DIRECTIONS, type Direction } from './matrix-cell';
import { reportComparison } from './measure';
import { type SampleLanguage, sampleTexts } from './prose';

const { decode, encode, transcode } = bytepage;

/**
 * Compares bytepage's speed on `page` with its speed on windows-1251. In windows-1251, consecutive
 * bytes map to consecutive Russian letters. The comparison shows whether a code page without such a
 * regular order is slower.
 */
function versusOrderedPage(
  direction: Direction,
  size: number,
  language: SampleLanguage,
  page: string,
): Comparison {
  const implementationFor = (texts: string[], label: string): Implementation => {
    const bytes = texts.map((text) => encode(text, label));
    return direction === 'decode'
      ? (at) => decode(bytes[at], label)
      : (at) => encode(texts[at], label);
  };
  const inputCount = inputCountFor(size);
  const implementations = {
    [page]: implementationFor(sampleTexts(language, size, inputCount), page),
    [CYRILLIC_PAGE]: implementationFor(sampleTexts('russian', size, inputCount), CYRILLIC_PAGE),
  };
  return { bytesPerCall: size, inputCount, implementations };
}

/** Defines the code page `shuffled`, which has the entries of windows-1251 in a random order. */
function defineShuffledPage(): void {
  const randomBelow = seededRandom(1251);
  const { table } = bytepage.getCodec(CYRILLIC_PAGE);
  const remaining = [...table];
  bytepage.defineEncoding(
    'shuffled',
    Array.from(table, () => remaining.splice(randomBelow(remaining.length), 1)[0]),
  );
}

/** Times code pages whose letters are not in Unicode order, on inputs of 4 KiB or more. */
async function runUnorderedPages(): Promise<void> {
  defineShuffledPage();
  const languageByPage = { 'koi8-r': 'russian', cp273: 'german', shuffled: 'russian' } as const;
  const sizes = Object.entries(SIZES).filter(([, size]) => size >= 4096);
  for (const [page, language] of Object.entries(languageByPage)) {
    for (const direction of DIRECTIONS) {
      for (const [sizeName, size] of sizes) {
        await reportComparison(`pages/${page}/${direction}/${sizeName}`, () =>
          versusOrderedPage(direction, size, language, page),
        );
      }
    }
  }
}

/**
 * Compares decoding 8 bytes of a 1 GiB buffer with decoding 8 bytes of a 20-byte buffer. Both
 * should take the same time.
 */
function rangeOfHugeBuffer(): Comparison {
  const huge = Buffer.alloc(2 ** 30, 'bytepage');
  const small = Buffer.from('a few bytepage bytes');
  // The calls decode 64 different 8-byte ranges. The ranges start this many bytes apart, so that
  // they are spread over most of the 1 GiB buffer.
  const stride = 16_000_008;
  return {
    bytesPerCall: 8,
    inputCount: 64,
    implementations: {
      'out of 1 GiB': (at) => decode(huge, 'cp437', at * stride, at * stride + 8),
      'out of 20 B': (at) => decode(small, 'cp437', at % 8, (at % 8) + 8),
    },
  };
}

/** Compares changing the code page on every call with staying on each code page for 256 calls. */
function switchingPages(direction: Direction, pageCount: number): Comparison {
  const text = 'Invoice 2048 of 12 May, paid in full. 4200';
  const pages = bytepage
    .listEncodings()
    .map(({ name }) => name)
    .filter((name) => bytepage.canEncode(text, name));
  const bytes = pages.map((page) => encode(text, page));
  const switching: Implementation =
    direction === 'decode'
      ? (at) => decode(bytes[at % pageCount], pages[at % pageCount])
      : (at) => encode(text, pages[at % pageCount]);
  // This makes the same calls as `switching`, but uses each code page 256 times in a row.
  const staying: Implementation = (at) => switching(at >> 8);
  return {
    bytesPerCall: text.length,
    inputCount: 256 * pageCount,
    implementations: { 'switching code pages': switching, 'staying on one code page': staying },
  };
}

/** Encodes text that has no unmappable character, to see whether an unused option costs time. */
function encodeWithEachOption(): Comparison {
  const texts = sampleTexts('russian', 65536, 8);
  const optionsByName = {
    strict: {},
    html: { errors: 'html' },
    handler: { errors: () => '' },
    normalize: { normalize: true },
  } as const;
  const implementations = Object.entries(optionsByName).map(([name, options]) => [
    name,
    (at: number) => encode(texts[at], CYRILLIC_PAGE, options),
  ]);
  return {
    bytesPerCall: texts[0].length,
    inputCount: texts.length,
    implementations: Object.fromEntries(implementations),
  };
}

function transcodeToUtf8(): Comparison {
  const texts = sampleTexts('russian', MIB, 4);
  const bytes = texts.map((text) => iconv.encode(text, CYRILLIC_PAGE));
  return {
    bytesPerCall: MIB,
    inputCount: texts.length,
    expected: (at) => Buffer.from(texts[at]),
    implementations: {
      bytepage: (at) => transcode(bytes[at], CYRILLIC_PAGE, 'utf-8'),
      'iconv-lite': (at) => Buffer.from(iconv.decode(bytes[at], CYRILLIC_PAGE)),
    },
  };
}

export async function runSpecialCases(): Promise<void> {
  await runUnorderedPages();
  for (const direction of DIRECTIONS) {
    await reportComparison(`200-pages/${direction}`, () => switchingPages(direction, 200));
  }
  await reportComparison('range', rangeOfHugeBuffer);
  await reportComparison('modes', encodeWithEachOption);
  await reportComparison('transcode', transcodeToUtf8);
}
