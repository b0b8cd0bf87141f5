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
/** How many times `Buffer.from` has been called since `lastUtf8Call` was set. */
let callsSinceUtf8 = 0;

/**
 * Watches every `Buffer.from` call, so that `throwIfDenoSentUtf8` can tell whether Deno's
 * `spawnSync` has just encoded its input as UTF-8. Deno does that with `Buffer.from(string)`, so
 * this function saves the stack of each such call.
 */
export function recordBufferFromCall(value: unknown, label: unknown): void {
  callsSinceUtf8++;
  if (typeof value !== 'string' || label !== undefined || !IS_DENO) return;
  lastUtf8Call = new Error();
  callsSinceUtf8 = 0;
}

/**
 * Throws if Deno's `spawnSync` has just sent its input as UTF-8, although the user asked for the
 * encoding `label`. The hooked `buf.toString` calls this function, so the error is thrown when
 * `spawnSync` decodes the output of the child process.
 */
export function throwIfDenoSentUtf8(label: unknown): void {
  const recentCall = callsSinceUtf8 <= MAX_OUTPUT_BUFFERS ? lastUtf8Call : undefined;
  lastUtf8Call = undefined;
  // `normalizeInput` is the function inside Deno that encodes the input of `spawnSync`.
  if (recentCall?.stack?.includes('normalizeInput (ext:'))
    throw codedError('ERR_INVALID_ARG_VALUE', `The input was sent as UTF-8, not as ${label}`);
}
