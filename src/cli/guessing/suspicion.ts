// Notices input that is plainly not in the encoding that it is being read as. This needs no model.
import { isAscii, isUtf8 } from 'node:buffer';
import { builtin } from '../../registry/builtin';
import { encodingOfBom, hasUtf32Bom } from '../../transcoding/bom';
import { UTF8 } from '../../transcoding/formats';
import type { Job } from '../arguments/job';
import { FileFailure } from '../failure';

/** Names the UTF-16 that the input starts in, by its mark or by the NUL beside each ASCII letter. */
function utf16Label(head: Uint8Array, readsBoms: boolean): string | undefined {
  if (encodingOfBom(head)?.startsWith('utf-16')) return readsBoms ? undefined : 'utf-16';
  const sample = head.subarray(0, 16);
  const hasNulsAt = (parity: number): boolean =>
    sample.length >= 4 && sample.every((byte, at) => (byte === 0) === (at % 2 === parity));
  return hasNulsAt(1) ? 'utf-16le' : hasNulsAt(0) ? 'utf-16be' : undefined;
}

/** Whether a page's `-lf` variant would give lines where the page gives next-line controls. */
export function mayWantLf({ source, target, unblock }: Job): boolean {
  const staysOnMainframe =
    target.page?.byteOf(0x0a) !== 0x0a && target.page?.byteOf(0x85) !== undefined;
  return (
    source.page?.table[0x15] === 0x85 &&
    !unblock &&
    !staysOnMainframe &&
    !!builtin.find(`${source.name}-lf`)
  );
}

export function wordLfHint({ source }: Job): string {
  return `warning: its lines end in byte 15, which ${source.name} reads as U+0085; try -f ${source.name}-lf`;
}

export class Suspicion {
  /** The chunk that is being converted, and whether one before it had UTF-8 beyond ASCII. */
  private current: Uint8Array | undefined = undefined;
  private followsUtf8 = false;
  private hasUtf8 = false;
  private isSettled: boolean;
  /** Whether there has been no EBCDIC line feed, and whether there has been a next line. */
  private lacks25: boolean;
  private has15 = false;

  constructor(
    private readonly name: string,
    private readonly job: Job,
    private readonly tell: (message: string) => void,
  ) {
    this.isSettled = job.source.evenWidth === 2 || !!job.unblock;
    this.lacks25 = mayWantLf(job);
  }

  inspect(chunk: Uint8Array): void {
    const { source } = this.job;
    const isFirst = !this.current;
    if (isFirst && !source.page && hasUtf32Bom(chunk))
      throw new FileFailure(
        this.name,
        'the input is UTF-32, which is not supported; save it as UTF-8',
      );
    this.current = chunk;
    this.followsUtf8 = this.hasUtf8;
    this.hasUtf8 ||= !source.page && !isAscii(chunk.subarray(0, -3));
    this.lacks25 &&= !chunk.includes(0x25);
    this.has15 ||= this.lacks25 && chunk.includes(0x15);
    const likely = this.isSettled ? undefined : this.otherEncoding(chunk, isFirst);
    if (likely)
      this.tell(
        `warning: the input looks like ${likely.toUpperCase()}, but is read as ${source.name}; try -f ${likely}`,
      );
  }

  end(): void {
    // A last character of UTF-8 that is cut short is no sign of another encoding.
    if (this.hasUtf8) this.current = undefined;
    if (this.lacks25 && this.has15) this.tell(wordLfHint(this.job));
  }

  /** For input that was read as UTF-8 and is malformed in the current chunk. */
  async adviseOnMalformed(): Promise<string | undefined> {
    return (
      this.current && (await import('./guesses')).adviseOnMalformed(this.current, this.followsUtf8)
    );
  }

  private otherEncoding(chunk: Uint8Array, isFirst: boolean): string | undefined {
    const { page } = this.job.source;
    const utf16 = isFirst ? utf16Label(chunk, !page) : undefined;
    // The first chunk beyond ASCII decides; its last character may be cut short.
    this.isSettled = utf16 !== undefined || !page || !isAscii(chunk);
    if (utf16 || !page || !this.isSettled) return utf16;
    const whole = chunk.subarray(0, UTF8.wholeLength(chunk));
    return !isAscii(whole) && isUtf8(whole) ? 'utf-8' : undefined;
  }
}
