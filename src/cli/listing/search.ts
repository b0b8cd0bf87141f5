// `--list WORD...`: finds the encodings whose labels, description or languages match some words.

import { labelKeys, UNICODE_NAMES } from '../../contract/labels';
import {
  languageName,
  languagesWrittenBy,
  modelTagsOf,
  RARE_USAGE,
  usageOf,
} from '../../detection/index';
import { Memo } from '../../page/memo';
import { builtin } from '../../registry/builtin';
import { codecOf } from '../../registry/directory';
import { isSupported } from '../../transcoding/any-encoding';
import { formatOf } from '../../transcoding/format-lookup';
import { Failure } from '../failure';

/**
 * A search for a language finds every code page that can write that language. If a code page was
 * designed for other languages, its score is divided by this number.
 */
const OTHER_LANGUAGE_DIVISOR = 50;
/**
 * An encoding's score is multiplied by this number if the search word is its label, such as
 * `macintosh`. `scorerFor` has other rules for a label that has a digit or matches a language.
 */
const LABEL_FACTOR = 2;

interface ListedEncoding {
  readonly name: string;
  readonly description: string;
  readonly aliases: readonly string[];
  /** The BCP 47 tags of the languages that the encoding can write. */
  readonly languages: readonly string[];
  /**
   * `'Cyrillic'` for a Cyrillic code page, and otherwise empty. It lets a search for "cyrillic"
   * find a code page whose description names only a language, such as Russian.
   */
  readonly script: string;
}

const languageNames = new Memo(languageName);

function allEncodings(): ListedEncoding[] {
  const codePages = builtin.entries.map((entry) => ({
    name: entry.name,
    description: entry.description ?? '',
    aliases: entry.aliases,
    languages: languagesWrittenBy(codecOf(entry).table),
    script: codecOf(entry).canEncode('Ж') ? 'Cyrillic' : '',
  }));
  const unicode = UNICODE_NAMES.map((name) => ({
    name,
    description: 'Unicode',
    aliases: [],
    languages: [],
    script: '',
  }));
  return [...unicode, ...codePages];
}

/** Tests whether `word` is a prefix of `text`, or of a word or number in `text`. Ignores case. */
function hasWord(text: string, word: string): boolean {
  const [key] = labelKeys(word);
  const parts = [text, ...(text.match(/\p{L}+|\d+/gu) ?? [])];
  return key !== '' && parts.some((part) => labelKeys(part)[0].startsWith(key));
}

/**
 * Returns a function that scores an encoding for the search word `word`. A score of 0 means no
 * match. Other scores are based on `weight`, which says how common the encoding is.
 */
function scorerFor(word: string): (encoding: ListedEncoding) => number {
  const selectedName = isSupported(word) ? formatOf(word).name : undefined;
  const tags = modelTagsOf(word);
  return ({ name, description, aliases, languages, script }) => {
    const { weight, homeLanguages } = usageOf(name) ?? RARE_USAGE;
    const isLabel = selectedName === name;
    // Only a label with a digit is sure to mean one encoding. A user who types the label `cyrillic`
    // or `uk` may mean the script or the language instead.
    if (isLabel && /\d/.test(word)) return Infinity;
    const language = languages.find(
      (tag) => tags.includes(tag) || (word.length > 3 && hasWord(languageNames.get(tag), word)),
    );
    if (language)
      return homeLanguages?.includes(language) === false ? weight / OTHER_LANGUAGE_DIVISOR : weight;
    if (isLabel) return LABEL_FACTOR * weight;
    // A two-letter search word would match the start of too many words. So treat it as a language
    // tag, such as `el`, and search the description for that language's name, such as "Greek".
    const isDescribed = /^[a-z]{2}$/i.test(word)
      ? tags.some((tag) => description.includes(languageNames.get(tag)))
      : [name, description, script, ...aliases].some((text) => hasWord(text, word));
    return isDescribed ? weight : 0;
  };
}

/** Returns a line for each encoding that matches all the words, the highest score first. */
export function searchEncodings(given: readonly string[]): string {
  const scorers = given
    .flatMap((text) => (builtin.find(text) ? text : text.trim().split(/\s+/)))
    .map(scorerFor);
  const matches = allEncodings()
    .map((encoding) => ({
      ...encoding,
      score: scorers.reduce((product, scoreOf) => product * scoreOf(encoding), 1),
    }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  if (!matches.length)
    throw new Failure(
      `No encoding matches '${given.join(' ')}'. To see them all, use --list alone.`,
    );
  const width = Math.max(...matches.map(({ name }) => name.length));
  return matches
    .map(({ name, description }) => `${`${name.padEnd(width)}  ${description}`.trimEnd()}\n`)
    .join('');
}
