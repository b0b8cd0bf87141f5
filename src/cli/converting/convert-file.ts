// Converts one input, and turns a fault in its data into a message.
import { DecodeError, EncodeError } from '../../contract/errors';
import type { Reader } from '../../transcoding/readers';
import type { Job } from '../arguments/job';
import { FileFailure } from '../failure';
import type { Input } from '../files/input';
import { Conversion, type Write } from './conversion';
import { wordFault } from './faults';
import type { Position } from './position';
import { RecordError } from './records';

/** Meets the same fault again, this time counting lines. */
async function recount(input: Input, job: Job): Promise<Position> {
  const conversion = new Conversion(job, () => {}, true);
  await conversion.run(input.chunks()).catch(() => {});
  return conversion.position as Position;
}

/** Resolves to how many characters were dropped or replaced. A fault's error is the failure's `cause`. */
export async function convertFile(
  input: Input,
  job: Job,
  chunks: AsyncIterable<Uint8Array>,
  write: Write,
  reader?: Reader,
): Promise<number> {
  const conversion = new Conversion(job, write, !input.canReread, reader);
  try {
    return await conversion.run(chunks);
  } catch (error) {
    if (error instanceof RecordError) throw new FileFailure(input.name, error.message);
    if (!(error instanceof DecodeError || error instanceof EncodeError)) throw error;
    const position = conversion.position ?? (await recount(input, job));
    throw Object.assign(new FileFailure(input.name, wordFault(error, job, position)), {
      cause: error,
    });
  }
}

export function wordLosses(count: number, { onMissing }: Job): string {
  return `${count} ${count === 1 ? 'character' : 'characters'} ${onMissing.errors === 'ignore' ? 'dropped' : 'replaced'}`;
}
