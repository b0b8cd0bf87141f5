// Applies the error modes when encoding: finds the replacement for an unmappable character, or
// builds the `EncodeError` for it.
import { requireString } from '../contract/arguments';
import { PRESERVED_BYTE_BASE } from '../contract/error-modes';
import type { ErrorPolicy } from '../contract/error-policy';
import { EncodeError, show, showCharacter } from '../contract/errors';
import type { UnmappableCharacter } from '../contract/handler-types';
import { adviceOnOptions } from '../contract/typos';
import {
  characterAt,
  clusterEnd,
  clusterStart,
  codePointIn,
  previousCharacterStart,
} from './clusters';
import { equivalentPrefix } from './normalize';
import type { Repertoire, Target } from './target';

/** Converts an index in a string, such as a chunk, to the position in the whole input. */
export type IndexMapper = (index: number) => number;

/** The part of `text` from `start` up to `end`. An error handler sees no text outside it. */
export interface TextRange {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly locate: IndexMapper;
}

/** Builds the object that an error handler receives for the unmappable character at `at`. */
function describeUnmappable(
  { name, repertoire }: Target,
  { text, start, end, locate }: TextRange,
  at: number,
): UnmappableCharacter {
  const char = characterAt(text, at, end);
  const problem: UnmappableCharacter & { repertoire?: string } = {
    encoding: name,
    index: locate(at),
    char,
    codePoint: codePointIn(text, at, end),
    before: at > start ? characterAt(text, previousCharacterStart(text, at, start), at) : '',
    after: characterAt(text, at + char.length, end),
  };
  if (repertoire?.characters !== undefined) problem.repertoire = repertoire.characters;
  return problem;
}

/** Returns the text that replaces the unmappable character at `at`, or `undefined` for none. */
export function replacementForCharacter(
  target: Target,
  { mode, handler, replacement }: ErrorPolicy,
  range: TextRange,
  at: number,
): string | undefined {
  if (handler)
    return requireString(handler(describeUnmappable(target, range, at)), "A handler's result");
  const isUnicode = !target.repertoire;
  const codePoint = codePointIn(range.text, at, range.end);
  return mode.forCharacter(codePoint, replacement ?? (isUnicode ? '\ufffd' : '?'), isUnicode);
}

export const NO_APPROXIMATION_ADVICE = 'It has no approximation for this character either';

function adviceFor(
  repertoire: Repertoire,
  { mode, handler }: ErrorPolicy,
  { text, start, end }: TextRange,
  at: number,
  refusedText: string | undefined,
): string {
  const codePoint = codePointIn(text, at, end);
  const isPreservedByte = repertoire.isUnassigned(codePoint - PRESERVED_BYTE_BASE);
  if (repertoire.has(codePoint) || (isPreservedByte && mode.preserves))
    return 'Its bytes and those of its neighbour would be read as another character';
  if (refusedText !== undefined && !mode.preserves)
    return `It cannot encode the replacement ${show(refusedText)} either. Choose another replacement`;
  // A user's handler always returns a replacement, so it would have set `refusedText`. This handler
  // must therefore be a built-in one, such as `transliterate`, that found no approximation.
  if (handler) return NO_APPROXIMATION_ADVICE;
  if (isPreservedByte) return "The character is a preserved byte. Set errors to 'preserve'";
  const baseStart = clusterStart(text, at, start);
  const charEnd = at + characterAt(text, at, end).length;
  const cluster = text.slice(baseStart, clusterEnd(text, charEnd, end));
  return equivalentPrefix(repertoire, cluster, charEnd - baseStart)
    ? 'It can encode an equivalent sequence, so set normalize to true'
    : "Use another encoding, or set errors to 'replace', 'html' or transliterate";
}

/**
 * Builds the error for the character at `at`, with advice on how to avoid it. `refusedText` is the
 * character's replacement, if there was one and the target could not encode it.
 */
export function unmappableError(
  { name, repertoire }: Target,
  policy: ErrorPolicy,
  range: TextRange,
  at: number,
  refusedText: string | undefined,
): EncodeError {
  const codePoint = codePointIn(range.text, at, range.end);
  const index = range.locate(at);
  const advice =
    adviceOnOptions(policy.given, repertoire ? ['errors', 'normalize'] : ['errors']) ??
    (repertoire
      ? adviceFor(repertoire, policy, range, at, refusedText)
      : `Set errors to 'replace' with a well-formed replacement${policy.mode.preserves ? '' : ", or to 'preserve'"}`);
  const character = `${repertoire ? '' : 'the lone surrogate '}${showCharacter(codePoint)}`;
  return new EncodeError(`${name} cannot encode ${character} at index ${index}. ${advice}`, {
    encoding: name,
    index,
    codePoint,
  });
}
