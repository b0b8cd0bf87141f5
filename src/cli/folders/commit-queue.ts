// Commits the temporary files of a folder conversion, which means moving them to their final paths.
// First, each must get its permissions and be flushed to disk. That is much faster for many files
// at once, so it is done in batches, in the background, while the next batch is converted.
import { readFileSync } from 'node:fs';
import { ignoringErrors } from '../failure';
import { handlePendingSignals, type Input } from '../files/input';
import { Replacement } from '../files/replacement';
import { type FileOutcome, skipped } from './report';

const MAX_BATCH_FILES = 192;
/** A batch takes no more files once the total size of its inputs exceeds this. */
const MAX_BATCH_BYTES = 1 << 22;
/** The event loop gets a turn after this many files, so that the background flush can continue. */
const FILES_PER_TURN = 8;
/** How many file descriptors are kept free for Node, and for the `cp` that copies permissions. */
const RESERVED_DESCRIPTORS = 48;
/** The limit on open files that is assumed if /proc/self/limits (Linux only) cannot be read. */
const DEFAULT_DESCRIPTOR_LIMIT = 256;

/** The output for one input file, which stays in a temporary file until it is committed. */
export interface PendingOutput {
  /** The final path of the output. It is not set if the output replaces the input file. */
  readonly path?: string;
  /** The temporary file to write the result to. With `--dry-run` there is none. */
  readonly replacement: Replacement | undefined;
  /**
   * Moves the output to its final path. Throws if that fails or is unsafe, for example because
   * another program has changed the input.
   */
  commit(): void;
}

export interface PreparedFile {
  readonly outcome: FileOutcome;
  /** The file's category in the report's summary, such as `cp866` or `not sure`. */
  readonly encoding?: string;
  readonly pending?: PendingOutput | undefined;
}

/**
 * Returns the most files that a batch may have, given the limit on open files. A batch of N files
 * needs 2N descriptors, for its originals and its temporary files. Two batches are open at a time,
 * and the N originals of a third batch may still be closing. That makes 5N descriptors in all.
 */
function filesPerBatch(): number {
  const limits = ignoringErrors(() => readFileSync('/proc/self/limits', 'latin1')) ?? '';
  const limit = Number(/^Max open files +(\d+)/m.exec(limits)?.[1] ?? DEFAULT_DESCRIPTOR_LIMIT);
  return Math.max(1, Math.min(MAX_BATCH_FILES, Math.floor((limit - RESERVED_DESCRIPTORS) / 5)));
}

class Batch {
  readonly files: PreparedFile[] = [];
  readonly identities = new Set<string>();
  size = 0;
  flushed: Promise<void> | undefined = undefined;
}

export class CommitQueue {
  private readonly maxFiles = filesPerBatch();
  private filling = new Batch();
  private flushing = new Batch();

  /**
   * `onDone` is called for each file in order, as soon as that file is committed. So the report
   * lists the files changed so far, even if the command is killed.
   */
  constructor(private readonly onDone: (file: PreparedFile) => void) {}

  /** Returns `true` if the same file, perhaps under another path, is waiting to be committed. */
  has({ identity }: Input): boolean {
    return this.filling.identities.has(identity) || this.flushing.identities.has(identity);
  }

  async add(file: PreparedFile, input?: Input): Promise<void> {
    const batch = this.filling;
    batch.files.push(file);
    if (input) batch.identities.add(input.identity);
    batch.size += input?.size ?? 0;
    if (batch.files.length === this.maxFiles || batch.size > MAX_BATCH_BYTES) await this.advance();
    else if (batch.files.length % FILES_PER_TURN === 0) await handlePendingSignals();
  }

  /** Commits every queued file. */
  async drain(): Promise<void> {
    await this.advance();
    await this.advance();
  }

  /** Deletes the temporary files that are still in the queue. */
  async abandon(): Promise<void> {
    // The background flush uses the descriptors that `discard` closes, so wait for it.
    await this.flushing.flushed?.catch(() => {});
    for (const { pending } of [...this.flushing.files, ...this.filling.files])
      pending?.replacement?.discard();
  }

  /** Commits the `flushing` batch, and then starts to flush the `filling` batch. */
  private async advance(): Promise<void> {
    await this.flushing.flushed;
    await handlePendingSignals();
    for (const file of this.flushing.files) this.onDone(commit(file));
    const batch = this.filling;
    batch.flushed = Replacement.flushAll(
      batch.files.flatMap(({ pending }) => pending?.replacement ?? []),
    );
    [this.flushing, this.filling] = [batch, new Batch()];
  }
}

/** Commits the output of `file`. Returns `file`, or on failure a copy marked as skipped. */
function commit(file: PreparedFile): PreparedFile {
  try {
    file.pending?.commit();
    return file;
  } catch (error) {
    file.pending?.replacement?.discard();
    return { ...file, outcome: skipped(file.outcome.file, error) };
  }
}
