// Finds out how much input gives a certain amount of output. An engine does not report where each
// character begins. So this file converts ever smaller parts of the input again, and measures their
// output. A "step" here is the result of one such call of the engine.
import type { Convert, Converted, Sequence, State } from './engine';

/** A position in a conversion, between two characters. */
export interface Cursor {
  /** The index in the input. */
  at: number;
  /** The length of the output so far. */
  length: number;
  state: State;
}

/** Converts the input from the cursor on, giving the engine just enough of it to read something. */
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
 * Yields steps that convert only the start of `step`, longest first. An engine may need to see a
 * second character to know that the first is complete, and then converts both in one step. This
 * function splits the step's input at each index, and keeps the splits that give the same output.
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
 * Finds the longest series of whole characters, from `cursor` on, that keeps the total length of
 * the output within `maxLength`. Returns the index in `input` after those characters.
 *
 * @param cursor - Where to start. This function moves it to the returned index or a little before
 * that, so that a later call with a greater `maxLength` can continue from there.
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
