// Wraps a `Step` in a Node.js `Transform`.
import type { Transform, TransformCallback } from 'node:stream';
import { codedError } from '../contract/errors';
import type { Step } from './steps';

function runThenCallBack(work: () => void, done: TransformCallback): void {
  try {
    work();
  } catch (error) {
    // An error handler may throw a falsy value, which `done` would treat as success.
    done((error as Error) || new Error(`A handler threw ${error}`));
    return;
  }
  done();
}

/**
 * Returns `chunk`, but throws for a string that was written as hex or base64, as in
 * `stream.write('4869', 'hex')`. Such a string stands for bytes, and would be mistaken for text.
 */
function rejectHexAndBase64(chunk: unknown, encoding: string): unknown {
  if (typeof chunk !== 'string' || !/^(hex|base64(url)?)$/i.test(encoding)) return chunk;
  throw codedError(
    'ERR_INVALID_ARG_TYPE',
    `A string chunk in ${encoding} is not accepted. Write text to an encoder, and Buffer.from(chunk, '${encoding}') to a decoder or transcoder`,
  );
}

/**
 * Returns a `Transform` that runs `step`. The caller passes Node's class as `TransformClass`,
 * because this file is also in browser bundles, which cannot import `node:stream`. If `step` emits
 * strings, set `outputEncoding`. Otherwise Node converts the strings to Buffers.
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
