// Wraps a `Step` (a conversion that works chunk by chunk) in a Node.js `Transform`.
import type { Transform, TransformCallback } from 'node:stream';
import { codedError } from '../contract/errors';
import type { Step } from './steps';

/** Runs `work` and then calls `done`, with the error if `work` has thrown one. */
function runThenCallBack(work: () => void, done: TransformCallback): void {
  try {
    work();
  } catch (error) {
    // A user's error handler may throw a falsy value, such as `undefined`. `done` would treat that
    // value as success, so it is replaced with a real error.
    done((error as Error) || new Error(`A handler threw ${error}`));
    return;
  }
  done();
}

/**
 * Returns `chunk` unchanged, or throws if it is a string that was written as hex or base64, as in
 * `stream.write('4869', 'hex')`. Such a string represents bytes, and must not be treated as text.
 */
function rejectHexAndBase64(chunk: unknown, encoding: string): unknown {
  if (typeof chunk !== 'string' || !/^(hex|base64(url)?)$/i.test(encoding)) return chunk;
  throw codedError(
    'ERR_INVALID_ARG_TYPE',
    `A string chunk in ${encoding} is not accepted. Write text to an encoder, and Buffer.from(chunk, '${encoding}') to a decoder or transcoder`,
  );
}

/**
 * Returns a `Transform` that passes each chunk through `step`.
 *
 * @param TransformClass - Node's `Transform`. It is a parameter so that this file does not import
 * `node:stream`, which a browser bundle does not have.
 * @param outputEncoding - Pass `'utf8'` if `step` emits strings. Node then delivers them as
 * strings, instead of converting them to Buffers.
 */
export function toTransform(
  TransformClass: typeof Transform,
  step: Step<unknown>,
  outputEncoding?: 'utf8',
): Transform {
  const emit = (output: unknown): boolean => stream.push(output);
  const stream: Transform = new TransformClass({
    // By default, Node converts a written string to UTF-8, which would destroy lone surrogates.
    decodeStrings: false,
    encoding: outputEncoding,
    transform: (chunk, encoding, done) =>
      runThenCallBack(() => step.write(rejectHexAndBase64(chunk, encoding), emit), done),
    flush: (done) => runThenCallBack(() => step.end(emit), done),
  });
  return stream;
}
