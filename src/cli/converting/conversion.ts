// Converts one input in up to three stages:
// 1. With `--unblock`, mainframe records are turned into lines.
// 2. The text is converted to the target encoding.
// 3. With `--block`, lines are turned into mainframe records.
import { DecodeError, EncodeError } from '../../contract/errors';
import { ByteQueue } from '../../kernel/byte-queue';
import type { Page } from '../../page/page';
import { Converter } from '../../transcoding/converter';
import type { Reader } from '../../transcoding/format';
import { readerFor } from '../../transcoding/plan';
import type { Job } from '../arguments/job';
import { FileFailure } from '../failure';
import type { Input } from '../files/input';
import { Blocker } from './blocker';
import { describeDataError } from './data-errors';
import { lineFeedsOf, PositionTracker } from './position';
import { RecordError } from './records';
import { Unblocker } from './unblocker';

/** Receives output. The memory of `bytes` is reused after the call. */
export type WriteBytes = (bytes: Uint8Array) => void;

/**
 * `--block` processes this many bytes of text at a time. The number is small to limit memory use:
 * each byte may be an empty line, which is padded to a record of up to 64 KiB.
 */
const BLOCKER_CHUNK_BYTES = 256;

/**
 * Calls `stage`, which appends bytes to `output`, and then moves those bytes on to `next`. If
 * `stage` throws, `next` still gets the bytes before the error, with `isWhole` set to `false`.
 */
function runStage(
  output: ByteQueue,
  stage: () => void,
  next: (bytes: Uint8Array, isWhole: boolean) => void,
): void {
  let isWhole = false;
  try {
    stage();
    isWhole = true;
  } finally {
    next(output.bytes, isWhole);
    output.drop();
  }
}

class Conversion {
  readonly position: PositionTracker | undefined;
  readonly unblocker: Unblocker | undefined;
  private readonly converted = new ByteQueue();
  private readonly converter: Converter;
  private readonly blocker: Blocker | undefined;

  constructor(
    job: Job,
    private readonly write: WriteBytes,
    countsLines: boolean,
    reader: Reader = readerFor(job),
  ) {
    this.position = countsLines ? new PositionTracker(reader) : undefined;
    this.converter = new Converter(this.position ?? reader, job, this.converted);
    this.unblocker = job.unblock ? new Unblocker(job.source.page as Page, job.unblock) : undefined;
    const isFromMainframe = lineFeedsOf(job.source.page).length > 1;
    this.blocker = job.block
      ? new Blocker(job.target.page as Page, job.block, isFromMainframe)
      : undefined;
  }

  /** Resolves to the number of characters that were dropped or replaced. */
  async run(chunks: AsyncIterable<Uint8Array>): Promise<number> {
    for await (const chunk of chunks) this.unblock(chunk, false);
    this.unblock(new Uint8Array(0), true);
    return this.converter.losses;
  }

  private unblock(chunk: Uint8Array, isLast: boolean): void {
    const { unblocker } = this;
    if (!unblocker) this.convert(chunk, isLast);
    else
      runStage(
        unblocker.lines,
        () => unblocker.write(chunk, isLast),
        (lines) => this.convert(lines, isLast),
      );
  }

  private convert(chunk: Uint8Array, isLast: boolean): void {
    const stage = (): void => {
      const convertedUpTo = this.converter.write(chunk, isLast);
      this.position?.advanceTo(convertedUpTo);
    };
    runStage(this.converted, stage, (bytes, isWhole) => this.block(bytes, isLast && isWhole));
  }

  private block(bytes: Uint8Array, isLast: boolean): void {
    const { blocker, write } = this;
    if (!blocker) write(bytes);
    else
      for (let at = 0; at <= bytes.length; at += BLOCKER_CHUNK_BYTES) {
        const isEnd = isLast && at + BLOCKER_CHUNK_BYTES > bytes.length;
        runStage(
          blocker.records,
          () => blocker.write(bytes.subarray(at, at + BLOCKER_CHUNK_BYTES), isEnd),
          write,
        );
      }
  }
}

/**
 * Finds the position of an error in a regular file. Counting lines is slow, so such a file is first
 * converted without counting. After an error, this function converts it again and counts.
 */
async function locateByRereading(input: Input, job: Job): Promise<PositionTracker> {
  const conversion = new Conversion(job, () => {}, true);
  await conversion.run(input.chunks()).catch(() => {});
  return conversion.position as PositionTracker;
}

/**
 * Converts `chunks`, which yields the content of `input`, and passes the output to `write`. As in
 * iconv, the text before an error is still written. An error in the data is thrown as a
 * `FileFailure`. If a `DecodeError` or `EncodeError` led to that failure, it is the `cause`.
 */
export async function convertFile(
  input: Input,
  job: Job,
  chunks: AsyncIterable<Uint8Array>,
  write: WriteBytes,
  reader?: Reader,
): Promise<{ losses: number; warning: string | undefined }> {
  const conversion = new Conversion(job, write, !input.canReread, reader);
  try {
    return { losses: await conversion.run(chunks), warning: conversion.unblocker?.warning };
  } catch (error) {
    if (error instanceof RecordError) throw new FileFailure(input.name, error.message);
    if (!(error instanceof DecodeError || error instanceof EncodeError)) throw error;
    const position = conversion.position ?? (await locateByRereading(input, job));
    throw new FileFailure(input.name, describeDataError(error, job, position), error);
  }
}

export function describeLosses(count: number, { onUnmappable }: Job): string {
  return `${count} ${count === 1 ? 'character' : 'characters'} ${onUnmappable.mode.name === 'ignore' ? 'dropped' : 'replaced'}`;
}
