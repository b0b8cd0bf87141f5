// Reads, writes and validates one UTF-8 sequence at a time, in JavaScript.

export function utf8Size(codePoint: number): number {
  return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
}

/**
 * Writes `codePoint` as UTF-8 into `bytes` at `start`, and returns the index after the sequence. A
 * surrogate is not replaced: it is written as three bytes, although that is not well-formed UTF-8.
 */
export function writeUtf8(codePoint: number, bytes: Uint8Array, start: number): number {
  const size = utf8Size(codePoint);
  // The low byte of `0xf00 >> size` is the lead byte's prefix: C0, E0 or F0 for size 2, 3 or 4.
  bytes[start] = size === 1 ? codePoint : (0xf00 >> size) | (codePoint >> (6 * (size - 1)));
  for (let index = 1; index < size; index++) {
    bytes[start + index] = 0x80 | ((codePoint >> (6 * (size - 1 - index))) & 0x3f);
  }
  return start + size;
}

/** Returns the code point of the `size` bytes at `start`, which `measureUtf8` has validated. */
export function readUtf8(bytes: Uint8Array, start: number, size: number): number {
  let codePoint = size === 1 ? bytes[start] : bytes[start] & (0x7f >> size);
  for (let index = 1; index < size; index++)
    codePoint = (codePoint << 6) | (bytes[start + index] & 0x3f);
  return codePoint;
}

export function isContinuationByte(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/**
 * Validates the UTF-8 sequence that starts at `bytes[at]`. The result is one of these:
 * - A positive number is the size in bytes of a well-formed sequence.
 * - 0 means that the sequence is valid so far, but is truncated by `end`.
 * - A negative number `-n` means an error that is `n` bytes long. For example, E2 82 41 gives -2,
 *   because E2 82 is an unfinished sequence. A byte that cannot start a sequence gives -1.
 *
 * An encoded surrogate is always an error. If `keepsSurrogatesWhole` is true, its three bytes count
 * as one error, and the result is -3. Otherwise, each of its bytes is a separate error.
 */
export function measureUtf8(
  bytes: Uint8Array,
  at: number,
  end: number,
  keepsSurrogatesWhole: boolean,
): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return -1;
  const size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  // The limits on the second byte reject overlong sequences, surrogates, and code points above
  // U+10FFFF.
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed && !keepsSurrogatesWhole ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  for (let read = 1; read < size; read++) {
    if (at + read === end) return 0;
    const byte = bytes[at + read];
    if (read === 1 ? byte < lowest || byte > highest : !isContinuationByte(byte)) return -read;
  }
  return lead === 0xed && bytes[at + 1] > 0x9f ? -3 : size;
}
