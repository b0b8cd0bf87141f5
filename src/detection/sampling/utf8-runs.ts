// Keeps examples of the well-formed UTF-8 in the input. Each example is a "run": one or more
// non-ASCII characters in a row, such as `öß` in `Größe`.
import { MAX_EXAMINED_BYTES } from '../../transcoding/utf8-likelihood';

/**
 * Runs are grouped by three properties: their first byte, whether they are long, and whether they
 * are next to a malformed byte. Each group keeps at most this many runs. One limit for all runs
 * would not work, because text in a code page can be valid UTF-8 by chance. Such accidental runs
 * could use up the limit before any real UTF-8 text is reached.
 */
const RUNS_PER_GROUP = 6;
/** A run is long if it has at least this many bytes. */
export const LONG_RUN_BYTES = 6;

/** A byte's offset and line number. `line` is `undefined` if earlier input was skipped unread. */
export interface Place {
  readonly offset: number;
  readonly line: number | undefined;
}

export interface Utf8Run {
  readonly bytes: Uint8Array;
  /** The byte before the run, or 0 at the start of the input. */
  readonly before: number;
  /** The byte after the run, or 0 at the end of the input. */
  readonly after: number;
  readonly place: Place;
}

/** Hashes a range of bytes. The hash has 30 bits, so V8 can store it without allocating memory. */
export function hashOf(bytes: Uint8Array, start: number, end: number, seed: number): number {
  let hash = seed;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 1021) + bytes[at]) & 0x3fffffff;
  return hash;
}

export class Utf8RunPicker {
  private readonly byHash = new Map<number, Utf8Run>();
  private readonly groupSizes = new Uint8Array(4 * 256);

  /** @param placeOf Converts an index in the current buffer to a position in the whole input. */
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
    // The detector examines only the first `MAX_EXAMINED_BYTES` bytes of a run. Keep 3 more, so
    // that the last examined character is complete.
    const keptEnd = Math.min(end, start + MAX_EXAMINED_BYTES + 3);
    const hash = hashOf(bytes, start, keptEnd, before);
    if (this.byHash.has(hash)) return;
    this.groupSizes[group]++;
    const kept = new Uint8Array(bytes.subarray(start, keptEnd));
    this.byHash.set(hash, { bytes: kept, before, after, place: this.placeOf(start) });
  }
}
