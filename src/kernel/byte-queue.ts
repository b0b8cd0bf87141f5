import { allocate } from '#platform';

const EMPTY = /* @__PURE__ */ new Uint8Array(0);

/** A growable first-in, first-out buffer of bytes. */
export class ByteQueue {
  /** `memory` becomes the storage, without a copy. Its first `size` bytes are already queued. */
  constructor(
    private memory: Uint8Array = EMPTY,
    private size = 0,
  ) {}

  get length(): number {
    return this.size;
  }

  /** A view of the bytes in the queue. It is valid only until the queue next changes. */
  get bytes(): Uint8Array {
    return this.memory.subarray(0, this.size);
  }

  /**
   * Makes room for `count` more bytes, and returns the queue's whole storage. Write the new bytes
   * there from the index `this.length` on, and then call `commit`.
   */
  reserve(count: number): Uint8Array {
    const needed = this.size + count;
    if (needed > this.memory.length) {
      // An empty queue grows to exactly `count` bytes. If the caller fills them all, `take` can
      // return the storage without copying it.
      const grown = allocate(Math.max(needed, this.size && Math.ceil(this.size * 1.5) + 64));
      if (this.size) grown.set(this.bytes);
      this.memory = grown;
    }
    return this.memory;
  }

  commit(count: number): void {
    this.size += count;
  }

  append(source: Uint8Array): void {
    this.reserve(source.length).set(source, this.size);
    this.size += source.length;
  }

  /** Appends bytes from a plain array. For a few bytes, this is faster than `append`. */
  push(values: readonly number[]): void {
    const memory = this.reserve(values.length);
    for (let at = 0; at < values.length; at++) memory[this.size++] = values[at];
  }

  /** Removes the first `count` bytes. */
  drop(count = this.size): void {
    if (count > 0 && count < this.size) this.memory.copyWithin(0, count, this.size);
    this.size -= count;
  }

  /** Empties the queue, and returns its bytes in an array that the queue will never modify. */
  take(): Uint8Array {
    let taken = this.memory;
    if (this.size === taken.length && this.size > 0) {
      this.memory = EMPTY;
    } else {
      taken = allocate(this.size);
      taken.set(this.bytes);
    }
    this.size = 0;
    return taken;
  }
}
