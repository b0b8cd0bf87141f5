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
 * `extendBuffer` adds. An API that a later version of Node adds or renames does not match. The
 * hooked `Buffer.isEncoding` returns `false` to such an API, so the API rejects those encodings.
 */
const SUPPORTED_CALLERS =
  /node:(internal\/(web)?streams\/|string_decoder|child_process|_http_outgoing)|\b((read|write|append)File(Sync)?|(Read|Write)Stream) .*node:\S*fs/;

/**
 * The Node module that validates the options of all `fs` functions. Its stack frames, of which
 * there are at most two, are skipped to find the `fs` function that was called.
 */
const FS_OPTION_CHECKS_MODULE = 'node:internal/fs/utils';

const MAX_STACK_FRAMES = 6;

/**
 * Returns the stack frames of the callers of `method`, as lines of text, the direct caller first.
 * The list is empty if no stack is available.
 *
 * `Error` may be frozen, and then `prepareStackTrace` cannot be set to get structured frames. So
 * this function parses the default text format. It uses `Reflect.set`, which does not throw for a
 * frozen object.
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
 * Returns `true` if the caller of `method` is a Node API that could corrupt data in the encodings
 * that this package adds, or if the caller is unknown. `method` is the hooked `Buffer.isEncoding`.
 */
export function mayBeCalledByUnsupportedApi(method: Method): boolean {
  // Other code may have wrapped `Buffer.isEncoding` after us. Skip the frames of such wrappers.
  const callers = callersOf(method).filter((caller) => !/isEncoding\]? \(/.test(caller));
  // A caller that is not one of Node's own modules, such as the application, is never treated as
  // unsupported. `Buffer.isEncoding` then returns `true` to it for an added encoding.
  if (callers.length && !/[( ]node:/.test(callers[0])) return false;
  const nodeApi = callers.find((caller) => !caller.includes(FS_OPTION_CHECKS_MODULE));
  return !SUPPORTED_CALLERS.test(nodeApi ?? '');
}
