import { allocate } from '#platform';

const EMPTY = /* @__PURE__ */ new Uint8Array(0);

/** A queue of bytes. Writers only add at its end, and it keeps them until its owner removes them. */
export class Sink {
  constructor(
    private memory: Uint8Array = EMPTY,
    private size = 0,
  ) {}

  get length(): number {
    return this.size;
  }

  /** What it holds, as a view that is valid until the sink next changes. */
  get bytes(): Uint8Array {
    return this.memory.subarray(0, this.size);
  }

  /** Returns an array with room for `count` bytes from `length` on. `commit` adds what is put there. */
  reserve(count: number): Uint8Array {
    const needed = this.size + count;
    if (needed > this.memory.length) {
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

  /** As `append`, and faster for a few bytes. */
  push(values: readonly number[]): void {
    const memory = this.reserve(values.length);
    for (let at = 0; at < values.length; at++) memory[this.size++] = values[at];
  }

  /** Removes the first bytes; by default all. */
  drop(count = this.size): void {
    if (count > 0 && count < this.size) this.memory.copyWithin(0, count, this.size);
    this.size -= count;
  }

  /** Removes all bytes, and returns them in memory that the sink will not touch again. */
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
