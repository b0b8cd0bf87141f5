// Gives the converted files their final names, in batches. Flushing to disk and copying permissions
// are much faster for many files at once. Both run in the background, while the next batch is
// converted.
import { readFileSync } from 'node:fs';
import { handlePendingSignals, type Input } from '../files/input';
import { Replacement } from '../files/replacement';
import type { PendingOutput } from './destination';
import { type FileOutcome, skipped } from './report';

/** A batch ends at this many files, or when its input files have this many bytes in total. */
const MAX_BATCH_FILES = 192;
const MAX_BATCH_BYTES = 1 << 22;
/** The event loop gets a turn after this many files, so that the background work makes progress. */
const FILES_PER_TURN = 8;
/** This many file descriptors are left for Node and for `cp`. */
const RESERVED_DESCRIPTORS = 48;
/** The limit on open files that is assumed on systems other than Linux. */
const DEFAULT_DESCRIPTOR_LIMIT = 256;

export interface PreparedFile {
  readonly outcome: FileOutcome;
  /** The name under which the summary counts the file's encoding. */
  readonly encoding?: string;
  readonly pending?: PendingOutput | undefined;
}

/** Two batches are open at a time, and each of their files needs two file descriptors. */
function filesPerBatch(): number {
  let limit = DEFAULT_DESCRIPTOR_LIMIT;
  try {
    const [, soft] =
      /^Max open files +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1')) ?? [];
    if (soft) limit = Number(soft);
  } catch {
    // Only Linux has this file.
  }
  return Math.max(1, Math.min(MAX_BATCH_FILES, (limit - RESERVED_DESCRIPTORS) >> 2));
}

class Batch {
  readonly files: PreparedFile[] = [];
  readonly identities = new Set<string>();
  size = 0;
  /** It resolves when the files are on disk and have their permissions. */
  flushed: Promise<void> | undefined = undefined;
}

export class CommitQueue {
  private readonly maxFiles = filesPerBatch();
  private filling = new Batch();
  private flushing = new Batch();

  /**
   * `onDone` is called for each file, in order, as soon as the file has its final name. A report that
   * it prints therefore lists the changed files even if the command is killed partway.
   */
  constructor(private readonly onDone: (file: PreparedFile) => void) {}

  /** Returns `true` if the result for this input is still waiting for its final name. */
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

  /** Commits all the files that have been added. */
  async drain(): Promise<void> {
    await this.advance();
    await this.advance();
  }

  /** Removes the temporary files of everything that has not been committed. */
  async abandon(): Promise<void> {
    // The background work uses the descriptors, so they must not be closed before it ends.
    await this.flushing.flushed?.catch(() => {});
    for (const { pending } of [...this.flushing.files, ...this.filling.files])
      pending?.replacement?.discard();
  }

  /** Commits the batch that was being flushed, and starts to flush the batch that was being filled. */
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

/** Returns the file with its final outcome, which is "skipped" if it could not be committed. */
function commit(file: PreparedFile): PreparedFile {
  try {
    file.pending?.commit();
    return file;
  } catch (error) {
    file.pending?.replacement?.discard();
    return { ...file, outcome: skipped(file.outcome.file, error) };
  }
}
