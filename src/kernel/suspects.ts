// Searches a block of input for "suspects", which are signs that the detected encoding is wrong:
// - A byte value that the caller does not expect.
// - Malformed UTF-8, in input that was detected as UTF-8.
// - Well-formed non-ASCII UTF-8, in input that was detected as a code page.
//
// A "run" is a series of non-ASCII bytes with no ASCII byte between them.
import { INPUT, OUTPUT } from './layout';
import { FIND_SUSPECTS_MODULE } from './modules.generated';
import { isContinuationByte } from './utf8';
import { lazyModule, workspace } from './workspace';

/** The exports of assembly/find-suspects.ts, which documents them. */
interface FindSuspectsModule {
  findMalformed(set: number, from: number, length: number): number;
  findUnfamiliar(set: number, from: number, length: number, list: number): number;
}

/**
 * Selects what `findSuspects` does besides searching for an unexpected byte. With `'malformed'`, it
 * also stops at malformed UTF-8. With `'runs'`, it also lists the runs that are well-formed UTF-8.
 */
export type Utf8Check = 'malformed' | 'runs' | 'none';

interface Suspects {
  /** The index of the byte at which the search stopped, or else the length of the block. */
  readonly first: number;
  /**
   * The end index (exclusive) of each run that is well-formed UTF-8. Runs that end after `first`
   * are not listed. The list is empty unless the `Utf8Check` is `'runs'`.
   */
  readonly runEnds: readonly number[];
}

const VECTOR_BYTES = 16;
/** The input buffer holds `ByteSet.vectors` first, and then the block, starting at this offset. */
const BLOCK_OFFSET = 4 * VECTOR_BYTES;

const suspectsModule = /* @__PURE__ */ lazyModule<FindSuspectsModule>(FIND_SUSPECTS_MODULE);

/** A set of byte values, stored as `members` for JavaScript and as `vectors` for SIMD. */
export class ByteSet {
  /** `members[byte]` is 1 if `byte` is in the set, and 0 otherwise. */
  readonly members = new Uint8Array(256);
  /**
   * The set as a grid of 16 by 16 bits. A byte's high hex digit is its column, and its low hex
   * digit is its row. The array has four parts of 16 bytes each:
   * 1. Columns 0 to 7, with one byte for each row.
   * 2. Columns 8 to F, with one byte for each row.
   * 3. One mask for each of the 16 columns, which selects that column's bit in a row's byte. The
   *    masks are 1, 2, 4 and so on to 128 for columns 0 to 7, and the same again for 8 to F.
   * 4. Zeros, which the kernel needs directly before the bytes that it searches.
   */
  readonly vectors = new Uint8Array(BLOCK_OFFSET);

  constructor(isMember: (byte: number) => boolean) {
    for (let byte = 0; byte < 256; byte++) {
      const columnBit = 1 << ((byte >> 4) & 7);
      this.vectors[2 * VECTOR_BYTES + (byte >> 4)] = columnBit;
      if (!isMember(byte)) continue;
      this.members[byte] = 1;
      this.vectors[(byte >> 7) * VECTOR_BYTES + (byte & 0x0f)] |= columnBit;
    }
  }
}

function findInJavaScript(block: Uint8Array, { members }: ByteSet, check: Utf8Check): Suspects {
  const runEnds: number[] = [];
  /** How many more continuation bytes the current UTF-8 sequence needs. */
  let needed = 0;
  let isInRun = false;
  let isRunMalformed = false;
  let at = 0;
  for (; at < block.length; at++) {
    const byte = block[at];
    if (byte < 0x80 && !isInRun && members[byte]) continue;
    const isMisplaced = isContinuationByte(byte) !== needed > 0;
    isRunMalformed = (isInRun && isRunMalformed) || isMisplaced;
    if (byte < 0x80 && isInRun && !isRunMalformed && check === 'runs') runEnds.push(at);
    if (!members[byte] || (isMisplaced && check === 'malformed')) return { first: at, runEnds };
    isInRun = byte >= 0x80;
    needed =
      byte >= 0xf0
        ? 3
        : byte >= 0xe0
          ? 2
          : byte >= 0xc0
            ? 1
            : isContinuationByte(byte)
              ? needed - 1
              : 0;
  }
  if (isInRun && !isRunMalformed && needed === 0 && check === 'runs') runEnds.push(at);
  return { first: at, runEnds };
}

/**
 * Finds the first byte of `block` that is not in `familiar`, the set of expected bytes. Also does
 * the UTF-8 check that `check` selects. The block must have fewer than 65,536 bytes.
 *
 * The UTF-8 checks test only that each lead byte has the right number of continuation bytes. A
 * sequence that is cut off by the end of the block does not stop the search. Its run is not listed.
 */
export function findSuspects(block: Uint8Array, familiar: ByteSet, check: Utf8Check): Suspects {
  const { input, view, wasm } = workspace();
  if (!wasm) return findInJavaScript(block, familiar, check);
  const { length } = block;
  input.set(familiar.vectors);
  input.set(block, BLOCK_OFFSET);
  input.fill(0, BLOCK_OFFSET + length, BLOCK_OFFSET + length + 4 * VECTOR_BYTES);
  const list = check === 'runs' ? OUTPUT : 0;
  const found =
    check === 'malformed'
      ? suspectsModule().findMalformed(INPUT, INPUT + BLOCK_OFFSET, length)
      : suspectsModule().findUnfamiliar(INPUT, INPUT + BLOCK_OFFSET, length, list);
  const first = Math.min(found, length);
  const runEnds: number[] = [];
  for (let entry = list; entry; entry += 2) {
    const end = view.getUint16(entry, true);
    if (end === 0 || end > first) break;
    runEnds.push(end);
  }
  return { first, runEnds };
}
