// Converts one input, and turns an error in its data into a message with a line and a column.
import { DecodeError, EncodeError } from '../../contract/errors';
import type { Reader } from '../../transcoding/readers';
import type { Job } from '../arguments/job';
import { FileFailure } from '../failure';
import type { Input } from '../files/input';
import { Conversion, type WriteBytes } from './conversion';
import { describeDataError } from './data-errors';
import type { PositionTracker } from './position';
import { RecordError } from './records';

/** Repeats a failed conversion with line counting turned on, and returns the line counter. */
async function locateByRereading(input: Input, job: Job): Promise<PositionTracker> {
  const conversion = new Conversion(job, () => {}, true);
  await conversion.run(input.chunks()).catch(() => {});
  return conversion.position as PositionTracker;
}

/**
 * Converts `chunks`, the content of `input`, and passes the result to `write`. Resolves to the
 * number of characters that were dropped or replaced, and a warning about the input's records.
 * Throws a `FileFailure` if the data cannot be converted.
 * For a `DecodeError` or an `EncodeError`, the failure's `cause` is that error.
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
  return `${count} ${count === 1 ? 'character' : 'characters'} ${onUnmappable.errors === 'ignore' ? 'dropped' : 'replaced'}`;
}
