// Creates the error handlers that transliterate, including the public `transliterate`.
import { groupHandlerFactories } from '../codec/group-handler';
import { NO_APPROXIMATION_ADVICE } from '../codec/replacements';
import type { Repertoire } from '../codec/target';
import { requireString, toOptions } from '../contract/arguments';
import { DecodeError, EncodeError, hex, showCharacter } from '../contract/errors';
import type { InvalidByte, UnmappableCharacter } from '../contract/handler-types';
import { cachedFor, Memo } from '../page/memo';
import { Approximator } from './approximator';
import { GroupTransliterator } from './group-transliterator';
import { hasRefusal, type LanguageRules, withQuestionMarks } from './rule';

/** An error handler that returns an approximation of an unmappable character. */
export type Transliterate = (problem: UnmappableCharacter | InvalidByte) => string;

/**
 * Returns a function that tests whether a text consists only of `characters`. If `characters` is
 * `undefined`, the function accepts printable ASCII and the line feed.
 */
function encodabilityIn(characters: string | undefined): (text: string) => boolean {
  if (characters === undefined) return (text) => /^[ -~\n]*$/.test(text);
  const encodable = new Set(characters);
  return (text) => [...text].every((char) => encodable.has(char));
}

function refusalError(problem: UnmappableCharacter | InvalidByte): Error {
  const { encoding, index } = problem;
  if ('byte' in problem) {
    const message = `Byte 0x${hex(problem.byte, 2)} at index ${index} is invalid in ${encoding}, so it cannot be transliterated`;
    return new DecodeError(message, problem);
  }
  const character = showCharacter(problem.char.codePointAt(0) as number);
  const message = `${encoding} cannot encode ${character} at index ${index}. ${NO_APPROXIMATION_ADVICE}`;
  return new EncodeError(message, problem);
}

/**
 * Creates an error handler for `language`. If `isStrict` is set, the handler throws instead of
 * returning `?`.
 *
 * The handler replaces one character or invalid byte at a time. Most encoders never call it. They
 * use the `GroupTransliterator` that is registered for the handler, which replaces whole groups.
 * Only an encoder for a Unicode encoding, such as UTF-8, calls the handler directly.
 */
export function createTransliterateHandler(
  language: LanguageRules,
  isStrict = false,
): Transliterate {
  const approximators = new Memo(
    (repertoire: string | undefined) => new Approximator(encodabilityIn(repertoire), language),
  );
  const handler: Transliterate = (problem) => {
    const given = toOptions(problem ?? null, 'problem');
    if ('byte' in given) {
      if (isStrict) throw refusalError(problem);
      return '?';
    }
    const [before, after] = [given.before, given.after].map((neighbour) =>
      typeof neighbour === 'string' ? neighbour : '',
    );
    const approximator = approximators.get(
      given.repertoire === undefined ? undefined : requireString(given.repertoire, 'repertoire'),
    );
    // Only the two adjacent characters are known. U+FFFD represents the unknown text beyond them.
    const approximation = approximator.approximateGroup(requireString(given.char, 'char'), {
      charBefore: () => before,
      charAfter: () => after,
      textBefore: () => before && `\ufffd${before}`,
      textAfter: () => after && `${after}\ufffd`,
    });
    if (isStrict && hasRefusal(approximation)) throw refusalError(problem);
    return withQuestionMarks(approximation);
  };
  const createGroupHandler = (repertoire: Repertoire): GroupTransliterator =>
    new GroupTransliterator(
      repertoire,
      new Approximator((text) => repertoire.canEncode(text), language),
      isStrict,
    );
  groupHandlerFactories.set(handler, cachedFor(createGroupHandler));
  return handler;
}

/**
 * An error handler that replaces each unmappable character with an approximation that the code page
 * can encode. Pass it as the `errors` option.
 *
 * It prefers a similar character from the code page itself, such as `ş` for `ș`. Otherwise it uses
 * Latin letters and ASCII symbols. As a last resort, it changes the case of a letter. A number or a
 * unit keeps its value (`10²³` becomes `10^23`), or gets a `?` where that is not possible.
 * Approximations may change between releases, so do not store the result as an identifier.
 *
 * Your own error handler can also call this function. It then sees only one character and the two
 * adjacent characters, so some approximations are less exact.
 *
 * @example
 * encode('Łódź, 1½ kg', 'ascii', { errors: transliterate }); // The bytes of 'Lodz, 1 1/2 kg'
 *
 * @param problem - The unmappable character or the invalid byte, as an error handler receives it.
 * @returns The approximation. It is `?` for an invalid byte, and for a character that has no
 *   approximation.
 * @throws `ERR_INVALID_ARG_TYPE` if `problem` is not an object with a `byte` or a string `char`.
 */
export const transliterate: Transliterate = /* @__PURE__ */ createTransliterateHandler({});
