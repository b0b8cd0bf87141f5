// Decoding with `errors: 'preserve'` turns each invalid byte into a lone surrogate, a "preserved
// byte". This file turns those back into bytes when a plug-in encodes.
//
// In a multi-byte encoding, whether a byte is invalid can depend on the bytes after it. If the text
// has been edited, a preserved byte could form a character with the next byte, and so make that
// byte, perhaps a quotation mark, vanish. So a byte is restored only if it would still be invalid.
import { PRESERVED_BYTE_BASE } from '../contract/error-modes';
import { closingBytes, type Encode, type Engine, joinBytes } from './engine';
import { repeating } from './repeat';

/** To test whether a preserved byte stays invalid, this many code units are encoded from it on. */
const CONTEXT_UNITS = 8;

function preservedByteAt(text: string, at: number): number | undefined {
  const byte = text.charCodeAt(at) - PRESERVED_BYTE_BASE;
  return byte >= 0 && byte <= 0xff ? byte : undefined;
}

/**
 * Returns the preserved bytes at the start of `context` that are safe to restore, which may be
 * none. It encodes `context` with all preserved bytes restored, and decodes the result. If that
 * starts with an invalid sequence made only of preserved bytes, those bytes are safe.
 */
function invalidSequenceOf({ decode }: Engine, encode: Encode, context: string): Uint8Array {
  const bytes: number[] = [];
  let preservedCount = 0;
  for (let at = 0; at < context.length; ) {
    const byte = preservedByteAt(context, at);
    if (byte === undefined) {
      const { read, output } = encode(context, at, context.length, undefined, true);
      if (!read) break;
      bytes.push(...output);
      at += read;
    } else {
      if (at++ === preservedCount) preservedCount++;
      bytes.push(byte);
    }
  }
  const { read, invalid } = decode(Uint8Array.from(bytes), 0, bytes.length, undefined, true);
  return Uint8Array.from(read || invalid > preservedCount ? [] : bytes.slice(0, invalid));
}

/** Returns a version of `encode` that also restores preserved bytes. */
export function restoringBytes(engine: Engine, encode: Encode): Encode {
  const encodePart: Encode = (text, start, end, state, isLast) => {
    if (preservedByteAt(text, start) === undefined) {
      const result = encode(text, start, end, state, isLast);
      const isAtByte = result.invalid && preservedByteAt(text, start + result.read) !== undefined;
      return isAtByte ? { ...result, invalid: 0 } : result;
    }
    const context = text.slice(start, Math.min(start + CONTEXT_UNITS, end));
    const mustWait = !isLast && context.length < CONTEXT_UNITS;
    const bytes = invalidSequenceOf(engine, encode, context);
    if (mustWait || !bytes.length)
      return { read: 0, output: bytes.subarray(0, 0), invalid: mustWait ? 0 : 1, state };
    // The bytes were tested in the engine's initial state, so `closingBytes` must first reset it.
    const output = joinBytes([closingBytes(engine, state), bytes]);
    return { read: bytes.length, output, invalid: 0, state: undefined };
  };
  return repeating('encode()', encodePart, joinBytes);
}
