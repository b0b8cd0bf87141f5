// Keeps examples of the well-formed UTF-8 in the input. A "run" is a series of multi-byte sequences.
import { MAX_EXAMINED_BYTES } from '../../transcoding/utf8-likelihood';

/**
 * Runs are grouped by their lead byte, by whether they are long, and by whether a malformed byte is
 * next to them. This many are kept of each group, so that chance runs cannot crowd out real ones.
 */
const RUNS_PER_GROUP = 6;
export const LONG_RUN_BYTES = 6;

/** A position in the input. The line is `undefined` if lines were not counted up to there. */
export interface Place {
  readonly offset: number;
  readonly line: number | undefined;
}

export interface Utf8Run {
  readonly bytes: Uint8Array;
  /** The bytes on either side of the run, or 0 at an end of the input. */
  readonly before: number;
  readonly after: number;
  readonly place: Place;
}

/** Returns a hash of the bytes between `start` and `end`, which fits a small integer. */
export function hashOf(bytes: Uint8Array, start: number, end: number, seed: number): number {
  let hash = seed;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 1021) + bytes[at]) & 0x3fffffff;
  return hash;
}

export class Utf8RunPicker {
  private readonly byHash = new Map<number, Utf8Run>();
  private readonly groupSizes = new Uint8Array(4 * 256);

  /** `placeOf` turns an index in the bytes that `consider` is given into a position in the input. */
  constructor(private readonly placeOf: (index: number) => Place) {}

  get runs(): Utf8Run[] {
    return [...this.byHash.values()];
  }

  consider(bytes: Uint8Array, start: number, end: number): void {
    const before = start > 0 ? bytes[start - 1] : 0;
    const after = end < bytes.length ? bytes[end] : 0;
    const isLong = end - start >= LONG_RUN_BYTES;
    const isBesideMalformed = before >= 0x80 || after >= 0x80;
    const group = 4 * bytes[start] + 2 * Number(isLong) + Number(isBesideMalformed);
    if (this.groupSizes[group] === RUNS_PER_GROUP) return;
    // Three more bytes keep the last examined character whole.
    const keptEnd = Math.min(end, start + MAX_EXAMINED_BYTES + 3);
    const hash = hashOf(bytes, start, keptEnd, before);
    if (this.byHash.has(hash)) return;
    this.groupSizes[group]++;
    const kept = new Uint8Array(bytes.subarray(start, keptEnd));
    this.byHash.set(hash, { bytes: kept, before, after, place: this.placeOf(start) });
  }
}
