// Encodes with a list of entries, each of which maps a text to some bytes. At each position, the
// longest entry that matches is used.
//
// The bytes of one entry can be the start of another entry's bytes. In GSM 03.38, 1B is a no-break
// space and 65 is `e`, but 1B 65 is `€`. A no-break space before `e` would be decoded as `€`, so
// the space is reported as unmappable.
//
// If an earlier call has already written the 1B, the `e` is reported instead. For this, the
// engine's state must remember that the output ends with the start of a longer entry. The state is
// a list of the nodes that the output's last bytes lead to in the decoding trie, `decoder`.
import { ByteQueue } from '../kernel/byte-queue';
import type { ByteTrie } from './byte-trie';
import type { Converted, State } from './engine';

interface TextNode {
  /** The bytes of the entry that ends here. */
  bytes: Uint8Array | undefined;
  /** The node for each next code unit. */
  next: Map<number, TextNode> | undefined;
}

/** The bytes of an entry, and the index after its text. */
interface Match {
  readonly bytes: Uint8Array;
  readonly end: number;
}

/** A method returns this if its result depends on text that has not arrived yet. */
const UNDECIDED = 'undecided';
/** An entry in the array `packed` has at most this many bytes. */
const MAX_PACKED_BYTES = 3;

export class TextTrie {
  private readonly root: TextNode = { bytes: undefined, next: undefined };
  /**
   * A fast lookup for simple entries, indexed by code unit. An entry is simple if:
   * - its text is one code unit, and it has at most 3 bytes
   * - no longer entry starts with the same text or the same bytes
   *
   * An element holds the bytes in its low 24 bits, with the first byte lowest. Its top 8 bits hold
   * the number of bytes. The element is 0 if the code unit has no simple entry.
   */
  private readonly packed = new Int32Array(0x1_0000);

  /** `decoder` must decode the same `entries`. If several entries share a text, the first wins. */
  constructor(
    entries: readonly (readonly [bytes: Uint8Array, text: string, ...rest: unknown[]])[],
    private readonly decoder: ByteTrie,
  ) {
    for (const [bytes, text] of entries) {
      let node = this.root;
      for (let at = 0; at < text.length; at++) {
        node.next ??= new Map();
        const child = node.next.get(text.charCodeAt(at)) ?? { bytes: undefined, next: undefined };
        node.next.set(text.charCodeAt(at), child);
        node = child;
      }
      node.bytes ??= bytes;
    }
    for (const [unit, { bytes, next }] of this.root.next ?? []) {
      if (bytes && bytes.length <= MAX_PACKED_BYTES && !next && !decoder.follow(0, bytes, false))
        this.packed[unit] = (bytes.length << 24) | (bytes[2] << 16) | (bytes[1] << 8) | bytes[0];
    }
  }

  encode(
    text: string,
    start: number,
    end: number,
    state: State,
    isLast: boolean,
  ): Converted<Uint8Array> {
    const output = new ByteQueue();
    let waiting = state as readonly number[] | undefined;
    let invalid = 0;
    let at = start;
    while (at < end) {
      if (!waiting) at = this.encodePacked(text, at, end, output);
      if (at === end) break;

      const match = this.matchAt(text, at, end, isLast);
      if (match === UNDECIDED) break;
      const merges = match && this.mergesWithNext(match, text, end, isLast);
      if (merges === UNDECIDED) break;
      const nodes = match && !merges && this.nodesAfter(waiting, match.bytes);
      if (!match || !nodes) {
        invalid = 1;
        break;
      }
      output.append(match.bytes);
      waiting = nodes.length ? nodes : undefined;
      at = match.end;
    }
    return { read: at - start, output: output.take(), invalid, state: waiting };
  }

  private matchAt(
    text: string,
    start: number,
    end: number,
    isLast: boolean,
  ): Match | undefined | typeof UNDECIDED {
    let match: Match | undefined;
    let node: TextNode | undefined = this.root;
    for (let at = start; node?.next; ) {
      if (at === end) return isLast ? match : UNDECIDED;
      node = node.next.get(text.charCodeAt(at++));
      if (node?.bytes) match = { bytes: node.bytes, end: at };
    }
    return match;
  }

  /**
   * Returns `true` if the bytes of `first` would merge with the bytes of the text after it. They
   * merge if a decoder would read them as a longer entry, as happens with 1B 65 in GSM 03.38.
   */
  private mergesWithNext(
    first: Match,
    text: string,
    end: number,
    isLast: boolean,
  ): boolean | typeof UNDECIDED {
    let node = this.decoder.follow(0, first.bytes, false);
    for (let at = first.end; node > 0; ) {
      const match = this.matchAt(text, at, end, isLast);
      if (!match || match === UNDECIDED) return match ?? false;
      node = this.decoder.follow(node, match.bytes, true);
      at = match.end;
    }
    return node < 0;
  }

  /** Encodes up to the first code unit that has no packed entry, and returns its index. */
  private encodePacked(text: string, start: number, end: number, output: ByteQueue): number {
    const { packed } = this;
    if (!packed[text.charCodeAt(start)]) return start;
    const bytes = output.reserve(MAX_PACKED_BYTES * (end - start));
    let { length } = output;
    let at = start;
    for (; at < end; at++) {
      const entry = packed[text.charCodeAt(at)];
      if (entry === 0) break;
      bytes[length] = entry;
      bytes[length + 1] = entry >> 8;
      bytes[length + 2] = entry >> 16;
      length += entry >> 24;
    }
    output.commit(length - output.length);
    return at;
  }

  /**
   * Returns the new state after `bytes` are written. `waiting` is the current state. Returns
   * `undefined` if `bytes` would complete a longer entry that the earlier output has started.
   */
  private nodesAfter(
    waiting: readonly number[] | undefined,
    bytes: Uint8Array,
  ): number[] | undefined {
    const nodes = (waiting ?? []).map((node) => this.decoder.follow(node, bytes, true));
    if (nodes.includes(-1)) return undefined;
    return [...nodes, this.decoder.follow(0, bytes, false)].filter((node) => node > 0);
  }
}
