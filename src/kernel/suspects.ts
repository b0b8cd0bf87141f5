// Searches a block for the bytes that could overturn a guess about its encoding.
import { INPUT, OUTPUT } from './layout';
import { FIND_SUSPECTS_MODULE } from './modules.generated';
import { isTail } from './utf8';
import { onFirstUse, workspace } from './workspace';

/** The exports of assembly/find-suspects.ts. */
interface FindSuspectsModule {
  findMalformed(set: number, from: number, length: number): number;
  findUnfamiliar(set: number, from: number, length: number, list: number): number;
}

/** What to look for besides unfamiliar bytes: malformed UTF-8, well-formed UTF-8, or nothing. */
export type Utf8Check = 'malformed' | 'runs' | 'none';

export interface Suspects {
  /** The index of the first byte that is unfamiliar or malformed, or else the length of the block. */
  readonly first: number;
  /** The end of each run of non-ASCII bytes, up to `first`, that is well-formed as a whole. */
  readonly runEnds: readonly number[];
}

/** The kernel's input is the set's vectors, a vector of zeros, the block, and more zeros. */
const VECTOR = 16;
const BLOCK_OFFSET = 4 * VECTOR;

const kernel = /* @__PURE__ */ onFirstUse<FindSuspectsModule>(FIND_SUSPECTS_MODULE);

export class ByteSet {
  readonly members = new Uint8Array(256);
  /**
   * The set as a grid of bits, with a row for each low nibble and a column for each high one. The
   * vectors are the rows for 00 to 7F, the rows for 80 to FF, the bit of each column, and zeros.
   */
  readonly vectors = new Uint8Array(BLOCK_OFFSET);

  constructor(isMember: (byte: number) => boolean) {
    for (let byte = 0; byte < 256; byte++) {
      const columnBit = 1 << ((byte >> 4) & 7);
      this.vectors[2 * VECTOR + (byte >> 4)] = columnBit;
      if (!isMember(byte)) continue;
      this.members[byte] = 1;
      this.vectors[(byte >> 7) * VECTOR + (byte & 0x0f)] |= columnBit;
    }
  }
}

function findInJavaScript(block: Uint8Array, { members }: ByteSet, check: Utf8Check): Suspects {
  const runEnds: number[] = [];
  /** How many tail bytes the last lead byte still needs. */
  let due = 0;
  let isInRun = false;
  let isRunMalformed = false;
  let at = 0;
  for (; at < block.length; at++) {
    const byte = block[at];
    if (byte < 0x80 && !isInRun && members[byte]) continue;
    const isMisplaced = isTail(byte) !== due > 0;
    isRunMalformed = (isInRun && isRunMalformed) || isMisplaced;
    if (byte < 0x80 && isInRun && !isRunMalformed && check === 'runs') runEnds.push(at);
    if (!members[byte] || (isMisplaced && check === 'malformed')) return { first: at, runEnds };
    isInRun = byte >= 0x80;
    due = byte >= 0xf0 ? 3 : byte >= 0xe0 ? 2 : byte >= 0xc0 ? 1 : isTail(byte) ? due - 1 : 0;
  }
  if (isInRun && !isRunMalformed && due === 0 && check === 'runs') runEnds.push(at);
  return { first: at, runEnds };
}

/**
 * Searches a block of fewer than 65,536 bytes. "Well-formed" here only means that each lead byte has
 * the right number of tail bytes. A sequence that the end of the block cuts is not reported.
 */
export function findSuspects(block: Uint8Array, familiar: ByteSet, check: Utf8Check): Suspects {
  const { input, view, wasm } = workspace();
  if (!wasm) return findInJavaScript(block, familiar, check);
  const { length } = block;
  input.set(familiar.vectors);
  input.set(block, BLOCK_OFFSET);
  input.fill(0, BLOCK_OFFSET + length, BLOCK_OFFSET + length + 4 * VECTOR);
  const list = check === 'runs' ? OUTPUT : 0;
  const found =
    check === 'malformed'
      ? kernel().findMalformed(INPUT, INPUT + BLOCK_OFFSET, length)
      : kernel().findUnfamiliar(INPUT, INPUT + BLOCK_OFFSET, length, list);
  const first = Math.min(found, length);
  const runEnds: number[] = [];
  for (let entry = list; entry; entry += 2) {
    const end = view.getUint16(entry, true);
    if (end === 0 || end > first) break;
    runEnds.push(end);
  }
  return { first, runEnds };
}
