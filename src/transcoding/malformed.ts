// Applies the error mode to a malformed sequence of bytes, for every format.
import { replacementForByte } from '../codec/decode';
import type { ErrorPolicy } from '../contract/error-policy';
import type { Decoder } from './format';

/** A malformed sequence, which is the part of `bytes` from `start` up to `end`. */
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
 * Passes the text that replaces a malformed sequence to `write`, in non-empty pieces. Each comes
 * with the input offset of the bytes that it replaces. Throws if the policy gives no replacement.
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
  // A mode such as 'replace' applies once to the whole sequence, and a handler to every byte.
  const stop = mode.isUniform ? start + 1 : end;
  for (let at = start; at < stop; at++) {
    const problem = { encoding: name, index: origin + at, byte: bytes[at] };
    const text = replacementForByte(problem, policy, page ? undefined : cause);
    if (text) write(text, problem.index);
  }
}
