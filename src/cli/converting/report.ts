// What `--in-place` says of each file, and at the end.
import type { Options } from '../arguments/options';
import { showRawBytes } from '../files/file-names';
import { Output } from '../files/output';
import { clearProgress, printable, say } from '../messages';

export interface Outcome {
  readonly file: string;
  readonly status: 'converted' | 'unchanged' | 'binary' | 'left';
  /** What it was read as, and whether it began with a byte-order mark. */
  readonly from?: string;
  readonly bom?: boolean;
  /** How many characters were dropped or replaced. */
  readonly losses?: number;
  /** Why it was not converted; or else a remark. */
  readonly reason?: string | undefined;
}

export class Report {
  readonly counts = { converted: 0, unchanged: 0, binary: 0, left: 0 };
  private readonly output = new Output();
  private separator = '';

  constructor(private readonly options: Options) {
    if (options.json) this.print(`{"dryRun": ${!!options['dry-run']}, "files": [`);
  }

  get summary(): string {
    const { converted, unchanged, binary, left } = this.counts;
    const verb = this.options['dry-run'] ? 'to convert' : 'converted';
    return `${converted} ${verb}, ${unchanged} unchanged, ${binary} binary, ${left} left`;
  }

  add(outcome: Outcome): void {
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
    } else if (status === 'left' || !silent) say(`${file}: ${status}: ${reason}`);
  }

  /** Returns the exit status. */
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
