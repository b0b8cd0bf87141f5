import { requireString, toFlag, toOptions } from '../contract/arguments';
import { codedError, show } from '../contract/errors';
import { Memo } from '../page/memo';
import { RULES_BY_LANGUAGE } from './languages';
import { createTransliterateHandler, type Transliterate, transliterate } from './transliterate';

/**
 * Matches the general syntax of a BCP 47 language tag: a language code and optional subtags.
 * A private tag starts with `x-` instead of a language code, and some legacy tags start with `i-`.
 */
const LANGUAGE_TAG = /^([a-z]{2,8}|[ix](?=-))(-[a-z\d]{1,8})*$/i;

/** Returns a cache of handlers by language code. The code `''` stands for no specific language. */
function createHandlerCache(isStrict: boolean): Memo<string, Transliterate> {
  return new Memo((language: string) => {
    if (language) return createTransliterateHandler(RULES_BY_LANGUAGE[language](), isStrict);
    return isStrict ? createTransliterateHandler({}, true) : transliterate;
  });
}

const lenientHandlers = /* @__PURE__ */ createHandlerCache(false);
const strictHandlers = /* @__PURE__ */ createHandlerCache(true);

/**
 * Returns an error handler that works like `transliterate`, but prefers the conventions of a
 * language. There are rules for `be`, `bg`, `da`, `de`, `mk`, `nb`, `nn`, `no`, `sr` and `uk`.
 *
 * @example
 * const errors = transliterator({ language: 'de' });
 * encode('Grüße', 'ascii', { errors }); // The bytes of 'Gruesse'
 *
 * @param options - The language, and whether a missing approximation is an error.
 * @returns A handler for the `errors` option. That is `transliterate` itself if `strict` is not set
 * and the language has no rules of its own.
 * @throws `ERR_INVALID_ARG_TYPE` if `options` or one of its fields has the wrong type.
 * @throws `ERR_INVALID_ARG_VALUE` if `language` is not a well-formed BCP 47 tag.
 */
export function transliterator(options?: {
  /**
   * The language of the text as a BCP 47 tag, such as `'uk'` or `'de-AT'`. Only the part
   * before the first hyphen is used.
   */
  language?: string | undefined;
  /**
   * If `true`, the conversion throws where `transliterate` would write `?` for lost text: an
   * `EncodeError` for a character, or a `DecodeError` for an invalid byte. The default is `false`.
   */
  strict?: boolean | undefined;
}): Transliterate {
  const { language = 'und', strict } = toOptions(options);
  const tag = requireString(language, 'language');
  if (!LANGUAGE_TAG.test(tag)) {
    throw codedError(
      'ERR_INVALID_ARG_VALUE',
      `language must be a BCP 47 tag such as 'uk' or 'de-AT', not ${show(tag)}`,
    );
  }
  const code = tag.split('-')[0].toLowerCase();
  const handlers = toFlag(strict, 'strict', false) ? strictHandlers : lenientHandlers;
  return handlers.get(Object.keys(RULES_BY_LANGUAGE).includes(code) ? code : '');
}
