// Keeps the Buffer hook from hiding a problem in Deno's `spawnSync`.
//
// That function sends a string input to the child process as UTF-8, whatever its `encoding` option
// says. It then decodes the child's output with `encoding`. Without the Buffer hook, that last step
// throws for our encodings. With the hook it would succeed, although the child has received the
// wrong bytes. This file detects that case, so that the call still throws.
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

/** The Buffer hook calls this function with the arguments of every `Buffer.from` call. */
export function recordBufferFromCall(value: unknown, label: unknown): void {
  callsSinceUtf8++;
  if (typeof value !== 'string' || label !== undefined || !IS_DENO) return;
  lastUtf8Call = new Error();
  callsSinceUtf8 = 0;
}

/**
 * Throws if Deno's `spawnSync` has just encoded its input as UTF-8. The Buffer hook calls this
 * function before `buf.toString` decodes with one of our encodings.
 */
export function throwIfDenoSentUtf8(label: unknown): void {
  const recentCall = callsSinceUtf8 <= MAX_OUTPUT_BUFFERS ? lastUtf8Call : undefined;
  lastUtf8Call = undefined;
  // `normalizeInput` is the function inside Deno that encodes the input of `spawnSync`.
  if (recentCall?.stack?.includes('normalizeInput (ext:'))
    throw codedError('ERR_INVALID_ARG_VALUE', `The input was sent as UTF-8, not as ${label}`);
}
