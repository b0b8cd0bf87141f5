// Runs a step as a Node.js Transform.
import type { Transform, TransformCallback } from 'node:stream';
import { codedError } from '../contract/errors';
import type { Step } from './steps';

function attempt(work: () => void, done: TransformCallback): void {
  try {
    work();
  } catch (error) {
    // To a callback, a falsy value that a handler threw would mean success.
    done((error as Error) || new Error(`A handler threw ${error}`));
    return;
  }
  done();
}

/** A string in one of these notations is no text: it stands for bytes. */
function asGiven(chunk: unknown, encoding: string): unknown {
  if (typeof chunk !== 'string' || !/^(hex|base64(url)?)$/i.test(encoding)) return chunk;
  throw codedError(
    'ERR_INVALID_ARG_TYPE',
    `A chunk in ${encoding} stands for bytes: write text to an encoder, and Buffer.from(chunk, '${encoding}') to a decoder or transcoder`,
  );
}

/** The caller passes the class, so that a browser bundle of this file needs no `node:stream`. */
export function toTransform(
  TransformClass: typeof Transform,
  step: Step<unknown>,
  outputEncoding?: 'utf8',
): Transform {
  const emit = (output: unknown): boolean => stream.push(output);
  const stream: Transform = new TransformClass({
    // Strings must pass as they are: a trip through UTF-8 would lose their lone surrogates.
    decodeStrings: false,
    encoding: outputEncoding,
    transform: (chunk, encoding, done) =>
      attempt(() => step.write(asGiven(chunk, encoding), emit), done),
    flush: (done) => attempt(() => step.end(emit), done),
  });
  return stream;
}
