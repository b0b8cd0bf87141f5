// Provides the sample text for the benchmarks. By default, that is the Universal Declaration of
// Human Rights (UDHR). With `--text messages`, it is the translated messages of some installed
// programs, which have more punctuation and line breaks.
import { existsSync } from 'node:fs';
import iconv from 'iconv-lite';
import { readGettextMessages } from '../gettext';
import { udhrText } from '../udhr';
import { buildTexts, PAGE_BY_LANGUAGE } from './inputs';
import { Timer } from './timer';

/**
 * Says where to find sample text in each language. `udhr` identifies a translation of the
 * Universal Declaration of Human Rights. `locale` selects the translated messages of
 * installed programs, such as bash and grep.
 */
const LANGUAGE_CODES = {
  russian: { udhr: 'rus', locale: 'ru' },
  greek: { udhr: 'ell_monotonic', locale: 'el' },
  french: { udhr: 'fra', locale: 'fr' },
  german: { udhr: 'deu_1996', locale: 'de' },
  // English has no message files of its own. The German files contain the English original of each
  // message, so they are used instead.
  english: { udhr: 'eng', locale: 'de' },
  thai: { udhr: 'tha', locale: 'th' },
};
const MESSAGE_PROGRAMS = ['apt', 'bash', 'dpkg', 'glib20', 'grep'];

export type SampleLanguage = keyof typeof LANGUAGE_CODES;

function readMessageLines(language: SampleLanguage): string[] {
  const { locale } = LANGUAGE_CODES[language];
  const files = MESSAGE_PROGRAMS.map(
    (name) => `/usr/share/locale/${locale}/LC_MESSAGES/${name}.mo`,
  );
  // The first entry of each file is its header, not a message.
  const messages = files.filter(existsSync).flatMap((file) => readGettextMessages(file).slice(1));
  if (!messages.length) throw new Error(`There are no messages such as ${files[0]}`);
  // A NUL character separates the plural forms of a message.
  return messages.flatMap(([original, translation]) =>
    String(language === 'english' ? original : translation).split(/[\n\0]/),
  );
}

function readUdhrLines(language: SampleLanguage): string[] {
  // The code pages cannot encode U+2010 HYPHEN, so replace it with the ASCII hyphen.
  return udhrText(LANGUAGE_CODES[language].udhr).replaceAll('\u2010', '-').split('\n');
}

const linesCache = new Map<SampleLanguage, string[]>();

/**
 * Returns the non-empty lines of sample text that the language's code page can encode.
 * For English, it returns only lines that are entirely ASCII.
 */
export function sampleLines(language: SampleLanguage): string[] {
  const cached = linesCache.get(language);
  if (cached) return cached;
  const page = { ...PAGE_BY_LANGUAGE, thai: 'windows-874' }[language];
  const isEncodable = (line: string): boolean =>
    language === 'english'
      ? /^[\t -~]+$/.test(line)
      : /^[^\ufffd]+$/.test(line) && iconv.decode(iconv.encode(line, page), page) === line;
  const readLines = Timer.parse().text === 'messages' ? readMessageLines : readUdhrLines;
  const lines = readLines(language).filter(isEncodable);
  linesCache.set(language, lines);
  return lines;
}

/** Returns `count` sample texts in the language, each `length` characters long. */
export function sampleTexts(language: SampleLanguage, length: number, count = 1): string[] {
  return buildTexts(sampleLines(language), length, count);
}

/** Replaces the last two of every 5,000 UTF-16 code units with an emoji, which keeps the length. */
export function withEmoji(text: string): string {
  return text.replace(/(.{4998})../gs, '$1😀');
}
