// Wraps a `Step` in a web `TransformStream`.
import { allocateUnshared } from '#platform';
import type { Step } from './steps';

// These empty interfaces let our type declarations compile in a project that has no types for web
// streams. If the project has those types, TypeScript merges these interfaces into them.
declare global {
  // biome-ignore lint/suspicious/noExplicitAny: must match the standard declaration to merge
  interface ReadableStream<R = any> {}
  // biome-ignore lint/suspicious/noExplicitAny: must match the standard declaration to merge
  interface WritableStream<W = any> {}
}

/**
 * Returns `chunk`, or a copy if `chunk` fills only a part of its `ArrayBuffer`. The stream's
 * consumer may transfer that buffer to a worker, which would destroy any other data in it.
 */
function withOwnBuffer(chunk: string | Uint8Array): unknown {
  if (typeof chunk === 'string' || chunk.length === chunk.buffer.byteLength) return chunk;
  const copy = allocateUnshared(chunk.length);
  copy.set(chunk);
  return copy;
}

/**
 * The base class of this package's web streams. Every instance is a real `TransformStream`.
 *
 * The class does not use `extends TransformStream`, which would read that global variable as soon
 * as this file is imported. The variable may not exist yet at that time. Also, the first read of it
 * takes several milliseconds in Node. So the constructor sets up the inheritance instead.
 */
export class StepStream<Input, Output> {
  /** The side from which the converted chunks are read. */
  declare readonly readable: ReadableStream<Output>;
  /** The side to which the input chunks are written. */
  declare readonly writable: WritableStream<Input>;

  constructor(step: Step<string | Uint8Array>) {
    Object.setPrototypeOf(StepStream.prototype, TransformStream.prototype);
    const transformer: Transformer = {
      transform: (chunk, stream) =>
        step.write(chunk, (output) => stream.enqueue(withOwnBuffer(output))),
      flush: (stream) => step.end((output) => stream.enqueue(withOwnBuffer(output))),
    };
    // biome-ignore lint/correctness/noConstructorReturn: this replaces the call to `super`
    return Reflect.construct(TransformStream, [transformer], new.target);
  }
}
