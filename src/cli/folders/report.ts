// Prints the report of `--in-place` and `-o FOLDER`: a line for each file, and then a summary.

import type { CommandOptions } from '../arguments/options';
import type { ReportedDeclaration } from '../declarations/review';
import { describeError, FileFailure } from '../failure';
import { Output } from '../files/output';
import type { Walker } from '../files/walk';
import { EncodingCounts } from '../guessing/encoding-counts';
import { clearProgress, printMessage } from '../messages';
import { printable, showName, toJson } from '../printable';
import type { Suggestion } from './finishing-command';

/** At most this many different lines of advice are printed after the summary. */
const MAX_ADVICE_LINES = 8;

export interface FileOutcome {
  readonly file: string;
  /**
   * What happened to the file. `left` means that the file was skipped because of a problem. These
   * values appear in the `--json` output, so renaming one would break users' scripts.
   */
  readonly status: 'converted' | 'unchanged' | 'binary' | 'left';
  /** With `-o FOLDER`, the path that the file was written to. */
  readonly output?: string | undefined;
  /** The encoding in which the file was read. */
  readonly from?: string;
  /** Whether the original file began with a byte-order mark. */
  readonly bom?: boolean;
  readonly losses?: number;
  /**
   * Why the file was not converted, with any advice on a second line. For a converted file, this is
   * a remark such as the number of replaced characters.
   */
  readonly reason?: string | undefined;
  readonly declarations?: readonly ReportedDeclaration[];
  readonly warnings?: readonly string[];
}

export function skipped(file: string, error: unknown): FileOutcome {
  const reason = error instanceof FileFailure ? error.reason : describeError(error);
  return { file, status: 'left', reason };
}

function countOfFiles(count: number): string {
  return `${count} ${count === 1 ? 'file' : 'files'}`;
}

function withoutEmptyLists(_key: string, value: unknown): unknown {
  return Array.isArray(value) && !value.length ? undefined : value;
}

export class Report {
  private readonly counts = { converted: 0, unchanged: 0, binary: 0, left: 0 };
  private readonly encodings = new EncodingCounts();
  /** The distinct lines of advice on skipped files, which are printed once, after the summary. */
  private readonly advice = new Set<string>();
  private filesWithWarnings = 0;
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

  add(outcome: FileOutcome, encoding: string | undefined): void {
    this.counts[outcome.status]++;
    if (encoding) this.encodings.add(encoding);
    if (this.options.json) {
      this.print(`${this.separator}\n  ${toJson(outcome, withoutEmptyLists)}`);
      this.separator = ',';
    } else this.printLines(outcome);
  }

  /** Prints the summary, and returns the exit status. */
  end(walker: Walker, suggestion: Suggestion | undefined): number {
    const { counts, encodings } = this;
    if (this.options.json) {
      const totals = {
        counts,
        encodings: Object.fromEntries(encodings.entries()),
        notExamined: walker.notExamined,
        command: suggestion?.command,
      };
      const fields = Object.entries(totals)
        .filter(([, value]) => value)
        .map(([key, value]) => `"${key}": ${toJson(value)}`);
      this.print(`\n], ${fields.join(', ')}}\n`);
    } else if (!this.options.silent) {
      this.print(`${walker.formatNotExamined()}${encodings.format()}${this.summary}\n`);
      this.printAdvice(suggestion);
    }
    return counts.left ? 1 : 0;
  }

  private printLines(outcome: FileOutcome): void {
    const { verbose, silent, 'dry-run': isDryRun } = this.options;
    const { status, from, bom, reason = '', declarations = [], warnings = [] } = outcome;
    const file = showName(outcome.file);
    if (status === 'converted') {
      const changes = declarations.map(
        ({ kind, newLabel }) => newLabel && `${kind} changed to ${newLabel}`,
      );
      const details = [
        `${from}${bom ? ' with a byte-order mark' : ''}`,
        ...new Set(changes),
        reason,
      ];
      const verb = isDryRun ? 'would be converted' : 'converted';
      this.print(`${file}: ${verb} from ${details.filter(Boolean).join('; ')}\n`);
    } else if (status === 'left') {
      const [cause, advice] = reason.split('\n');
      printMessage(`${file}: skipped: ${cause}`);
      if (advice && this.advice.size < MAX_ADVICE_LINES) this.advice.add(advice);
    } else if (status === 'binary') {
      if (!silent) printMessage(`${file}: binary: ${reason}`);
    } else if (isDryRun || verbose) this.print(`${file}: unchanged: ${reason}\n`);
    if (warnings.length) this.filesWithWarnings++;
    for (const warning of silent ? [] : warnings)
      printMessage(`${file}: warning: ${printable(warning)}`);
  }

  private printAdvice(suggestion: Suggestion | undefined): void {
    const { left } = this.counts;
    if (this.filesWithWarnings)
      printMessage(`There are warnings above for ${countOfFiles(this.filesWithWarnings)}.`);
    if (suggestion?.fileCount !== left) for (const line of this.advice) printMessage(line);
    if (!suggestion) return;
    const share = suggestion.fileCount === left ? '' : `${suggestion.fileCount} of `;
    const files = `${share}the skipped ${left === 1 ? 'file' : 'files'}`;
    const { 'dry-run': isDryRun, output } = this.options;
    let purpose = isDryRun ? `To include ${files} in the dry run` : `To convert ${files}`;
    if (!isDryRun && output !== undefined) purpose += ' and write all the others again';
    printMessage(`${purpose}, run:\n  ${suggestion.command}`);
  }

  private print(text: string): void {
    clearProgress();
    this.output.write(Buffer.from(text));
  }
}
