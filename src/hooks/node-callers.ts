// Inspects the call stack to find out which part of Node is calling `Buffer.isEncoding`.
//
// Node's APIs call `Buffer.isEncoding` before they pass a label to native code. That code treats a
// label such as `cp437` as UTF-8 or Latin-1, which would corrupt the data. So our hook for
// `isEncoding` accepts such a label from a Node API only if the API converts through methods that
// we have hooked, such as `Buffer.from`. The other APIs throw, as they do without hooks. We cannot
// wrap those APIs instead, because a program may already have imported the original functions.
import type { Method } from './patch';

/**
 * Matches the stack frames of the Node APIs that work with the hooks. Any other API, such as a new
 * or renamed one, rejects a label like `cp437` instead of corrupting data.
 */
const SUPPORTED_CALLERS =
  /node:(internal\/(web)?streams\/|string_decoder|child_process|_http_outgoing|internal\/http\/outgoing)|\b((read|write|append)File(Sync)?|(Read|Write)Stream) .*node:\S*fs/;

/**
 * The Node module that checks the options of `fs` functions. Its stack frames, of which there are
 * at most two, are skipped to find the `fs` function that was called.
 */
const FS_OPTION_CHECKS_MODULE = 'node:internal/fs/utils';

const MAX_STACK_FRAMES = 6;

/**
 * Returns the stack frames of `method`'s callers, nearest first, or none if there is no stack. The
 * application may have frozen `Error`. So this function parses the stack as text, rather than rely
 * on a custom `prepareStackTrace`. It also uses `Reflect.set`, which fails without throwing.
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

/** Returns `true` if the caller of `method` is an unsupported Node API or cannot be identified. */
export function mayBeCalledByUnsupportedApi(method: Method): boolean {
  // Other code may have wrapped `Buffer.isEncoding` after us. Skip the frames of such wrappers.
  const callers = callersOf(method).filter((caller) => !/isEncoding\]? \(/.test(caller));
  // A direct caller outside Node's own modules is application code, which may use any encoding.
  if (callers.length && !/[( ]node:/.test(callers[0])) return false;
  const nodeApi = callers.find((caller) => !caller.includes(FS_OPTION_CHECKS_MODULE));
  return !SUPPORTED_CALLERS.test(nodeApi ?? '');
}
