// Decodes with a list of entries, each of which maps some bytes to a text. At each position, the
// longest entry that matches is used.
//
// The entries are stored in a trie. Each node is a row of 256 cells in one array, with a cell for
// each next byte. A node is known by the index of its first cell, and the root is 0. A cell holds:
// - 0 if no entry continues with that byte
// - minus the index of the next node, if some entry has more bytes after that byte
// - otherwise the *value* of the entry that ends there. For a text of one code unit, that is the
//   code unit plus 1. For a longer text, it is `FIRST_TEXT` plus the text's index in `texts`.
import { readUtf16 } from '#platform';
import { ByteQueue } from '../kernel/byte-queue';
import { type Converted, putUnit } from './engine';

const FIRST_TEXT = 0x1_0001;

/** The output buffer of `decode`. All tries can share it, because `decode` calls no user code. */
const scratch = /* @__PURE__ */ new ByteQueue();

export class ByteTrie {
  private cells = new Int32Array(256);
  /** At index `node / 256`, the value of the entry whose bytes lead to that node, or 0. */
  private readonly nodeValues = [0];
  /** The texts that have more than one code unit. */
  private readonly texts: string[] = [];
  /** For each byte value, 1 if it occurs as the second or a later byte of some entry. */
  private readonly isTrailByte = new Uint8Array(256);

  /** Adds an entry and returns `text`. If `bytes` already has an entry, returns that one's text. */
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
   * Walks down the trie from `node` along `bytes`. Returns the node reached, or 0 if no entry goes
   * on past those bytes. With `stopsAtEntry`, it returns -1 as soon as an entry ends on the way.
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
   * Returns `true` if `byte` occurs as the second or a later byte of some entry, and is not a whole
   * entry. If such a byte makes a sequence invalid, `decode` counts it as part of that sequence.
   * Decoding must not resume at it, because it could then be taken for the start of a character.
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
