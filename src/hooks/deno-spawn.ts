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
 * The most `Buffer.from` calls that Deno's `spawnSync` makes after it has encoded the child
 * process's input, and before it decodes the output. It makes one call for stdout and one
 * for stderr.
 */
const MAX_OUTPUT_BUFFERS = 2;

/**
 * Records where `Buffer.from` was last called with a string and no encoding. Such a call
 * encodes the string as UTF-8. The `Error` is never thrown. It is created only for its
 * stack trace.
 */
let lastUtf8Call: Error | undefined;
/** How many times `Buffer.from` has been called since `lastUtf8Call` was set. */
let callsSinceUtf8 = 0;

/**
 * Call this function for every `Buffer.from` call. In Deno, it saves the call stack if
 * `Buffer.from` got a string and no encoding, which means UTF-8. `throwIfDenoSentUtf8`
 * later reads that stack, to see whether Deno's `spawnSync` has encoded its input as UTF-8.
 */
export function recordBufferFromCall(value: unknown, label: unknown): void {
  callsSinceUtf8++;
  if (typeof value !== 'string' || label !== undefined || !IS_DENO) return;
  lastUtf8Call = new Error();
  callsSinceUtf8 = 0;
}

/**
 * Throws if Deno's `spawnSync` has just sent its `input` string to the child process in the
 * wrong encoding. Deno always sends UTF-8, even if the user asked for the encoding `label`.
 *
 * This package's replacement for `buf.toString` calls this function. `spawnSync` uses
 * `buf.toString` to decode the child's output, so the error comes out of the `spawnSync`
 * call.
 */
export function throwIfDenoSentUtf8(label: unknown): void {
  const recentCall = callsSinceUtf8 <= MAX_OUTPUT_BUFFERS ? lastUtf8Call : undefined;
  lastUtf8Call = undefined;
  // `normalizeInput` is the function inside Deno that encodes the input of `spawnSync`.
  if (recentCall?.stack?.includes('normalizeInput (ext:'))
    throw codedError('ERR_INVALID_ARG_VALUE', `The input was sent as UTF-8, not as ${label}`);
}
