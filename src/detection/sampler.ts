// Reads an input of any size in chunks, and keeps the little that detection needs. `detect` and the
// command both see their input through this, so they agree.
import { bytesIn } from '../contract/arguments';
import { Sink } from '../kernel/sink';
import { measureUtf8 } from '../kernel/utf8';
import { endOfRun, MAX_EXAMINED_BYTES } from '../transcoding/utf8-likelihood';
import { Excerpt, REACH, type Window } from './excerpt';
import { type Dbf, declaredLabel, findDbf, findSauce, MAX_TRAILER } from './structure';

/** Marks, declarations and UTF-16 show in so much of the start. */
const HEAD = 8192;
/** The input is scanned once so much has gathered, which is more than any dBASE header. */
export const PIECE = 1 << 17;
/** So many different runs of UTF-8 are kept for each lead byte, of short ones and of long ones. */
const RUNS_PER_LEAD = 6;
const LONG_RUN = 6;

export interface Place {
  readonly offset: number;
  readonly line: number;
}

/** Well-formed UTF-8 beyond ASCII, and the bytes beside it. */
export interface Utf8Run extends Place {
  readonly bytes: Uint8Array;
  readonly before: number;
  readonly after: number;
}

export interface Sample {
  readonly head: Uint8Array;
  /** How many bytes of text there are, and of each value. */
  readonly length: number;
  readonly counts: Float64Array;
  /** The byte values of the text and of its trailer, which a conversion takes along. */
  readonly present: readonly number[];
  readonly windows: readonly Window[];
  readonly runs: readonly Utf8Run[];
  /** The first byte that is not UTF-8, and a last sequence that the input's end cuts short. */
  readonly malformed: Place | undefined;
  readonly cut: Uint8Array | undefined;
  /** The label of the page that the input says it is in. */
  readonly declared: string | undefined;
  /** Whether converting would break the input, since lengths or offsets in it count its bytes. */
  readonly isBinary: boolean;
  /** Whether converting would shift the fields of a SAUCE record, which has bytes beyond ASCII. */
  readonly hasFragileTrailer: boolean;
}

export class Sampler {
  /** Bytes from `origin` on, of which those before `scanned` stay only as context. */
  private readonly buffer = new Sink();
  private origin = 0;
  private scanned = 0;
  private head: Uint8Array | undefined = undefined;
  private dbf: Dbf | undefined = undefined;
  private blanked = 0;
  private readonly counts = new Float64Array(256);
  private readonly inTrailer = new Uint8Array(256);
  private readonly excerpt = new Excerpt();
  private readonly runs = new Map<number, Utf8Run>();
  private readonly runsByLead: number[] = [];
  private malformed: Place | undefined = undefined;
  private cut: Uint8Array | undefined = undefined;

  add(chunk: Uint8Array): this {
    for (let at = 0, { length } = chunk; at < length; at += PIECE) {
      this.buffer.append(bytesIn(chunk, at, Math.min(at + PIECE, length)));
      if (this.buffer.length < PIECE) continue;
      // The end may turn out to be a trailer, which is no text.
      this.scan(this.prepare(), this.buffer.length - MAX_TRAILER - REACH, false);
      const done = Math.max(this.scanned - REACH, 0);
      this.buffer.drop(done);
      this.origin += done;
      this.scanned -= done;
    }
    return this;
  }

  /** What the input has shown so far. After a sample that `isLast`, nothing may be added. */
  sample(isLast: boolean): Sample {
    const all = this.prepare();
    const sauce = findSauce(all);
    let end = sauce?.start ?? all.length;
    // Some programs fill a file's last block with NULs or Ctrl-Z.
    while (end > Math.max(this.scanned, all.length - MAX_TRAILER) && isFiller(all, end - 1)) end--;
    if (isLast) for (const byte of all.subarray(end)) this.inTrailer[byte] = 1;
    this.scan(all.subarray(0, end), end, isLast);
    const { counts, dbf, malformed, cut } = this;
    const present: number[] = [];
    for (let byte = 0; byte < 256; byte++)
      if (counts[byte] || this.inTrailer[byte]) present.push(byte);
    const head = this.head as Uint8Array;
    return {
      head,
      length: this.origin + this.scanned,
      counts,
      present,
      windows: this.excerpt.windows,
      runs: [...this.runs.values()],
      malformed,
      cut,
      declared: dbf ? dbf.label : (sauce?.label ?? declaredLabel(head)),
      isBinary: !!dbf || counts[0] > 0 || String.fromCharCode(...head.subarray(0, 5)) === '%PDF-',
      hasFragileTrailer: this.inTrailer.includes(1, 0x80),
    };
  }

  /** Returns the buffer, with spaces for all of a dBASE table that is no text. */
  private prepare(): Uint8Array {
    const { bytes } = this.buffer;
    if (!this.head) this.dbf = findDbf(bytes);
    for (
      const { dbf, origin } = this;
      dbf && this.blanked < origin + bytes.length;
      this.blanked++
    ) {
      const at = this.blanked - origin;
      if (bytes[at] && dbf.isText[((this.blanked - dbf.headerLength + 1) % dbf.isText.length) - 1])
        continue;
      bytes[at] = 0x20;
    }
    this.head ??= new Uint8Array(bytes.subarray(0, HEAD));
    return bytes;
  }

  private scan(bytes: Uint8Array, end: number, isLast: boolean): void {
    const { counts, excerpt, origin } = this;
    let at = this.scanned;
    while (at < end) {
      if (bytes[at] < 0x80) {
        counts[bytes[at++]]++;
        continue;
      }
      const size = measureUtf8(bytes, at, bytes.length, false);
      if (size === 0 && !isLast) break;
      let stop = at + 1;
      if (size > 0) {
        stop = endOfRun(bytes, at, Math.min(at + HEAD, bytes.length));
        this.noteRun(bytes, at, stop);
      } else if (size === 0) {
        stop = bytes.length;
        this.cut = new Uint8Array(bytes.subarray(at));
      } else this.malformed ??= { offset: origin + at, line: counts[0x0a] + 1 };
      for (; at < stop; at++) {
        counts[bytes[at]]++;
        excerpt.consider(bytes, at, origin, size > 0);
      }
    }
    this.scanned = at;
    excerpt.copy(bytes, origin);
  }

  private noteRun(bytes: Uint8Array, start: number, stop: number): void {
    const [before = 0, after = 0] = [bytes[start - 1], bytes[stop]];
    const isBesideMalformed = before >= 0x80 || after >= 0x80;
    const group =
      4 * bytes[start] + 2 * Number(stop - start >= LONG_RUN) + Number(isBesideMalformed);
    if (this.runsByLead[group - 4 * 0xc2] === RUNS_PER_LEAD) return;
    const end = Math.min(stop, start + MAX_EXAMINED_BYTES + 3);
    let hash = before;
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 257) + bytes[at]) >> 1;
    if (this.runs.has(hash)) return;
    this.runsByLead[group - 4 * 0xc2] = (this.runsByLead[group - 4 * 0xc2] ?? 0) + 1;
    const [offset, line] = [this.origin + start, this.counts[0x0a] + 1];
    this.runs.set(hash, {
      bytes: new Uint8Array(bytes.subarray(start, end)),
      before,
      after,
      offset,
      line,
    });
  }
}

function isFiller(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === 0 || bytes[at] === 0x1a;
}
