// One input on its way through the stages: records to lines, the converter, lines to records.
import { Sink } from '../../kernel/sink';
import type { Page } from '../../page/page';
import { Converter } from '../../transcoding/converter';
import { readerFor } from '../../transcoding/plan';
import type { Reader } from '../../transcoding/readers';
import type { Job } from '../arguments/job';
import { lineFeedsOf, Position } from './position';
import { Blocker, Unblocker } from './records';

/** Takes bytes that are valid only during the call. */
export type Write = (bytes: Uint8Array) => void;

/** Lines are turned into records about this many bytes of them at a time. */
const LINES_AT_ONCE = 256;

/** Runs a stage, and passes on all that it has made, even if it then fails. */
function through(
  sink: Sink,
  stage: () => void,
  next: (bytes: Uint8Array, isWhole: boolean) => void,
): void {
  let isWhole = false;
  try {
    stage();
    isWhole = true;
  } finally {
    next(sink.bytes, isWhole);
    sink.drop();
  }
}

export class Conversion {
  /** Counting lines takes time, so this is missing where the input can be read again after a fault. */
  readonly position: Position | undefined;
  private readonly converted = new Sink();
  private readonly converter: Converter;
  private readonly unblocker: Unblocker | undefined;
  private readonly blocker: Blocker | undefined;

  constructor(
    job: Job,
    private readonly write: Write,
    countsLines: boolean,
    reader: Reader = readerFor(job),
  ) {
    this.position = countsLines ? new Position(reader) : undefined;
    this.converter = new Converter(this.position ?? reader, job, this.converted);
    this.unblocker = job.unblock ? new Unblocker(job.source.page as Page, job.unblock) : undefined;
    const isFromMainframe = lineFeedsOf(job.source.page).length > 1;
    this.blocker = job.block
      ? new Blocker(job.target.page as Page, job.block, isFromMainframe)
      : undefined;
  }

  /** Resolves to how many characters were dropped or replaced. As with iconv, all before a fault is written. */
  async run(chunks: AsyncIterable<Uint8Array>): Promise<number> {
    for await (const chunk of chunks) this.unblock(chunk, false);
    this.unblock(new Uint8Array(0), true);
    return this.converter.losses;
  }

  private unblock(chunk: Uint8Array, isLast: boolean): void {
    const { unblocker } = this;
    if (!unblocker) this.convert(chunk, isLast);
    else
      through(
        unblocker.lines,
        () => unblocker.write(chunk, isLast),
        (lines) => this.convert(lines, isLast),
      );
  }

  private convert(chunk: Uint8Array, isLast: boolean): void {
    const stage = (): void => {
      const settled = this.converter.write(chunk, isLast);
      this.position?.advanceTo(settled);
    };
    through(this.converted, stage, (bytes, isWhole) => this.block(bytes, isLast && isWhole));
  }

  private block(bytes: Uint8Array, isLast: boolean): void {
    const { blocker, write } = this;
    if (!blocker) write(bytes);
    // Short lines can make very long records, so few are made at a time.
    else
      for (let at = 0; at <= bytes.length; at += LINES_AT_ONCE) {
        const isEnd = isLast && at + LINES_AT_ONCE > bytes.length;
        through(
          blocker.records,
          () => blocker.write(bytes.subarray(at, at + LINES_AT_ONCE), isEnd),
          write,
        );
      }
  }
}
