// Inspects the call stack to find out which part of Node is calling `Buffer.isEncoding`.
//
// Node's APIs check a label with `Buffer.isEncoding`, and many then pass the label to native code.
// Native code treats a label such as `cp437` as UTF-8 or Latin-1, which would corrupt the data. An
// API is "supported" if it converts through methods that we have hooked, such as `Buffer.from`.
// When any other Node API asks, our hook for `isEncoding` rejects the label, so that API throws. We
// cannot wrap the unsupported APIs instead, because a program may already have imported the
// original functions.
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
 * Returns the stack frames of `method`'s callers, nearest first. The array is empty if the runtime
 * gives no stack.
 *
 * The application may have frozen `Error`, so that its properties cannot be set. This function
 * therefore parses the stack as text, instead of installing its own `prepareStackTrace`. It also
 * sets properties with `Reflect.set`, which does not throw if it fails.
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
