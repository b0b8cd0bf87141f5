// Once a stream has chosen an encoding, running detection on every later byte would make the stream
// several times slower. `Watcher` quickly finds the few lines that could change the choice of
// encoding. Such a line is called a "surprise".
import { ByteSet, findSuspects, type Utf8Check } from '../../kernel/suspects';
import type { Page } from '../../page/page';
import type { SourcePlan } from '../../transcoding/plan';
import { endOfRun, utf8Likelihood } from '../../transcoding/utf8-likelihood';
import type { Sample } from '../sampling/sampler';
import { hashOf } from '../sampling/utf8-runs';
import { findEightBitLine } from '../structure/utf16';

const MAX_KNOWN_RUNS = 1 << 16;

function isAsciiText(byte: number): boolean {
  return (byte >= 0x20 && byte < 0x7f) || byte === 0x09 || byte === 0x0a || byte === 0x0d;
}

/** Returns `true` for the bytes that can occur in UTF-8, except NUL, which suggests binary data. */
function isUtf8Byte(byte: number): boolean {
  return byte > 0 && byte !== 0xc0 && byte !== 0xc1 && byte <= 0xf4;
}

export class Watcher {
  private familiar = new ByteSet(() => false);
  private utf8Check: Utf8Check = 'none';
  private isUtf16 = false;
  private page: Page | undefined = undefined;
  /**
   * The hashes of the runs that have already been tested for UTF-8. A "run" is a series of
   * non-ASCII bytes. Each run is hashed together with the byte before it and the byte after it.
   */
  private readonly knownRuns = new Set<number>();

  /**
   * Prepares the watcher for the chosen encoding. The encoding decides which lines are surprises:
   * - For UTF-16: a line in an 8-bit encoding, such as ASCII.
   * - For UTF-8 that has been valid so far: a line with a malformed byte or NUL.
   * - For a code page, or UTF-8 that has had malformed bytes: a line with a byte value that is not
   *   in the sample. Printable ASCII, tabs and line endings are always allowed.
   *
   * For an ASCII-based code page, a line is also a surprise if it has a run that looks like UTF-8.
   */
  expect({ source }: SourcePlan, { counts, malformed }: Sample): void {
    const { page } = source;
    this.isUtf16 = !!source.unitAt;
    const isUtf8 = !!source.unicodeForm && !malformed;
    const isFamiliar = (byte: number): boolean =>
      counts[byte] > 0 || (isAsciiText(byte) && (!page || page.table[byte] === byte));
    this.familiar = new ByteSet(isUtf8 ? isUtf8Byte : isFamiliar);
    this.utf8Check = isUtf8 ? 'malformed' : page && source.isAsciiBased ? 'runs' : 'none';
    this.page = page;
  }

  /** Returns an index inside the first surprising line, or `lines.length` if there is none. */
  firstSurprise(lines: Uint8Array): number {
    if (this.isUtf16) return findEightBitLine(lines, 0);
    const { first, runEnds } = findSuspects(lines, this.familiar, this.utf8Check);
    for (const end of runEnds) if (this.isSurprisingRun(lines, end)) return end - 1;
    return first;
  }

  private isSurprisingRun(lines: Uint8Array, end: number): boolean {
    let start = end;
    while (start > 0 && lines[start - 1] >= 0x80) start--;
    const before = start > 0 ? lines[start - 1] : 0x0a;
    const after = end < lines.length ? lines[end] : 0x0a;
    const hash = hashOf(lines, start, end, (before << 8) | after);
    if (this.knownRuns.has(hash)) return false;
    if (this.knownRuns.size < MAX_KNOWN_RUNS) this.knownRuns.add(hash);
    if (endOfRun(lines, start, end) < end) return false;
    const run = lines.subarray(start, end);
    return utf8Likelihood(this.page as Page, run, before, after) !== 'unlikely';
  }
}
