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

/** A code page is ranked this many times lower for a language that it was not designed for. */
const OTHER_LANGUAGE_DIVISOR = 50;
/** An encoding is ranked this many times higher for a label without a digit that selects it. */
const LABEL_FACTOR = 2;

interface ListedEncoding {
  readonly name: string;
  readonly description: string;
  readonly aliases: readonly string[];
  /** The BCP 47 tags of the languages that the encoding can write. */
  readonly languages: readonly string[];
  /** `'Cyrillic'` or empty. The description of a Cyrillic code page may name only a language. */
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

/** Returns `true` if `text`, one of its words, or one of its numbers starts with `word`. */
function hasWord(text: string, word: string): boolean {
  const [key] = labelKeys(word);
  const parts = [text, ...(text.match(/\p{L}+|\d+/gu) ?? [])];
  return key !== '' && parts.some((part) => labelKeys(part)[0].startsWith(key));
}

/**
 * Returns a function that says how well an encoding matches `word`: 0 if it does not match, and
 * otherwise how common the encoding is. For a label such as `latin1`, the encoding that it selects
 * gets `Infinity`.
 */
function scorerFor(word: string): (encoding: ListedEncoding) => number {
  const selectedName = isSupported(word) ? formatOf(word).name : undefined;
  const tags = modelTagsOf(word);
  return ({ name, description, aliases, languages, script }) => {
    const { weight, homeLanguages } = usageOf(name) ?? RARE_USAGE;
    const isLabel = selectedName === name;
    // A label without a digit, such as `cyrillic` or `uk`, is more likely an ordinary word.
    if (isLabel && /\d/.test(word)) return Infinity;
    const language = languages.find(
      (tag) => tags.includes(tag) || (word.length > 3 && hasWord(languageNames.get(tag), word)),
    );
    if (language)
      return homeLanguages?.includes(language) === false ? weight / OTHER_LANGUAGE_DIVISOR : weight;
    if (isLabel) return LABEL_FACTOR * weight;
    // Two letters count only as a language tag, because too many other words start with them.
    const isDescribed = /^[a-z]{2}$/i.test(word)
      ? tags.some((tag) => description.includes(languageNames.get(tag)))
      : [name, description, script, ...aliases].some((text) => hasWord(text, word));
    return isDescribed ? weight : 0;
  };
}

/** Returns a line for each encoding that matches all the words, the commonest first. */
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
