// Turns a function that may convert only the start of its input, such as one character, into an
// engine's function, which converts all that it can. The "window" is the input of one call.
import { codedError } from '../contract/errors';
import type { Convert, Sequence } from './engine';

/** To limit buffering, reading nothing from more than this many bytes or code units is an error. */
const MAX_LOOKAHEAD = 1024;
/** The smallest window, in bytes or code units, unless less input remains. */
export const MIN_WINDOW = 16;
/** The next window is this many times as long as what the last call has read. */
export const WINDOW_GROWTH_FACTOR = 8;

/**
 * Returns a function that calls `convertPart` until the input ends, is invalid, or cannot be
 * converted until more arrives. `convertPart` may process its whole window and still read little.
 * Passing all the remaining input each time would then take quadratic time, so after the first
 * call, the window depends on how much was read.
 *
 * @param name - What the error message calls `convertPart`, if that function makes no progress.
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
