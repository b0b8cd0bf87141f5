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
 * How many bytes at the start of the input are searched for a sign of UTF-16. The sign is a byte
 * below 0x09, such as the zero byte in a UTF-16 space. Other text rarely has such bytes.
 */
const UTF16_PROBE_BYTES = 256;
/** If the input may be UTF-16, at most this many bytes are passed to the encoding detector. */
const UTF16_SAMPLE_BYTES = 8192;

/**
 * Returns `true` if the conversion could give output without line feeds. Some EBCDIC text ends its
 * lines with byte 0x15, which standard EBCDIC code pages decode as U+0085. The `-lf` variant of a
 * code page, such as `cp037-lf`, decodes that byte as a line feed instead.
 *
 * The problem does not arise with `--unblock`, which adds its own line feeds. It also does not
 * arise with an EBCDIC target, in which U+0085 is a normal line ending.
 */
function mayNeedLfVariant({ source: { page }, target, unblock }: Job): boolean {
  const targetIsEbcdic =
    target.page?.byteOf(0x0a) !== 0x0a && target.page?.byteOf(0x85) !== undefined;
  return !!page && !unblock && !targetIsEbcdic && !!lfVariantOf(page);
}

/**
 * Returns a warning if the lines of EBCDIC input end in byte 0x15, and would be converted to U+0085
 * instead of line feeds. The warning suggests the code page's `-lf` variant, which decodes 0x15 as
 * a line feed. `has(byte)` must return whether `byte` occurs in the input.
 */
export function lineEndWarning(job: Job, has: (byte: number) => boolean): string | undefined {
  if (!mayNeedLfVariant(job) || !endsLinesWithNextLine(has)) return undefined;
  const { name } = job.source;
  return `warning: its lines end in byte 15, which ${name} reads as U+0085; try -f ${name}-lf`;
}

export class InputMonitor {
  /** The chunk that is being converted. */
  private chunk: Uint8Array | undefined = undefined;
  /**
   * The value that `hasUtf8` had before the current chunk. `true` means that earlier chunks
   * had non-ASCII Unicode text. If the current chunk then fails to decode as UTF-8, the input
   * may mix UTF-8 with a code page.
   */
  private followsUtf8 = false;
  /**
   * Becomes `true` when a chunk has non-ASCII bytes, and then stays `true`. It is always
   * `false` if the input is read in a code page instead of as Unicode. An incomplete UTF-8
   * character at the end of a chunk does not count.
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

  /**
   * Checks a chunk before it is converted, and warns if the encoding given with `-f` seems wrong.
   * Throws if input that is read as UTF-8 or UTF-16 starts with the byte-order mark of UTF-32,
   * which is not supported.
   */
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
    // Decide whether later chunks still need to be checked for a wrong `-f`. They do not if:
    // - A warning has been printed.
    // - `-f` names a Unicode encoding. The only test then is for signs of UTF-16, and it looks only
    //   at the start of the input.
    // - `-f` names a code page, and this chunk has a non-ASCII byte. This chunk was then enough to
    //   show whether the input is really UTF-8.
    this.isSettled ||= !!warning || !!source.unicodeForm || !isAscii(chunk);
  }

  end(): void {
    // The only decoding error that can still occur is an incomplete last character. If the
    // input had valid non-ASCII UTF-8 before that (`hasUtf8`), it is UTF-8 that was cut short.
    // The error message should then not suggest another encoding. Clearing `chunk` stops
    // `adviceOnMalformed` from suggesting one.
    if (this.hasUtf8) this.chunk = undefined;
    const warning = lineEndWarning(this.job, (byte) => this.lineEndsSeen.has(byte));
    if (warning) this.notify(warning);
  }

  /**
   * Call this after the current chunk has failed to decode as UTF-8. Returns a suggestion such as
   * "try -f cp866", or `undefined` if there is nothing to suggest.
   */
  async adviceOnMalformed(): Promise<string | undefined> {
    const { chunk, followsUtf8 } = this;
    return chunk && (await import('./warnings')).adviceOnMalformed(chunk, followsUtf8);
  }

  /**
   * Returns the part of `chunk` that the encoding detector should examine, if the chunk looks like
   * UTF-8 or UTF-16 although `-f` names a different encoding. Otherwise returns `undefined`.
   */
  private suspiciousPartOf(chunk: Uint8Array, isFirst: boolean): Uint8Array | undefined {
    const { page, unicodeForm } = this.job.source;
    const hasBom = isFirst && !!encodingOfBom(chunk);
    // If `-f` names UTF-8 or UTF-16, the converter uses the encoding that the byte-order mark
    // indicates. The input is then read correctly, so no warning is needed.
    if (hasBom && unicodeForm) return undefined;
    // A multi-byte table may have letters at the lowest bytes, as GSM 03.38 has.
    const mayBeUtf16 =
      isFirst &&
      (page || unicodeForm) &&
      chunk.subarray(0, UTF16_PROBE_BYTES).some((byte) => byte < 0x09);
    const whole = chunk.subarray(0, UTF8.wholeLength(chunk));
    if (!unicodeForm && isUtf8(whole) && !isAscii(whole)) return whole;
    return hasBom || mayBeUtf16 ? chunk.subarray(0, UTF16_SAMPLE_BYTES) : undefined;
  }
}
