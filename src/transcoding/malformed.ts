// Applies the error mode to a malformed sequence of bytes, for every format.
import { replacementForByte } from '../codec/decode';
import type { ErrorPolicy } from '../contract/error-policy';
import type { Decoder } from './format';

interface MalformedSequence {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly end: number;
  /** The offset of `bytes` in the whole input. */
  readonly origin: number;
  /** Whether the sequence is a character that the end of the input has cut short. */
  readonly isCut: boolean;
}

/**
 * Finds the replacement text for a malformed sequence, and calls `write` for each non-empty piece
 * of that text. `write` also gets the input offset of the bytes that the piece replaces. In an
 * error mode such as `'strict'`, this function throws instead.
 */
export function replaceMalformed(
  decoder: Decoder,
  { bytes, start, end, origin, isCut }: MalformedSequence,
  policy: ErrorPolicy,
  write: (text: string, index: number) => void,
): void {
  const { mode } = policy;
  const preserved = mode.preserves && decoder.preserve?.(bytes.subarray(start, end));
  if (preserved) {
    write(preserved, origin + start);
    return;
  }
  const { name, page } = decoder.format;
  const cause = isCut ? 'starts an incomplete character in' : 'is malformed in';
  // 'replace' and 'ignore' apply once to the sequence. 'preserve' and handlers apply to each byte.
  const stop = mode.isUniform ? start + 1 : end;
  for (let at = start; at < stop; at++) {
    const problem = { encoding: name, index: origin + at, byte: bytes[at] };
    const text = replacementForByte(problem, policy, page ? undefined : cause);
    if (text) write(text, problem.index);
  }
}
