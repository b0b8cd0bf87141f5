// Keeps examples of the well-formed UTF-8 in the input. A "run" is a sequence of consecutive
// well-formed non-ASCII UTF-8 characters.
import { MAX_EXAMINED_BYTES } from '../../transcoding/utf8-likelihood';

/**
 * How many examples of non-ASCII UTF-8 text are kept for each group. Examples are grouped by their
 * first byte, by whether they are long, and by whether a malformed byte is next to them. With a
 * limit for each group, bytes that are well-formed only by chance cannot crowd out real UTF-8.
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
  /** The byte before and the byte after `bytes`, or 0 at the start or end of the input. */
  readonly before: number;
  readonly after: number;
  readonly place: Place;
}

/**
 * Returns a 30-bit hash of the bytes from `start` to `end`. V8 stores 30 bits as a small integer.
 */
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
    // `utf8Likelihood` examines only the first `MAX_EXAMINED_BYTES`. Keep three more bytes, so that
    // a UTF-8 character which crosses that limit stays complete.
    const keptEnd = Math.min(end, start + MAX_EXAMINED_BYTES + 3);
    const hash = hashOf(bytes, start, keptEnd, before);
    if (this.byHash.has(hash)) return;
    this.groupSizes[group]++;
    const kept = new Uint8Array(bytes.subarray(start, keptEnd));
    this.byHash.set(hash, { bytes: kept, before, after, place: this.placeOf(start) });
  }
}
