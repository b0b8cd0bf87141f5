// Converts one input, and turns an error in its data into a message with a line and a column.
import { DecodeError, EncodeError } from '../../contract/errors';
import type { Reader } from '../../transcoding/format';
import type { Job } from '../arguments/job';
import { FileFailure } from '../failure';
import type { Input } from '../files/input';
import { Conversion, type WriteBytes } from './conversion';
import { describeDataError } from './data-errors';
import type { PositionTracker } from './position';
import { RecordError } from './records';

/**
 * Finds the line and column of an error in a file that has just failed to convert. Counting lines
 * is slow, so the first attempt did not count them. This function converts the file again with
 * counting turned on, discards the output, and returns the line counter.
 */
async function locateByRereading(input: Input, job: Job): Promise<PositionTracker> {
  const conversion = new Conversion(job, () => {}, true);
  await conversion.run(input.chunks()).catch(() => {});
  return conversion.position as PositionTracker;
}

/**
 * Converts `chunks`, the content of `input`, and passes the output to `write`. The result has:
 * - `losses`: the number of characters that were dropped or replaced.
 * - `warning`: a message if a mainframe record read with `--unblock` seems to contain binary data.
 *
 * Throws a `FileFailure` if the data cannot be converted. If the reason was a `DecodeError` or an
 * `EncodeError`, that error is in the `cause` property of the `FileFailure`.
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
    return { losses: await conversion.run(chunks), warning: conversion.warning };
  } catch (error) {
    if (error instanceof RecordError) throw new FileFailure(input.name, error.message);
    if (!(error instanceof DecodeError || error instanceof EncodeError)) throw error;
    const position = conversion.position ?? (await locateByRereading(input, job));
    throw Object.assign(new FileFailure(input.name, describeDataError(error, job, position)), {
      cause: error,
    });
  }
}

export function describeLosses(count: number, { onUnmappable }: Job): string {
  return `${count} ${count === 1 ? 'character' : 'characters'} ${onUnmappable.mode.name === 'ignore' ? 'dropped' : 'replaced'}`;
}
