// Keeps `extendBuffer` from hiding a problem in Deno's `spawnSync`.
//
// `spawnSync` sends a string input to the child process as UTF-8, whatever its `encoding` option
// says. It then decodes the child's output with `encoding`. Without `extendBuffer`, that decoding
// throws for the encodings that this package adds. With `extendBuffer` it would succeed, although
// the child has received the wrong bytes. This file detects that case, so that the call still
// throws.
import { codedError } from '../contract/errors';

const IS_DENO = 'Deno' in globalThis;

/**
 * Between encoding its input and decoding its output, `spawnSync` calls `Buffer.from` at most this
 * many times: once for stdout and once for stderr.
 */
const MAX_OUTPUT_BUFFERS = 2;

/** An error that stores the stack of the last `Buffer.from(string)` call without an encoding. */
let lastUtf8Call: Error | undefined;
/** The number of `Buffer.from` calls after the call that `lastUtf8Call` records. */
let callsSinceUtf8 = 0;

/**
 * Records the stack of a `Buffer.from(string)` call without an encoding on Deno, and counts the
 * calls after it. `throwIfDenoSentUtf8` uses this record to detect that `spawnSync` encoded its
 * input as UTF-8. The hooked `Buffer.from` calls this function with the arguments of every call.
 */
export function recordBufferFromCall(value: unknown, label: unknown): void {
  callsSinceUtf8++;
  if (typeof value !== 'string' || label !== undefined || !IS_DENO) return;
  lastUtf8Call = new Error();
  callsSinceUtf8 = 0;
}

/**
 * Throws if Deno's `spawnSync` has just encoded its input as UTF-8. Deno ignores the `encoding`
 * option for that input, so the child process has received the wrong bytes. The hooked
 * `buf.toString` calls this function before it decodes with `label`, an encoding that this package
 * adds.
 */
export function throwIfDenoSentUtf8(label: unknown): void {
  const recentCall = callsSinceUtf8 <= MAX_OUTPUT_BUFFERS ? lastUtf8Call : undefined;
  lastUtf8Call = undefined;
  // `normalizeInput` is the function inside Deno that encodes the input of `spawnSync`.
  if (recentCall?.stack?.includes('normalizeInput (ext:'))
    throw codedError('ERR_INVALID_ARG_VALUE', `The input was sent as UTF-8, not as ${label}`);
}
