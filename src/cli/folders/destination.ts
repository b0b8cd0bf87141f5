// Where the result for each file goes: over the file itself, or into an output folder.
import type { Input } from '../files/input';
import { Replacement } from '../files/replacement';
import type { WalkEntry } from '../files/walk';

/** The result for one file, from the time that it is written until it gets its final name. */
export interface PendingOutput {
  /** The final path. It is not set if the result replaces the input. */
  readonly path?: string;
  /** The temporary file to write the result to. With `--dry-run` there is none. */
  readonly replacement: Replacement | undefined;
  /** Gives the result its final name, or throws the reason why it must not get that name. */
  commit(): void;
}

export interface Destination {
  /** The result of `identityOf` for the output folder. It is not set for `--in-place`. */
  readonly outputFolder?: string;
  open(entry: WalkEntry, input: Input): PendingOutput;
}

export function inPlaceDestination(isDryRun: boolean): Destination {
  return {
    open({ name }, { stats }) {
      const replacement = isDryRun ? undefined : Replacement.forFile(name, stats);
      return { replacement, commit: () => replacement?.commit(true) };
    },
  };
}
