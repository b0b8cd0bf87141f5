// Keeps the hooks that `extendBuffer` puts on `Buffer` from hiding a problem in Deno's `spawnSync`.
//
// `spawnSync` sends a string input as UTF-8, whatever its option `encoding` says. It then decodes
// the child's output with `encoding`. Without the hooks, that decoding throws for an encoding such
// as cp437. With the hooks it would succeed, although the child has received the wrong bytes. To
// keep the error, the hook for `Buffer.from` saves its call stack. The hook for `buf.toString` then
// throws if the saved stack shows that `spawnSync` has just encoded its input.
import { codedError } from '../contract/errors';

const IS_DENO = 'Deno' in globalThis;

/** How often `spawnSync` may call `Buffer.from` after encoding its input: for stdout and stderr. */
const MAX_OUTPUT_BUFFERS = 2;

/** Holds the stack of the last `Buffer.from(string)` call that named no encoding, so used UTF-8. */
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
