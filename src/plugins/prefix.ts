// Finds out how much input gives a certain amount of output. An engine does not say where its
// characters begin, so this converts parts of valid input again.
import type { Convert, Converted, Sequence, State } from './engine';

/** A position in a conversion, between two characters. */
export interface Cursor {
  /** The index in the input. */
  at: number;
  /** The length of the output so far. */
  length: number;
  state: State;
}

/** Converts the shortest start of the input from which the engine reads anything. */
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
 * An engine may need a second character to know that the first is complete, and then converts both
 * in one `step`. Returns the ways to convert only a start of that step with the same output, the
 * longest first.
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
 * Returns the index after the most characters whose output has a length of at most `maxLength`.
 *
 * @param cursor - Where to start. It is moved near the result, for a call with a greater length.
 * @param accept - Receives each piece of output in order, and can return `false` to refuse it.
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
  // Take large steps first, and halve a step that gives too much.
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
