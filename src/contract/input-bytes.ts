// Checks the arguments that hold bytes, and gives access to those bytes.
import { isIntegerUpTo, wrongTypeError } from './arguments';
import { codedError } from './errors';

/** Input bytes. The elements of an ordinary array are not checked until `bytesIn` copies them. */
type ByteSource = Uint8Array | unknown[];

/** Returns a `Uint8Array` over the memory of a typed array, a `DataView` or a buffer. */
export function toView(value: unknown, name: string): Uint8Array {
  if (value instanceof Uint8Array) return value;
  try {
    // `instanceof ArrayBuffer` is false for a buffer from another realm, such as an iframe. The
    // `DataView` constructor accepts a buffer from any realm, and throws for every other value.
    const view = ArrayBuffer.isView(value) ? value : new DataView(value as ArrayBuffer);
    return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  } catch {
    throw wrongTypeError(name, 'a Uint8Array, another view or an ArrayBuffer', value);
  }
}

export function toByteSource(value: unknown): ByteSource {
  if (typeof value === 'string') {
    throw codedError(
      'ERR_INVALID_ARG_TYPE',
      'Expected bytes, but got a string: this text was already decoded. To get the bytes, read ' +
        "the source without an encoding, or use encode(text, 'latin1') on a binary string",
    );
  }
  return Array.isArray(value) ? value : toView(value, 'bytes');
}

/**
 * Throws `ERR_OUT_OF_RANGE` if `bytes` is now shorter than `length`. User code that runs during a
 * call, such as an error handler, can detach or shrink the input or the destination.
 */
export function requireLength(bytes: ByteSource, length: number, name: string): void {
  if (bytes.length >= length) return;
  throw codedError('ERR_OUT_OF_RANGE', `The ${name} was detached or shrunk during the call`);
}

/**
 * Returns the bytes from `start` up to `end`. For a `Uint8Array`, the result shares its memory. For
 * an ordinary array, the elements are checked and copied.
 */
export function bytesIn(source: ByteSource, start: number, end: number): Uint8Array {
  requireLength(source, end, 'input');
  if (!Array.isArray(source)) {
    return end - start === source.length ? source : source.subarray(start, end);
  }
  const bytes = new Uint8Array(end - start);
  for (let index = start; index < end; index++) {
    const byte = source[index];
    if (!isIntegerUpTo(byte, 255)) {
      throw wrongTypeError(`bytes[${index}]`, 'an integer from 0 to 255', byte);
    }
    bytes[index - start] = byte;
  }
  return bytes;
}

export function toBytes(value: unknown): Uint8Array {
  const source = toByteSource(value);
  return bytesIn(source, 0, source.length);
}
