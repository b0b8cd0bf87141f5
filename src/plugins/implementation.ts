// Builds an engine from the user's `decode` and `encode` methods, and checks all that they return.
// Unlike an engine, such a method may modify its state, and may read only a part of its input. So
// each call gets a copy of the state, and the method is called repeatedly until it reads no more.
import { allocate } from '#platform';
import { characterBoundary } from '../codec/clusters';
import { isIntegerUpTo, wrongTypeError } from '../contract/arguments';
import { codedError, show } from '../contract/errors';
import type { MultiByteImplementation, MultiByteState } from '../contract/plugin-types';
import { LONE_SURROGATE } from '../transcoding/unicode-encoder';
import {
  type Decode,
  type Encode,
  type Engine,
  isByteList,
  joinBytes,
  NO_BYTES,
  type State,
  wholeCharacters,
} from './engine';
import { repeating } from './repeat';

/** Creates the error for a bad result. `method` names the user's method, as in `gsm's decode()`. */
function misbehaviour(method: string, expected: string, value: unknown): Error {
  return codedError('ERR_INVALID_RETURN_VALUE', `${method} must ${expected}, not ${show(value)}`);
}

/** Calls `run` with a copy of `state`. Returns the result of `run`, and the modified copy. */
function call(
  method: string,
  state: State,
  run: (state: MultiByteState) => unknown,
): [result: Record<string, unknown>, state: State] {
  const copy = { ...(state as MultiByteState) };
  const result = run(copy);
  if (typeof result !== 'object' || !result)
    throw misbehaviour(method, 'return an object with the field read', result);
  const fields = Object.entries(copy);
  for (const [field, value] of fields) {
    if (Object(value) === value)
      throw misbehaviour(method, `keep a primitive value in state.${field}`, value);
  }
  return [result as Record<string, unknown>, fields.length ? copy : undefined];
}

function toCount(method: string, field: string, value: unknown, max: number): number {
  if (isIntegerUpTo(value, max)) return value;
  throw misbehaviour(method, `return ${field} as an integer from 0 to ${max}`, value);
}

function checkedDecode(method: string, implementation: MultiByteImplementation): Decode {
  return (bytes, start, end, oldState, isLast) => {
    const [result, state] = call(method, oldState, (copy) =>
      implementation.decode(bytes.subarray(start, end), isLast, copy),
    );
    const read = toCount(method, 'read', result.read, end - start);
    const invalid = toCount(method, 'invalid', result.invalid ?? 0, end - start - read);
    const { text } = result;
    if (typeof text !== 'string' || LONE_SURROGATE.test(text))
      throw misbehaviour(method, 'return text as a string without lone surrogates', text);
    if (text && !read) throw misbehaviour(method, 'return no text if it reads nothing', text);
    return { read, output: text, invalid, state };
  };
}

/**
 * Wraps `decode` so that no text is lost at the end of a stream. The user's method may hold text
 * back in its state until it is called with `isLast` set. But a stream makes that final call only
 * if some bytes are still unread. So while text is held back, the wrapper leaves the last byte
 * unread. To detect held-back text, the wrapper decodes again with `isLast` set, and compares.
 */
function keepingLastByte(decode: Decode): Decode {
  return (bytes, start, end, state, isLast) => {
    const result = decode(bytes, start, end, state, isLast);
    if (isLast || result.state === undefined || start + result.read < end) return result;
    const { read, output } = decode(bytes, start, end, state, true);
    if (read === result.read && output === result.output) return result;
    return end - start > 1
      ? decode(bytes, start, end - 1, state, false)
      : { read: 0, output: '', invalid: 0, state };
  };
}

/** Validates and copies the bytes from the user's method, which may reuse its array later. */
function copyOfBytes(method: string, bytes: unknown): Uint8Array {
  if (!isByteList(bytes))
    throw misbehaviour(method, 'return bytes as a Uint8Array or an array', bytes);
  const wrong = Array.isArray(bytes) ? bytes.findIndex((byte) => !isIntegerUpTo(byte, 0xff)) : -1;
  if (wrong >= 0) throw misbehaviour(method, 'return bytes from 0 to 255', bytes[wrong]);
  const copy = allocate(bytes.length);
  copy.set(bytes as ArrayLike<number>);
  return copy;
}

/**
 * Wraps the user's `encode`, and validates its results. At the end of the output, the user's method
 * may be called with empty text and `isLast` set, to get any closing bytes. In every other call,
 * the text is not empty.
 */
function checkedEncode(method: string, implementation: MultiByteImplementation): Encode {
  return (source, start, end, oldState, isLast) => {
    const text = wholeCharacters(source, start, end, isLast);
    if (!text && !isLast) return { read: 0, output: NO_BYTES, invalid: 0, state: oldState };
    const [result, state] = call(method, oldState, (copy) =>
      implementation.encode?.(text, isLast, copy),
    );
    const { unmappable = false } = result;
    if (typeof unmappable !== 'boolean')
      throw misbehaviour(method, 'return unmappable as true or false', unmappable);
    const read = toCount(method, 'read', result.read, text.length);
    if (read && characterBoundary(text, read, text.length) > read)
      throw misbehaviour(method, 'read both halves of a surrogate pair', read);
    if (unmappable && read === text.length)
      throw misbehaviour(method, 'leave an unmappable character unread', read);
    const output = copyOfBytes(method, result.bytes);
    if (text && !read && output.length)
      throw misbehaviour(method, 'return 0 bytes if it reads nothing', output.length);
    // A call that reads no text has encoded nothing, so discard its changes to the state.
    return { read, output, invalid: Number(unmappable), state: read ? state : oldState };
  };
}

export function engineOfImplementation(name: string, given: MultiByteImplementation): Engine {
  if (given.encode !== undefined && typeof given.encode !== 'function')
    throw wrongTypeError("The implementation's encode", 'a function', given.encode);
  const [decodeName, encodeName] = [`${name}'s decode()`, `${name}'s encode()`];
  const encodePart = checkedEncode(encodeName, given);
  return {
    decode: repeating(decodeName, keepingLastByte(checkedDecode(decodeName, given)), (parts) =>
      parts.join(''),
    ),
    encode: given.encode && repeating(encodeName, encodePart, joinBytes),
    close: (state) => encodePart('', 0, 0, state, true).output,
  };
}
