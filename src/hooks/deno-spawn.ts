// Stops `extendBuffer` from hiding an error in Deno's `spawnSync`.
//
// `spawnSync` always sends a string input as UTF-8, even if its option `encoding` is cp437. It then
// decodes the child's output as cp437. Without our `Buffer` hooks, that decoding throws. With the
// hooks it would succeed, and the caller would not notice that the child received the wrong bytes.
//
// To keep the error, the hook for `Buffer.from` saves the call stack when it encodes UTF-8. The
// hook for `buf.toString` then throws if that stack shows that `spawnSync` called `Buffer.from`.
import { codedError } from '../contract/errors';

const IS_DENO = 'Deno' in globalThis;

/**
 * After encoding its input, `spawnSync` calls `Buffer.from` at most this many times: once for
 * stdout and once for stderr.
 */
const MAX_OUTPUT_BUFFERS = 2;

/** Holds the stack of the last call to `Buffer.from(string)` with the default encoding, UTF-8. */
let lastUtf8Call: Error | undefined;
let callsSinceUtf8 = 0;

export function recordBufferFromCall(value: unknown, label: unknown): void {
  callsSinceUtf8++;
  if (typeof value !== 'string' || label !== undefined || !IS_DENO) return;
  lastUtf8Call = new Error();
  callsSinceUtf8 = 0;
}

export function throwIfDenoSentUtf8(label: unknown): void {
  const recentCall = callsSinceUtf8 <= MAX_OUTPUT_BUFFERS ? lastUtf8Call : undefined;
  lastUtf8Call = undefined;
  // `normalizeInput` is the function inside Deno that encodes the input of `spawnSync`.
  if (recentCall?.stack?.includes('normalizeInput (ext:'))
    throw codedError('ERR_INVALID_ARG_VALUE', `The input was sent as UTF-8, not as ${label}`);
}
