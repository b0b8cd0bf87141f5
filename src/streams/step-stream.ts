// Runs a step as a web TransformStream.
import { allocateUnshared } from '#platform';
import type { Step } from './steps';

// These merge with the real types, and stand in for them in a project that has none.
declare global {
  // biome-ignore lint/suspicious/noExplicitAny: declarations merge only if they match
  interface ReadableStream<R = any> {}
  // biome-ignore lint/suspicious/noExplicitAny: as above
  interface WritableStream<W = any> {}
}

/** A reader may transfer a chunk's buffer, which must not be Node's shared pool. */
function owning(chunk: string | Uint8Array): unknown {
  if (typeof chunk === 'string' || chunk.length === chunk.buffer.byteLength) return chunk;
  const copy = allocateUnshared(chunk.length);
  copy.set(chunk);
  return copy;
}

/**
 * Becomes a subclass of `TransformStream` when first constructed. At import that global may be
 * missing, and in Node merely touching it loads several milliseconds of code.
 */
export class StepStream<Input, Output> {
  declare readonly readable: ReadableStream<Output>;
  declare readonly writable: WritableStream<Input>;

  constructor(step: Step<string | Uint8Array>) {
    Object.setPrototypeOf(StepStream.prototype, TransformStream.prototype);
    const transformer: Transformer = {
      transform: (chunk, stream) => step.write(chunk, (output) => stream.enqueue(owning(output))),
      flush: (stream) => step.end((output) => stream.enqueue(owning(output))),
    };
    // biome-ignore lint/correctness/noConstructorReturn: this is the late call to the superclass
    return Reflect.construct(TransformStream, [transformer], new.target);
  }
}
