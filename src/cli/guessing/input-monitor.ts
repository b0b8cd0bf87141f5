// Watches an input whose encoding was named, and warns if the name seems wrong. Loading the detector
// takes longer than most conversions, so cheap tests here decide whether to ask it.
import { isAscii, isUtf8 } from 'node:buffer';
import {
  endsLinesWithNextLine,
  LINE_FEED_BYTE,
  lfVariantOf,
  NEXT_LINE_BYTE,
} from '../../registry/ebcdic-lines';
import { encodingOfBom, hasUtf32Bom } from '../../transcoding/bom';
import { UTF8, Utf16Format } from '../../transcoding/formats';
import type { Job } from '../arguments/job';
import { FileFailure } from '../failure';

/** UTF-16 text almost always has a byte below 09 within this many bytes of its start. */
const UTF16_PROBE_BYTES = 256;
/** The detector is asked about at most this many bytes of a chunk that may be UTF-16. */
const UTF16_SAMPLE_BYTES = 8192;

/**
 * Returns `true` if the source is an EBCDIC code page with an `-lf` variant, and the output would
 * lack line feeds if the input's lines end in byte 15.
 */
function mayNeedLfVariant({ source: { page }, target, unblock }: Job): boolean {
  const targetIsEbcdic =
    target.page?.byteOf(0x0a) !== 0x0a && target.page?.byteOf(0x85) !== undefined;
  return !!page && !unblock && !targetIsEbcdic && !!lfVariantOf(page);
}

/** Returns a warning if EBCDIC input needs an `-lf` variant. `has` says whether it has a byte. */
export function lineEndWarning(job: Job, has: (byte: number) => boolean): string | undefined {
  if (!mayNeedLfVariant(job) || !endsLinesWithNextLine(has)) return undefined;
  const { name } = job.source;
  return `warning: its lines end in byte 15, which ${name} reads as U+0085; try -f ${name}-lf`;
}

export class InputMonitor {
  /** The chunk that is being converted. */
  private chunk: Uint8Array | undefined = undefined;
  /** Whether a non-ASCII character was read as UTF-8 before the current chunk. */
  private followsUtf8 = false;
  /** Whether a non-ASCII character was read as UTF-8 in or before the current chunk. */
  private hasUtf8 = false;
  /** It is `true` once nothing more can lead to a warning about the encoding. */
  private isSettled: boolean;
  private readonly lineEndsSeen = new Set<number>();

  constructor(
    private readonly name: string,
    private readonly job: Job,
    private readonly notify: (message: string) => void,
  ) {
    this.isSettled = job.source instanceof Utf16Format || !!job.unblock;
  }

  /** Looks at a chunk before it is converted. Throws if a Unicode source turns out to be UTF-32. */
  async inspect(chunk: Uint8Array): Promise<void> {
    const { source } = this.job;
    const isFirst = !this.chunk;
    if (isFirst && !source.page && hasUtf32Bom(chunk)) {
      const reason = 'the input is UTF-32, which is not supported; save it as UTF-8';
      throw new FileFailure(this.name, reason);
    }
    this.chunk = chunk;
    this.followsUtf8 = this.hasUtf8;
    this.hasUtf8 ||= !source.page && !isAscii(chunk.subarray(0, UTF8.wholeLength(chunk)));
    if (!this.lineEndsSeen.has(LINE_FEED_BYTE) && mayNeedLfVariant(this.job))
      for (const byte of [LINE_FEED_BYTE, NEXT_LINE_BYTE])
        if (chunk.includes(byte)) this.lineEndsSeen.add(byte);

    const suspicious = this.isSettled ? undefined : this.suspiciousPartOf(chunk, isFirst);
    const warning = suspicious && (await import('./warnings')).warningAbout(suspicious, source);
    if (warning) this.notify(warning);
    // Only the input up to the first chunk with a non-ASCII byte is checked.
    this.isSettled ||= !!warning || !source.page || !isAscii(chunk);
  }

  end(): void {
    // If UTF-8 merely ends in the middle of a character, no other encoding should be suggested.
    if (this.hasUtf8) this.chunk = undefined;
    const warning = lineEndWarning(this.job, (byte) => this.lineEndsSeen.has(byte));
    if (warning) this.notify(warning);
  }

  /** Returns advice for input that was read as UTF-8 and is malformed in the current chunk. */
  async adviceOnMalformed(): Promise<string | undefined> {
    const { chunk, followsUtf8 } = this;
    return chunk && (await import('./warnings')).adviceOnMalformed(chunk, followsUtf8);
  }

  /** Returns the bytes to show to the detector, if they may be in another Unicode encoding. */
  private suspiciousPartOf(chunk: Uint8Array, isFirst: boolean): Uint8Array | undefined {
    const { page } = this.job.source;
    const hasBom = isFirst && !!encodingOfBom(chunk);
    // For a Unicode source the byte-order mark selects the encoding, so no warning is needed.
    if (hasBom && !page) return undefined;
    const mayBeUtf16 = isFirst && chunk.subarray(0, UTF16_PROBE_BYTES).some((byte) => byte < 0x09);
    const whole = chunk.subarray(0, UTF8.wholeLength(chunk));
    if (page && isUtf8(whole) && !isAscii(whole)) return whole;
    return hasBom || mayBeUtf16 ? chunk.subarray(0, UTF16_SAMPLE_BYTES) : undefined;
  }
}
