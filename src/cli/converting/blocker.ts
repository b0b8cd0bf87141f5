import { ByteQueue } from '../../kernel/byte-queue';
import type { Page } from '../../page/page';
import type { RecordFormat } from '../arguments/options';
import { CR } from './position';
import { DESCRIPTOR_BYTES, lineEndsOf, MAX_RDW_LENGTH, RecordError } from './records';

/**
 * Implements `--block`, which turns each line into a record. Its input is in the target code page.
 */
export class Blocker {
  /** The records produced so far. They remain valid if `write` throws. */
  readonly records = new ByteQueue();
  private readonly line: Uint8Array;
  private length = 0;
  private readonly isLineEnd: boolean[];
  private count = 0;
  private followsReturn = false;
  /**
   * The kind of line ending that the first line has. Any other kind is an error, because a stray
   * carriage return would otherwise split one line into two records.
   */
  private lineEnd = '';

  /**
   * Set `isFromMainframe` if the input was EBCDIC. Line feeds and "next line" controls (NEL,
   * U+0085) then count as the same kind of line ending.
   */
  constructor(
    private readonly page: Page,
    private readonly format: RecordFormat,
    private readonly isFromMainframe: boolean,
  ) {
    this.line = new Uint8Array(
      typeof format === 'number' ? format : MAX_RDW_LENGTH - DESCRIPTOR_BYTES,
    );
    this.isLineEnd = lineEndsOf(page);
  }

  write(bytes: Uint8Array, isLast: boolean): void {
    const { line, isLineEnd } = this;
    const [cr, lf] = [this.page.byteOf(CR), this.page.byteOf(0x0a)];
    for (const byte of bytes) {
      const isLineFeed = isLineEnd[byte] && byte !== cr;
      if (this.followsReturn && !isLineFeed) this.endLine('carriage return');
      this.followsReturn = byte === cr;
      if (isLineFeed)
        this.endLine(
          byte === lf || this.isFromMainframe ? 'line feed' : 'next-line character (NEL)',
        );
      else if (byte === cr) continue;
      else if (this.length === line.length)
        throw this.lineError(`it is longer than a record's ${line.length} bytes`);
      else line[this.length++] = byte;
    }
    if (isLast && (this.length || this.followsReturn)) this.endRecord();
  }

  private endLine(kind: string): void {
    this.lineEnd ||= kind;
    if (kind !== this.lineEnd) {
      throw this.lineError(
        `it has a ${kind} in column ${this.length + 1}, but line 1 ends in a ${this.lineEnd}`,
      );
    }
    this.endRecord();
  }

  private endRecord(): void {
    const { records, line, length } = this;
    if (this.format === 'rdw') {
      records.push([(length + DESCRIPTOR_BYTES) >> 8, (length + DESCRIPTOR_BYTES) & 0xff, 0, 0]);
      records.append(line.subarray(0, length));
    } else records.append(line.fill(this.page.byteOf(0x20) as number, length));
    this.length = 0;
    this.count++;
  }

  private lineError(cause: string): RecordError {
    return new RecordError(`line ${this.count + 1}: ${cause}`);
  }
}
