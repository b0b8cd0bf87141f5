// Counts the files of each encoding, for the summary of a run over many files.
import type { Analysis } from '../../detection/index';

/** Returns a file's category in the summary, such as `cp866`, `binary` or `not sure`. */
export function encodingFoundIn({ verdict: { kind, isSure, guesses }, sample }: Analysis): string {
  if (!sample.present.length) return 'us-ascii';
  if (kind === 'mixed' || kind === 'unsupported' || kind === 'binary') return kind;
  return isSure ? guesses[0].encoding : 'not sure';
}

export class EncodingCounts {
  private readonly counts = new Map<string, number>();

  add(encoding: string): void {
    this.counts.set(encoding, (this.counts.get(encoding) ?? 0) + 1);
  }

  /** Returns each encoding with its number of files, the commonest first. */
  entries(): [encoding: string, count: number][] {
    return [...this.counts].sort((a, b) => b[1] - a[1]);
  }

  /** Returns a line such as "Encodings: 12 utf-8, 3 cp866", or `''` if no file was counted. */
  format(): string {
    const parts = this.entries().map(([encoding, count]) => `${count} ${encoding}`);
    return parts.length ? `Encodings: ${parts.join(', ')}\n` : '';
  }
}
