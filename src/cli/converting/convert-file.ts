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
 * Finds the position of an error in a regular file. Counting lines is slow, so such a file is first
 * converted without counting. After an error, this function converts it again and counts.
 */
async function locateByRereading(input: Input, job: Job): Promise<PositionTracker> {
  const conversion = new Conversion(job, () => {}, true);
  await conversion.run(input.chunks()).catch(() => {});
  return conversion.position as PositionTracker;
}

/**
 * Converts `chunks`, the content of `input`, and passes the output to `write`. As in iconv, the
 * text before an error is still written. An error in the data becomes a `FileFailure`, whose
 * `cause` is the `DecodeError` or `EncodeError`, if there was one.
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
