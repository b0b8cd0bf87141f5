// The training text: Debian's unicode-cldr-core and python3-django, and half of each `udhr` text.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { messagesOf } from '../gettext';
import { halvesOf } from '../udhr';
import type { LanguageSpec } from './languages';

const CLDR = '/usr/share/unicode/cldr/common';
export const DJANGO = '/usr/lib/python3/dist-packages/django';

/** Stands for a message's placeholder, which is a word to the symbols beside it and none to a language. */
export const SOME_WORD = '\ufffc';

function readIfThere(path: string): string {
  return existsSync(path) ? readFileSync(path, 'utf8') : '';
}

/** Names of languages, countries, units and emoji, and the emoji's keywords. */
function cldrText(tag: string): string[] {
  const elements =
    /<(?:annotation|language|territory|month|day|displayName|relative)\b[^>]*>([^<]+)/g;
  return ['annotations', 'main'].flatMap((folder) =>
    Array.from(
      readIfThere(`${CLDR}/${folder}/${tag === 'nb' ? 'no' : tag}.xml`).matchAll(elements),
      (match) => match[1].replaceAll(' | ', '\n').replace(/\{\d\}/g, '12'),
    ),
  );
}

/** The translations in a gettext catalogue that differ from their originals; for English, those. */
function messagesIn(file: string, wantsOriginals: boolean): string[] {
  return messagesOf(file)
    .map((pair) => pair.map(String))
    .filter(([original, translation]) => original && original !== translation)
    .map((pair) =>
      pair[wantsOriginals ? 0 : 1]
        .replace(/<[^>]*>/g, '')
        .replace(/%(\(\w+\))?[df]/g, '12')
        .replace(/%(\(\w+\))?\w|\{\w*\}/g, SOME_WORD)
        .replaceAll('\0', '\n'),
    );
}

export function djangoText(tag: string): string[] {
  const apps = readdirSync(`${DJANGO}/contrib`)
    .sort()
    .map((app) => `contrib/${app}`);
  return ['conf', ...apps]
    .flatMap((app) =>
      ['django', 'djangojs'].map(
        (name) => `${DJANGO}/${app}/locale/${tag === 'en' ? 'de' : tag}/LC_MESSAGES/${name}.mo`,
      ),
    )
    .filter((file) => existsSync(file))
    .flatMap((file) => messagesIn(file, tag === 'en'));
}

/** Each source's text, and how much a word of it counts. Prose is scarce, and most like real files. */
export function corpusOf({ tag, declaration }: LanguageSpec): [text: string, weight: number][] {
  if (!existsSync(CLDR) || !existsSync(DJANGO)) {
    throw new Error('The model needs the packages that docs/contributing.md lists');
  }
  return [
    [cldrText(tag).join('\n'), 0.4],
    [djangoText(tag).join('\n'), 1],
    [halvesOf(declaration).training, 3],
  ];
}
