// Turns a function that converts only a part of its input into an engine's function.
import { codedError } from '../contract/errors';
import type { Convert, Sequence } from './engine';

/** The most input that a function may need before it reads any. It limits a stream's memory. */
const MAX_LOOKAHEAD = 1024;
/** A function is given at least this much input, if there is that much. */
export const MIN_WINDOW = 16;
/** A function is given this many times as much input as it has just read. */
export const WINDOW_GROWTH_FACTOR = 8;

/**
 * Calls `convertPart` until the input ends, is invalid, or cannot be converted without more.
 * `convertPart` may look at all that it is given and still read little, so it is given only a few
 * times what it read last. That keeps the time linear.
 *
 * @param name - Names the function in the error for making no progress.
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
