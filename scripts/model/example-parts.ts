// The text and the helpers from which the training examples are made. The text comes from Debian's
// libgtk2.0-common and iso-codes, so it is new to the letter statistics.
//
// All examples share one seeded random number generator. Making them in a different order would
// give different examples, and so different weights.
import { existsSync, readFileSync } from 'node:fs';
import { decode, encode, getCodec } from '../../src/index';
import { readGettextMessages } from '../gettext';
import { seededRandom } from '../random';
import { DJANGO } from './corpus';

export interface Example {
  readonly bytes: Uint8Array;
  /** The right code page. It is `undefined` for double-byte text and for binary data. */
  readonly encoding: string | undefined;
  /** Whether all built-in code pages are candidates, and not only the code pages in common use. */
  readonly triesCatalogue?: boolean;
  /** Whether random characters were inserted. Such an example trains only the doubt weights. */
  readonly isDirty?: boolean;
  /** Whether the text has no words, so that taking it for double-byte text is no mistake. */
  readonly mayGetNoGuess?: boolean;
}

/** Code pages to pick from at random. windows-1252 is repeated, so that it is picked more often. */
export const EVERYDAY_PAGES: string[] =
  'windows-1252 windows-1252 windows-1252 iso-8859-15 cp850 cp437 macintosh windows-1250 iso-8859-2 cp852 windows-1254 windows-1257'.split(
    ' ',
  );
/** The gettext catalogues that supply the text. English is taken from the first two only. */
const CATALOGUES = ['gtk20', 'gtk20-properties', 'iso_3166-1', 'iso_3166-2'];

export const randomBelow: (limit: number) => number = seededRandom(1250);

export function pick<Item>(items: readonly Item[]): Item {
  return items[randomBelow(items.length)];
}

export function repeat<Item>(count: number, make: () => Item): Item[] {
  return Array.from({ length: count }, make);
}

/** Returns the translated messages of a locale. For `en`, it returns the originals. */
export function messagesIn(locale: string): string[] {
  const folder = `/usr/share/locale/${locale === 'en' ? 'de' : locale}/LC_MESSAGES`;
  if (!existsSync(`${folder}/gtk20.mo`))
    throw new Error('The model needs the packages that .ci/run lists');
  return CATALOGUES.slice(0, locale === 'en' ? 2 : undefined)
    .map((name) => `${folder}/${name}.mo`)
    .filter((file) => existsSync(file))
    .flatMap((file) => readGettextMessages(file).slice(1, 1500))
    .map(([original, translation]) => String(locale === 'en' ? original : translation))
    .map((message) => message.split('\0')[0].replaceAll('_', '').normalize());
}

export const ENGLISH: string[] = messagesIn('en').filter((line) => /^[ -~]{30,}$/.test(line));
export const CODE: string[] = readFileSync(`${DJANGO}/utils/text.py`, 'latin1')
  .split('\n')
  .filter((line) => /^[ -~]{20,}$/.test(line));
export const PLACE_NAMES: string[] = JSON.parse(
  readFileSync('/usr/share/iso-codes/json/iso_3166-2.json', 'utf8'),
)['3166-2'].map(({ name }: { name: string }) => name);

export const isNonAscii = (text: string): boolean => /[^\t\n\r -~]/.test(text);
export const capitalized = (word: string): string => word[0].toUpperCase() + word.slice(1);

/** Returns `text` as one example, or as none if its bytes decode to ASCII characters only. */
export function exampleOf(text: string, encoding: string, flags?: Partial<Example>): Example[] {
  const bytes = encode(text, encoding, { normalize: true, errors: 'ignore' });
  return isNonAscii(decode(bytes, encoding)) ? [{ bytes, encoding, ...flags }] : [];
}

/** Returns a code page's non-ASCII letters and symbols below U+2500, where box drawing starts. */
export function charactersOf(encoding: string): string[] {
  return getCodec(encoding)
    .table.map((codePoint) => String.fromCodePoint(codePoint ?? 0))
    .filter((char) => char > '\xa0' && char < '\u2500');
}
