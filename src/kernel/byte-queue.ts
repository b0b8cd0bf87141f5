import { allocate } from '#platform';

const EMPTY = /* @__PURE__ */ new Uint8Array(0);

/**
 * A growable first-in, first-out buffer of bytes. Writers add bytes at the end, and never remove
 * any. The bytes stay in the queue until the owner of the queue calls `drop` or `take`.
 */
export class ByteQueue {
  /**
   * @param memory The initial storage. The queue writes into this array, and does not copy it.
   * @param size How many bytes at the start of `memory` are already in the queue.
   */
  constructor(
    private memory: Uint8Array = EMPTY,
    private size = 0,
  ) {}

  get length(): number {
    return this.size;
  }

  /** A view of the bytes in the queue. The view is valid only until the queue next changes. */
  get bytes(): Uint8Array {
    return this.memory.subarray(0, this.size);
  }

  /**
   * Makes room for `count` more bytes, and returns the queue's whole storage. Write the new bytes
   * into that array from the index `this.length` on, and then call `commit`.
   */
  reserve(count: number): Uint8Array {
    const needed = this.size + count;
    if (needed > this.memory.length) {
      // If the queue is empty, allocate exactly the requested size. When the storage is
      // completely filled, `take` can return it directly instead of copying the bytes.
      const grown = allocate(Math.max(needed, this.size && Math.ceil(this.size * 1.5) + 64));
      if (this.size) grown.set(this.bytes);
      this.memory = grown;
    }
    return this.memory;
  }

  /** Adds to the queue `count` bytes that the caller has written into the space from `reserve`. */
  commit(count: number): void {
    this.size += count;
  }

  /** Copies `source` to the end of the queue. */
  append(source: Uint8Array): void {
    this.reserve(source.length).set(source, this.size);
    this.size += source.length;
  }

  /** Adds `values` to the end of the queue. For a few bytes, this is faster than `append`. */
  push(values: readonly number[]): void {
    const memory = this.reserve(values.length);
    for (let at = 0; at < values.length; at++) memory[this.size++] = values[at];
  }

  /** Removes the first `count` bytes from the queue. By default, it removes all bytes. */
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
