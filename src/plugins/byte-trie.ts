// Decodes with a list of entries, each of which maps some bytes to a text. At each position, the
// longest entry that matches is used.
//
// The entries are stored in a trie. A node is 256 consecutive elements of `cells`, one for each
// possible next byte. A node's number is the index of its first cell, so the root is 0.
// - A cell of 0 means that no entry continues with this byte.
// - A negative cell means that more bytes can follow this byte. The next node is `-cell`.
// - A positive cell means that an entry ends with this byte. The cell is that entry's "value".
//
// A value identifies an entry's text. If the text is one code unit, the value is that code unit
// plus 1. Otherwise the value is `FIRST_TEXT` plus the text's index in `texts`.
import { readUtf16 } from '#platform';
import { ByteQueue } from '../kernel/byte-queue';
import { type Converted, putUnit } from './engine';

const FIRST_TEXT = 0x1_0001;

/** The output buffer of `decode`. All tries can share it, because `decode` calls no user code. */
const scratch = /* @__PURE__ */ new ByteQueue();

export class ByteTrie {
  private cells = new Int32Array(256);
  /**
   * One entry's bytes can be the start of a longer entry. The shorter entry's last cell then points
   * to a node, so that cell cannot hold a value. The value is in `nodeValues[node / 256]` instead.
   * For all other nodes, the element is 0.
   */
  private readonly nodeValues = [0];
  /** The texts that have more than one code unit. */
  private readonly texts: string[] = [];
  /** For each byte value, 1 if it occurs as the second or a later byte of some entry. */
  private readonly isTrailByte = new Uint8Array(256);

  /** Adds an entry and returns `text`. If `bytes` is already defined, returns the earlier text. */
  add(bytes: Uint8Array, text: string): string {
    let node = 0;
    for (let at = 0; at < bytes.length - 1; at++) {
      node = this.nodeAt(node + bytes[at]);
      this.isTrailByte[bytes[at + 1]] = 1;
    }
    const index = node + bytes[bytes.length - 1];
    const cell = this.cells[index];
    const old = this.valueAt(cell);
    if (old) return old < FIRST_TEXT ? String.fromCharCode(old - 1) : this.texts[old - FIRST_TEXT];
    const value = text.length > 1 ? FIRST_TEXT + this.texts.push(text) - 1 : text.charCodeAt(0) + 1;
    if (cell) this.nodeValues[-cell >> 8] = value;
    else this.cells[index] = value;
    return text;
  }

  /**
   * Walks down the trie from `node`, taking one step for each of `bytes`. Returns the node that it
   * reaches, or 0 if no entry continues beyond these bytes. If `stopsAtEntry` is set, it returns -1
   * as soon as a byte completes an entry.
   */
  follow(node: number, bytes: Uint8Array, stopsAtEntry: boolean): number {
    let reached = node;
    for (const byte of bytes) {
      const cell = this.cells[reached + byte];
      if (stopsAtEntry && this.valueAt(cell)) return -1;
      if (cell >= 0) return 0;
      reached = -cell;
    }
    return reached;
  }

  decode(bytes: Uint8Array, start: number, end: number, isLast: boolean): Converted<string> {
    const { cells, nodeValues } = this;
    let units = scratch.reserve(2 * (end - start));
    let length = 0;
    let invalid = 0;
    let at = start;
    while (at < end) {
      let cell = cells[bytes[at]];
      let next = at + 1;
      let value = 0;
      let valueEnd = at;
      while (cell < 0) {
        if (nodeValues[-cell >> 8]) {
          value = nodeValues[-cell >> 8];
          valueEnd = next;
        }
        if (next === end) break;
        cell = cells[bytes[next++] - cell];
      }
      if (cell > 0) {
        value = cell;
        valueEnd = next;
      } else if (cell < 0 && !isLast) {
        break;
      } else if (!value) {
        invalid =
          next - at - Number(cell === 0 && next > at + 1 && !this.isOnlyTrail(bytes[next - 1]));
        break;
      }
      at = valueEnd;
      if (value < FIRST_TEXT) {
        length = putUnit(units, length, value - 1);
        continue;
      }
      const text = this.texts[value - FIRST_TEXT];
      scratch.commit(length - scratch.length);
      units = scratch.reserve(2 * (text.length + end - at));
      for (let index = 0; index < text.length; index++)
        length = putUnit(units, length, text.charCodeAt(index));
    }
    scratch.drop();
    return { read: at - start, output: readUtf16(units, length / 2), invalid, state: undefined };
  }

  /**
   * Returns `true` if `byte` is the second or a later byte of some entry, but is not an entry by
   * itself. If a match fails at such a byte, `decode` skips that byte as part of the invalid
   * sequence. Otherwise decoding would resume there, and could mistake it for a character's start.
   */
  private isOnlyTrail(byte: number): boolean {
    return this.isTrailByte[byte] === 1 && !this.valueAt(this.cells[byte]);
  }

  /** Returns the value of the entry that ends at a cell, or 0 if none does. */
  private valueAt(cell: number): number {
    return cell < 0 ? this.nodeValues[-cell >> 8] : cell;
  }

  /** Returns the node that the cell at `index` leads to, and creates it if necessary. */
  private nodeAt(index: number): number {
    if (this.cells[index] < 0) return -this.cells[index];
    const node = 256 * (this.nodeValues.push(this.cells[index]) - 1);
    if (node === this.cells.length) {
      const grown = new Int32Array(2 * node);
      grown.set(this.cells);
      this.cells = grown;
    }
    this.cells[index] = -node;
    return node;
  }
}
