// Works out which of the detector's languages a code page can write. The command's `--list` and the
// documentation's list of code pages show the result. Detection itself does not use this file.
import type { Table } from '../../contract/types';
import { cachedFor } from '../../page/memo';
import { characters, MAX_INCIDENTAL_LETTERS } from './characters';
import { LANGUAGES } from './data';
import { digitAt, type PackedLanguage, RARITY_STEP } from './format';
import { model } from './languages';

/**
 * A letter is common in a language if it makes up at least this share of the language's text. To
 * write the language, a code page needs only the common letters. It may lack rare letters, such as
 * œ in French or the letters of foreign names.
 */
const MIN_LETTER_SHARE = 0.0006;

/** Returns a language's common letters, such as `e` and `é`. Combining marks are not letters. */
const usualLettersOf = /* @__PURE__ */ cachedFor(
  ({ letters, rarities }: PackedLanguage): string[] => {
    const isUsual = (at: number): boolean =>
      Math.exp(-RARITY_STEP * digitAt(rarities, at)) >= MIN_LETTER_SHARE;
    return [...letters].filter((letter, at) => /\p{L}/u.test(letter) && isUsual(at));
  },
);

/** Returns the BCP 47 tags of the languages that `table` can write. Letter case is ignored. */
export function languagesWrittenBy(table: Table): string[] {
  const all = table.flatMap((codePoint) => (codePoint === null ? [] : characters.get(codePoint)));
  const present = new Set(all.map(({ letterId }) => letterId));
  // A code page for a non-Latin script usually has A to Z too. It is still not listed for any
  // Latin-script language, because nobody looks for a Cyrillic code page under English.
  const isForOtherScript =
    all.filter((each) => each.isNonLatinLetter).length > MAX_INCIDENTAL_LETTERS;
  const { letterIds } = model();
  const written = LANGUAGES.filter((language) => {
    const letters = usualLettersOf(language);
    if (language.tag === 'und' || (isForOtherScript && letters.includes('a'))) return false;
    return letters.every((letter) => present.has(letterIds.get(letter) as number));
  });
  return [...new Set(written.map(({ tag }) => tag))];
}

/** Returns the English name of a language, such as "Czech" for the BCP 47 tag `cs`. */
export function languageName(tag: string): string {
  return new Intl.DisplayNames('en', { type: 'language' }).of(tag) ?? tag;
}
