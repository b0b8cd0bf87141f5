// Makes Deno's `spawnSync` still throw for an encoding such as cp437 after `extendBuffer` has run.
//
// `spawnSync` sends a string input as UTF-8, whatever its option `encoding` says. It then decodes
// the child's output with `encoding`. Without our `Buffer` hooks, that decoding throws for cp437.
// With the hooks it would succeed, and hide that the child has received the wrong bytes.
//
// To keep the error, the hook for `Buffer.from` saves its call stack. The hook for `buf.toString`
// then throws if the saved stack shows that `spawnSync` has just encoded its input.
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
