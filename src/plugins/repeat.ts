// An engine must convert as much of its input as it can. Some functions convert less in one call,
// perhaps only one character. This file calls such a function repeatedly, so that an engine can use
// it. The "window" is the piece of input that one call receives.
import { codedError } from '../contract/errors';
import type { Convert, Sequence } from './engine';

/**
 * If a call gets more than this many bytes or code units and reads none of them, an error is
 * thrown. Without this limit, a stream could buffer input forever.
 */
const MAX_LOOKAHEAD = 1024;
/** The smallest window, in bytes or code units, unless less input remains. */
export const MIN_WINDOW = 16;
/** If a call reads `n` bytes or code units, the next window's length is `n` times this factor. */
export const WINDOW_GROWTH_FACTOR = 8;

/**
 * Returns a function that calls `convertPart` repeatedly. It stops at the end of the input, at an
 * error, or when `convertPart` needs input that has not arrived yet.
 *
 * Only the first call is given all the input. Later windows are sized by how much the previous call
 * read. `convertPart` may process its whole window and yet read only one character, so passing all
 * the remaining input each time could take quadratic time.
 *
 * @param name - The name of `convertPart` in the error that is thrown if it makes no progress.
 * @param join - Concatenates the outputs.
 */
export function repeating<Input extends Sequence, Output extends Sequence>(
  name: string,
  convertPart: Convert<Input, Output>,
  join: (parts: Output[]) => Output,
): Convert<Input, Output> {
  return (input, start, end, initialState, isLast) => {
    const parts: Output[] = [];
    let [at, state, invalid, window] = [start, initialState, 0, end - start];
    while (at < end && !invalid) {
      const stop = Math.min(at + window, end);
      const part = convertPart(input, at, stop, state, isLast && stop === end);
      if (part.read || part.invalid) {
        parts.push(part.output);
        at += part.read;
        ({ state, invalid } = part);
        window = Math.max(WINDOW_GROWTH_FACTOR * part.read, MIN_WINDOW);
      } else if (stop - at > MAX_LOOKAHEAD || (isLast && stop === end)) {
        const where = stop - at > MAX_LOOKAHEAD ? `in ${stop - at} units of` : 'at the end of the';
        throw codedError(
          'ERR_INVALID_RETURN_VALUE',
          `${name} made no progress ${where} input. It must read something, or report a problem`,
        );
      } else if (stop === end) {
        break;
      } else {
        window *= 2;
      }
    }
    return { read: at - start, output: join(parts), invalid, state };
  };
}
