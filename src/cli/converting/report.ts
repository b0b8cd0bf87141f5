// Prints the report of `--in-place`: a line for each file, and a summary at the end.
import type { CommandOptions } from '../arguments/options';
import { showRawBytes } from '../files/file-names';
import { Output } from '../files/output';
import { clearProgress, printable, printMessage } from '../messages';

export interface FileOutcome {
  readonly file: string;
  /**
   * What happened to the file. `left` means that the file was skipped because of a problem. These
   * values appear in the `--json` output, so renaming one would break users' scripts.
   */
  readonly status: 'converted' | 'unchanged' | 'binary' | 'left';
  /** The encoding in which the file was read. */
  readonly from?: string;
  /** Whether the original file began with a byte-order mark. */
  readonly bom?: boolean;
  /** The number of characters that were dropped or replaced. */
  readonly losses?: number;
  /** Why the file was not converted. For a converted file, this is a remark such as a warning. */
  readonly reason?: string | undefined;
}

export class Report {
  readonly counts = { converted: 0, unchanged: 0, binary: 0, left: 0 };
  private readonly output = new Output();
  private separator = '';

  constructor(private readonly options: CommandOptions) {
    if (options.json) this.print(`{"dryRun": ${!!options['dry-run']}, "files": [`);
  }

  get summary(): string {
    const { converted, unchanged, binary, left } = this.counts;
    const verb = this.options['dry-run'] ? 'to convert' : 'converted';
    return `${converted} ${verb}, ${unchanged} unchanged, ${binary} binary, ${left} skipped`;
  }

  add(outcome: FileOutcome): void {
    const { json, verbose, silent, 'dry-run': isDryRun } = this.options;
    const { status, from, bom, reason } = outcome;
    const file = printable(showRawBytes(outcome.file));
    this.counts[status]++;
    if (json) {
      this.print(`${this.separator}\n  ${JSON.stringify(outcome)}`);
      this.separator = ',';
    } else if (status === 'converted') {
      const source = `${from}${bom ? ' with a byte-order mark' : ''}${reason ? `; ${reason}` : ''}`;
      this.print(`${file}: ${isDryRun ? 'would be converted' : 'converted'} from ${source}\n`);
    } else if (status === 'unchanged') {
      if (isDryRun || verbose) this.print(`${file}: unchanged: ${reason}\n`);
    } else if (status === 'left' || !silent)
      printMessage(`${file}: ${status === 'left' ? 'skipped' : status}: ${reason}`);
  }

  /** Prints the summary, and returns the exit status. */
  end(): number {
    if (this.options.json) this.print(`\n], "counts": ${JSON.stringify(this.counts)}}\n`);
    else if (!this.options.silent) this.print(`${this.summary}\n`);
    return this.counts.left ? 1 : 0;
  }

  private print(text: string): void {
    clearProgress();
    this.output.write(Buffer.from(text));
  }
}
