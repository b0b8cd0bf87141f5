// Watches the input during a conversion, and warns if the encoding given with `-f` seems wrong.
// Loading the encoding detector takes longer than most conversions. So this file runs cheap tests
// first, and loads the detector only if the input looks suspicious.
import { isAscii, isUtf8 } from 'node:buffer';
import { encodingOfBom, hasUtf32Bom } from '../../transcoding/bom';
import {
  endsLinesWithNextLine,
  LINE_FEED_BYTE,
  lfVariantOf,
  NEXT_LINE_BYTE,
} from '../../transcoding/ebcdic-lines';
import { UTF8 } from '../../transcoding/unicode-formats';
import type { Job } from '../arguments/job';
import { FileFailure } from '../failure';

/**
 * This many bytes at the start of the input are searched for a sign of UTF-16: a byte below 0x09,
 * such as the zero byte of a UTF-16 space. Text in other encodings rarely has such bytes.
 */
const UTF16_PROBE_BYTES = 256;
/** If the input may be UTF-16, at most this many bytes are passed to the encoding detector. */
const UTF16_SAMPLE_BYTES = 8192;

/**
 * Returns `true` if the user may need an `-lf` variant of the source code page, such as `cp037-lf`.
 * Some EBCDIC text ends its lines with byte 0x15. `cp037` decodes that byte to U+0085, so the
 * output has no line feeds. `cp037-lf` decodes it to a line feed.
 *
 * The variant is not needed with `--unblock`, which adds a line feed after each record. It is also
 * not needed if the target is EBCDIC, where U+0085 is a normal line ending.
 */
function mayNeedLfVariant({ source: { page }, target, unblock }: Job): boolean {
  const targetIsEbcdic =
    target.page?.byteOf(0x0a) !== 0x0a && target.page?.byteOf(0x85) !== undefined;
  return !!page && !unblock && !targetIsEbcdic && !!lfVariantOf(page);
}

/**
 * Returns a warning if `-f` should name an `-lf` variant, such as `cp037-lf`. The function `has`
 * tests whether a byte occurs in the input.
 */
export function lineEndWarning(job: Job, has: (byte: number) => boolean): string | undefined {
  if (!mayNeedLfVariant(job) || !endsLinesWithNextLine(has)) return undefined;
  const { name } = job.source;
  return `warning: its lines end in byte 15, which ${name} reads as U+0085; try -f ${name}-lf`;
}

export class InputMonitor {
  /** The chunk that is being converted. */
  private chunk: Uint8Array | undefined = undefined;
  /** The value that `hasUtf8` had before the current chunk. */
  private followsUtf8 = false;
  /**
   * Whether `-f` names a Unicode encoding and a non-ASCII byte has been seen. The bytes of an
   * incomplete UTF-8 character at the end of a chunk do not count.
   */
  private hasUtf8 = false;
  /** Whether the check for a wrong `-f` encoding is over, so that later chunks skip that check. */
  private isSettled: boolean;
  private readonly lineEndsSeen = new Set<number>();

  constructor(
    private readonly name: string,
    private readonly job: Job,
    private readonly notify: (message: string) => void,
  ) {
    this.isSettled = !!job.source.unitAt || !!job.unblock;
  }

  /** Checks a chunk before it is converted. Throws if Unicode input has the BOM of UTF-32. */
  async inspect(chunk: Uint8Array): Promise<void> {
    const { source } = this.job;
    const isFirst = !this.chunk;
    if (isFirst && source.unicodeForm && hasUtf32Bom(chunk)) {
      const reason = 'the input is UTF-32, which is not supported; save it as UTF-8';
      throw new FileFailure(this.name, reason);
    }
    this.chunk = chunk;
    this.followsUtf8 = this.hasUtf8;
    this.hasUtf8 ||= !!source.unicodeForm && !isAscii(chunk.subarray(0, UTF8.wholeLength(chunk)));
    if (!this.lineEndsSeen.has(LINE_FEED_BYTE) && mayNeedLfVariant(this.job))
      for (const byte of [LINE_FEED_BYTE, NEXT_LINE_BYTE])
        if (chunk.includes(byte)) this.lineEndsSeen.add(byte);

    const suspicious = this.isSettled ? undefined : this.suspiciousPartOf(chunk, isFirst);
    const warning = suspicious && (await import('./warnings')).warningAbout(suspicious, source);
    if (warning) this.notify(warning);
    // One warning is enough. If `-f` names a Unicode encoding, only the first chunk is checked. For
    // other encodings, the first non-ASCII chunk is enough to show whether the input is UTF-8.
    this.isSettled ||= !!warning || !!source.unicodeForm || !isAscii(chunk);
  }

  end(): void {
    // The converter can now fail only on an incomplete last character. If the input had valid
    // non-ASCII UTF-8 before that character, the encoding is right and the input was cut short. In
    // that case, clear `chunk`, so that `adviceOnMalformed` does not suggest another encoding.
    if (this.hasUtf8) this.chunk = undefined;
    const warning = lineEndWarning(this.job, (byte) => this.lineEndsSeen.has(byte));
    if (warning) this.notify(warning);
  }

  /** Returns a suggestion, if any, after the current chunk has failed to decode as UTF-8. */
  async adviceOnMalformed(): Promise<string | undefined> {
    const { chunk, followsUtf8 } = this;
    return chunk && (await import('./warnings')).adviceOnMalformed(chunk, followsUtf8);
  }

  /**
   * Tests whether `chunk` may be UTF-8 or UTF-16 although `-f` names another encoding. If so,
   * returns the part of `chunk` that the detector should examine.
   */
  private suspiciousPartOf(chunk: Uint8Array, isFirst: boolean): Uint8Array | undefined {
    const { page, unicodeForm } = this.job.source;
    const hasBom = isFirst && !!encodingOfBom(chunk);
    // If `-f` names a Unicode encoding, the converter obeys the BOM, so no warning is needed.
    if (hasBom && unicodeForm) return undefined;
    // In a plug-in encoding, bytes below 0x09 can be ordinary text, so they do not suggest UTF-16.
    // For example, the GSM encoding for SMS messages uses those bytes for letters.
    const mayBeUtf16 =
      isFirst &&
      (page || unicodeForm) &&
      chunk.subarray(0, UTF16_PROBE_BYTES).some((byte) => byte < 0x09);
    const whole = chunk.subarray(0, UTF8.wholeLength(chunk));
    if (!unicodeForm && isUtf8(whole) && !isAscii(whole)) return whole;
    return hasBom || mayBeUtf16 ? chunk.subarray(0, UTF16_SAMPLE_BYTES) : undefined;
  }
}
