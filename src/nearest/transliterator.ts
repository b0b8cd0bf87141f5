// Selects a transliterating error handler by language.
import { requireString, toOptions } from '../contract/arguments';
import { codedError, show } from '../contract/errors';
import { Memo } from '../page/memo';
import { RULES_BY_LANGUAGE } from './languages';
import { createTransliterateHandler, type Transliterate, transliterate } from './transliterate';

/**
 * Matches the general syntax of a BCP 47 language tag: a language code and optional subtags.
 * A private tag starts with `x-` instead of a language code, and some legacy tags start with `i-`.
 */
const LANGUAGE_TAG = /^([a-z]{2,8}|[ix](?=-))(-[a-z\d]{1,8})*$/i;

const handlersByLanguage = /* @__PURE__ */ new Memo((language: string) =>
  Object.keys(RULES_BY_LANGUAGE).includes(language)
    ? createTransliterateHandler(RULES_BY_LANGUAGE[language]())
    : transliterate,
);

/**
 * Returns an error handler that works like `transliterate`, but prefers the spelling rules of a
 * language. There are rules for `be`, `bg`, `da`, `de`, `mk`, `nb`, `nn`, `no`, `sr` and `uk`.
 *
 * @example
 * const errors = transliterator({ language: 'de' });
 * encode('Grüße', 'ascii', { errors }); // The bytes of 'Gruesse'
 *
 * @param options - Selects the language.
 * @returns A handler for the `errors` option. It is `transliterate` itself if no language is given,
 *   or if the language has no rules of its own.
 * @throws `ERR_INVALID_ARG_TYPE` if `options` is not an object, or `language` is not a string.
 * @throws `ERR_INVALID_ARG_VALUE` if `language` is not a well-formed BCP 47 tag.
 */
export function transliterator(options?: {
  /**
   * The language of the text as a BCP 47 tag, such as `'uk'` or `'de-AT'`. Only the part
   * before the first hyphen is used.
   */
  language?: string | undefined;
}): Transliterate {
  const { language = 'und' } = toOptions(options);
  const tag = requireString(language, 'language');
  if (!LANGUAGE_TAG.test(tag)) {
    throw codedError(
      'ERR_INVALID_ARG_VALUE',
      `language must be a BCP 47 tag such as 'uk' or 'de-AT', not ${show(tag)}`,
    );
  }
  return handlersByLanguage.get(tag.split('-')[0].toLowerCase());
}
