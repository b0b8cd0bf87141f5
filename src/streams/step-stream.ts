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
 * Copies bytes that are only a part of their `ArrayBuffer`. The consumer may transfer that
 * `ArrayBuffer`, which would break the other data in it, such as the Buffers in Node's shared pool.
 */
function withOwnBuffer(chunk: string | Uint8Array): unknown {
  if (typeof chunk === 'string' || chunk.length === chunk.buffer.byteLength) return chunk;
  const copy = allocateUnshared(chunk.length);
  copy.set(chunk);
  return copy;
}

/**
 * The base class of this package's web streams. Every instance is a real `TransformStream`. The
 * constructor sets the superclass, because `extends` would read that global on import. It may be
 * missing then, and in Node, reading it loads code, which takes several milliseconds.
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
