// Decoding with `errors: 'preserve'` turns each invalid byte into a lone surrogate, a "preserved
// byte". This file turns preserved bytes back into real bytes when a plug-in encodes.
//
// In a multi-byte encoding, whether a byte is invalid can depend on the bytes after it. If the text
// has been edited, a restored byte and the next byte could together form a valid character. That
// could swallow a quotation mark, for example. So a byte is restored only if it stays invalid.
import { PRESERVED_BYTE_BASE } from '../contract/error-modes';
import { closingBytes, type Encode, type Engine, joinBytes } from './engine';
import { repeating } from './repeat';

/**
 * A short piece of the text is encoded to test whether a preserved byte stays invalid. The piece
 * starts at that byte, and has at most this many code units.
 */
const CONTEXT_UNITS = 8;

function preservedByteAt(text: string, at: number): number | undefined {
  const byte = text.charCodeAt(at) - PRESERVED_BYTE_BASE;
  return byte >= 0 && byte <= 0xff ? byte : undefined;
}

/**
 * Returns the preserved bytes at the start of `context` that are safe to restore, if any. As a
 * test, it encodes `context` with every preserved byte restored, and then decodes the output. That
 * output must start with an invalid sequence that consists only of preserved bytes. If it does,
 * that sequence is the result. If not, the result is empty.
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
    // The test assumed the engine's initial state, so first write the bytes that reset the engine.
    const output = joinBytes([closingBytes(engine, state), bytes]);
    return { read: bytes.length, output, invalid: 0, state: undefined };
  };
  return repeating('encode()', encodePart, joinBytes);
}
