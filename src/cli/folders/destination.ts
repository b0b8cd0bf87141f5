// Defines where the output for each input file goes. It either replaces the input file
// (`--in-place`) or goes into an output folder (`-o FOLDER`).
import type { Input } from '../files/input';
import { Replacement } from '../files/replacement';
import type { WalkEntry } from '../files/walk';

/** The output for one input file, which stays in a temporary file until it is committed. */
export interface PendingOutput {
  /** The final path of the output. It is not set if the output replaces the input file. */
  readonly path?: string;
  /** The temporary file to write the result to. With `--dry-run` there is none. */
  readonly replacement: Replacement | undefined;
  /** Throws if committing fails or is unsafe, as when another program has changed the input. */
  commit(): void;
}

export interface Destination {
  /**
   * Identifies the folder of `-o FOLDER`, in the form that `identityOf` returns (normally the
   * device and inode numbers). It is not set for `--in-place`, which has no output folder.
   */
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
