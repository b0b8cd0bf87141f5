// Finds out how much input gives a certain amount of output, such as how much text fits in 10
// bytes. An engine does not report where each character begins. So this file converts shorter and
// shorter pieces of the input, until the output fits. A "step" is the result of converting a piece.
import type { Convert, Converted, Sequence, State } from './engine';

/** A position in a conversion, between two characters. */
export interface Cursor {
  /** The index in the input. */
  at: number;
  /** The length of the output so far. */
  length: number;
  state: State;
}

/**
 * Returns the smallest step from the cursor that reads some input or reports an error. It gives the
 * engine 1 byte or code unit, then 2, and so on. At `end`, it gives up and returns its last try.
 */
function smallestStep<Input extends Sequence, Output extends Sequence>(
  convert: Convert<Input, Output>,
  input: Input,
  { at, state }: Cursor,
  end: number,
  isLast: boolean,
): Converted<Output> {
  let stop = at;
  let step: Converted<Output>;
  do {
    stop++;
    step = convert(input, at, stop, state, isLast && stop === end);
  } while (!step.read && !step.invalid && stop < end);
  return step;
}

/**
 * Yields steps that convert only the start of `step`'s input, longest first. Even the smallest step
 * can hold two characters, because an engine may have to look ahead to finish a character. This
 * function cuts the input in two at each index, and converts the pieces separately. If their joined
 * output equals the output of `step`, it yields the step for the first piece.
 */
function* startsOf<Input extends Sequence, Output extends Sequence>(
  convert: Convert<Input, Output>,
  input: Input,
  { at, state }: Cursor,
  step: Converted<Output>,
): Iterable<Converted<Output>> {
  for (let split = at + step.read - 1; split > at; split--) {
    const first = convert(input, at, split, state, true);
    if (first.read < split - at) continue;
    const rest = convert(input, split, at + step.read, first.state, true);
    if ([...first.output, ...rest.output].join() === [...step.output].join()) yield first;
  }
}

/**
 * Converts as many whole characters as fit, starting at `cursor`. Returns the index in `input`
 * after the last of those characters.
 *
 * @param cursor - Where to start. This function advances the cursor, so that a later call with a
 * greater `maxLength` can continue from it. The cursor may stop a little before the returned index.
 * @param maxLength - The limit on the length of the output, including the initial `cursor.length`.
 * @param accept - Receives each step that fits, in order, and can return `false` to refuse it.
 */
export function endOfPrefix<Input extends Sequence, Output extends Sequence>(
  convert: Convert<Input, Output>,
  input: Input,
  cursor: Cursor,
  { end, isLast }: { readonly end: number; readonly isLast: boolean },
  maxLength: number,
  accept: (step: Converted<Output>) => boolean = () => true,
): number {
  const fits = (step: Converted<Output>): boolean =>
    step.read > 0 && cursor.length + step.output.length <= maxLength && accept(step);
  // Take large steps first. If a step's output does not fit, try again with half as much input.
  for (let window = end - cursor.at; window > 0 && cursor.at < end; ) {
    window = Math.min(window, Math.max(maxLength - cursor.length, 1));
    const stop = Math.min(cursor.at + window, end);
    const step =
      window > 1
        ? convert(input, cursor.at, stop, cursor.state, isLast && stop === end)
        : smallestStep(convert, input, cursor, end, isLast);
    if (fits(step)) {
      cursor.at += step.read;
      cursor.length += step.output.length;
      cursor.state = step.state;
      continue;
    }
    window >>= 1;
    if (window === 0)
      for (const start of startsOf(convert, input, cursor, step))
        if (fits(start)) return cursor.at + start.read;
  }
  return cursor.at;
}
