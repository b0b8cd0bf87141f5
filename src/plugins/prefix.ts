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

/** Converts the shortest start of the input that can be converted by itself. */
function firstCharacter<Input extends Sequence, Output extends Sequence>(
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

  // An engine may need the second character to know that the first is complete, and then converts
  // both. Split them if that gives the same output.
  for (let split = at + 1; split < at + step.read; split++) {
    const first = convert(input, at, split, state, true);
    if (first.read < split - at) continue;
    const rest = convert(input, split, at + step.read, first.state, true);
    if ([...first.output, ...rest.output].join() === [...step.output].join()) return first;
  }
  return step;
}

/**
 * Moves `cursor` over as many whole characters as have at most `maxLength` units of output.
 *
 * @param accept - Receives each piece of output with the length so far and the state after it. It
 *   can return `false` to refuse the piece.
 */
export function advance<Input extends Sequence, Output extends Sequence>(
  convert: Convert<Input, Output>,
  input: Input,
  cursor: Cursor,
  { end, isLast }: { readonly end: number; readonly isLast: boolean },
  maxLength: number,
  accept: (step: Converted<Output>, length: number) => boolean = () => true,
): void {
  // Take large steps first, and halve a step that gives too much.
  for (let window = end - cursor.at; window > 0 && cursor.at < end; ) {
    window = Math.min(window, Math.max(maxLength - cursor.length, 1));
    const stop = Math.min(cursor.at + window, end);
    const step =
      window > 1
        ? convert(input, cursor.at, stop, cursor.state, isLast && stop === end)
        : firstCharacter(convert, input, cursor, end, isLast);
    const length = cursor.length + step.output.length;
    if (step.read && length <= maxLength && accept(step, length))
      Object.assign(cursor, { at: cursor.at + step.read, length, state: step.state });
    else window >>= 1;
  }
}
