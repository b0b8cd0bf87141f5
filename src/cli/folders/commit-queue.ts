// Each converted file is first written to a temporary file. This module commits those files, which
// means that it moves their content to its final path. Before that, each file needs its permissions
// and must be flushed to disk. Those two steps are much faster for many files at once, so the files
// are handled in batches. The two steps run in the background while the next batch is converted.
import { readFileSync } from 'node:fs';
import { handlePendingSignals, type Input } from '../files/input';
import { Replacement } from '../files/replacement';
import type { PendingOutput } from './destination';
import { type FileOutcome, skipped } from './report';

/** The largest number of converted files that are flushed to disk together, as one batch. */
const MAX_BATCH_FILES = 192;
/**
 * Converted files are flushed to disk in batches. A batch takes no more files once the
 * total size of its input files exceeds this many bytes.
 */
const MAX_BATCH_BYTES = 1 << 22;
/**
 * Each time this many files have been queued, the queue pauses to let the event loop run.
 * The pause is needed because earlier files are being flushed to disk in the background.
 * That work has several steps, and each step can start only when the event loop runs.
 */
const FILES_PER_TURN = 8;
/**
 * How many of the process's file descriptors are not used for the files being converted. Node needs
 * some for itself, and running `cp` to copy permissions needs some too.
 */
const RESERVED_DESCRIPTORS = 48;
/**
 * The number of files that a process is assumed to be allowed to have open. It is used if the real
 * limit cannot be read from /proc/self/limits, which only Linux has.
 */
const DEFAULT_DESCRIPTOR_LIMIT = 256;

export interface PreparedFile {
  readonly outcome: FileOutcome;
  /**
   * The name under which the final report counts this file in its totals for each encoding, such as
   * `cp866`, `binary` or `not sure`.
   */
  readonly encoding?: string;
  readonly pending?: PendingOutput | undefined;
}

/**
 * Returns how many files one batch may have without exceeding the system's limit on open files. Two
 * batches are open at a time: one is being filled while the other is flushed to disk. Each file
 * needs two file descriptors, for the original and for its temporary file. The originals of a
 * third batch may still be closing in the background. The available descriptors are therefore
 * divided by 5.
 */
function filesPerBatch(): number {
  let limit = DEFAULT_DESCRIPTOR_LIMIT;
  try {
    const [, soft] =
      /^Max open files +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1')) ?? [];
    if (soft) limit = Number(soft);
  } catch {
    // Only Linux has /proc/self/limits. On other systems, keep the default limit.
  }
  return Math.max(1, Math.min(MAX_BATCH_FILES, Math.floor((limit - RESERVED_DESCRIPTORS) / 5)));
}

class Batch {
  readonly files: PreparedFile[] = [];
  readonly identities = new Set<string>();
  size = 0;
  /**
   * Resolves when the temporary files of this batch have been given their permissions and flushed
   * to disk. It is `undefined` until the flush starts.
   */
  flushed: Promise<void> | undefined = undefined;
}

export class CommitQueue {
  private readonly maxFiles = filesPerBatch();
  private filling = new Batch();
  private flushing = new Batch();

  /**
   * The queue calls `onDone` for each file, in the order in which the files were added. The call
   * comes as soon as the file's output is at its final path. If `onDone` prints a report, the
   * report therefore lists the changed files even if the command is killed before it finishes.
   */
  constructor(private readonly onDone: (file: PreparedFile) => void) {}

  /**
   * Returns `true` if the same input file is already in the queue, perhaps under another path, and
   * its output has not been moved to its final path yet.
   */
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

  /** Moves the output of every queued file to its final path, which leaves the queue empty. */
  async drain(): Promise<void> {
    await this.advance();
    await this.advance();
  }

  /** Deletes the temporary files that are still in the queue, so their output is never used. */
  async abandon(): Promise<void> {
    // Wait for the flush that is running in the background. It uses the file descriptors of the
    // temporary files, and `discard` closes those descriptors.
    await this.flushing.flushed?.catch(() => {});
    for (const { pending } of [...this.flushing.files, ...this.filling.files])
      pending?.replacement?.discard();
  }

  /**
   * Finishes the batch of files in `this.flushing`, and starts to flush the next batch:
   * - Waits until the files in `this.flushing` are on disk, and moves them to their final
   *   paths.
   * - Starts to flush the files in `this.filling` to disk, in the background.
   * - Makes that batch the new `this.flushing`, and sets `this.filling` to an empty batch.
   */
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

/**
 * Moves the output for `file` from its temporary file to its final path, and returns `file`. If
 * that fails, it deletes the temporary file, and returns a copy of `file` that is marked as
 * skipped.
 */
function commit(file: PreparedFile): PreparedFile {
  try {
    file.pending?.commit();
    return file;
  } catch (error) {
    file.pending?.replacement?.discard();
    return { ...file, outcome: skipped(file.outcome.file, error) };
  }
}
