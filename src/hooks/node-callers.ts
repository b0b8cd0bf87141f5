// Inspects the call stack to find out which part of Node is calling `Buffer.isEncoding`.
//
// Node's APIs call `Buffer.isEncoding` before they pass a label to native code. The native code
// treats an unknown label as UTF-8 or Latin-1, which would corrupt the data. So the hooked
// `Buffer.isEncoding` returns `true` only to the Node APIs that work correctly with our hooks. The
// other APIs get `false`, and throw as they do without the hooks.
//
// Replacing the unsupported APIs with wrappers would not work, because a program may already have
// imported the original functions by name.
import type { Method } from './patch';

/**
 * Matches the stack frames of the Node APIs that work correctly with the encodings that
 * `extendBuffer` adds. It is an allowlist, so a new or renamed Node API rejects those encodings
 * instead of corrupting data.
 */
const SUPPORTED_CALLERS =
  /node:(internal\/(web)?streams\/|string_decoder|child_process|_http_outgoing|internal\/http\/outgoing)|\b((read|write|append)File(Sync)?|(Read|Write)Stream) .*node:\S*fs/;

/**
 * The Node module that checks the options of every `fs` function. Its frames in a call stack do not
 * show which `fs` function was called, so they are skipped. There are at most two of them.
 */
const FS_OPTION_CHECKS_MODULE = 'node:internal/fs/utils';

const MAX_STACK_FRAMES = 6;

/**
 * Returns the call stack above `method`, one line of text per caller, with the direct caller first.
 * The list is empty if no stack is available.
 *
 * A program may have frozen `Error`. This function therefore parses the stack as text, because
 * structured frames need a custom `Error.prepareStackTrace`. For the same reason it uses
 * `Reflect.set`, which does not throw for a frozen object.
 */
function callersOf(method: Method): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: unknown } = {};
  Reflect.set(Error, 'prepareStackTrace', undefined);
  Reflect.set(Error, 'stackTraceLimit', MAX_STACK_FRAMES);
  Error.captureStackTrace?.(holder, method);
  const { stack } = holder;
  Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  return (typeof stack === 'string' && stack.match(/^\s+at .*/gm)) || [];
}

/**
 * Checks the call stack to see who has called `method`, our replacement for
 * `Buffer.isEncoding`. Returns `true` in two cases:
 * - The caller is a Node API that does not support the encodings that this package adds.
 *   Such an API could corrupt the data.
 * - The caller cannot be identified.
 */
export function mayBeCalledByUnsupportedApi(method: Method): boolean {
  // Other code may have wrapped `Buffer.isEncoding` after us. Skip the frames of such wrappers.
  const callers = callersOf(method).filter((caller) => !/isEncoding\]? \(/.test(caller));
  // If the direct caller is not one of Node's own modules (`node:...`), it is application
  // code. Application code may use all the encodings that this package adds.
  if (callers.length && !/[( ]node:/.test(callers[0])) return false;
  const nodeApi = callers.find((caller) => !caller.includes(FS_OPTION_CHECKS_MODULE));
  return !SUPPORTED_CALLERS.test(nodeApi ?? '');
}
