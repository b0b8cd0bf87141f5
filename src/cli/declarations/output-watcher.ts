// Warns about wrong declarations when all input goes to one output, such as standard output. In
// that mode, the command does not update declarations. Only the start of the output is examined, so
// that a large conversion is not slowed down.
import { START_BYTES } from '../../declarations/file-type';
import type { Format } from '../../transcoding/format';
import { ByteSet } from '../converting/byte-set';
import { findProblems } from './output-check';
import { falseLabelWarnings } from './review';
import { DeclarationScanner } from './scanner';

const ALL_BYTES = Array.from({ length: 256 }, (_, byte) => byte);

export class OutputWatcher {
  private readonly scanner: DeclarationScanner;
  private readonly seen = new ByteSet();
  private length = 0;

  /** `path` is the name of the input, and `format` is the encoding of the output. */
  constructor(
    path: string,
    private readonly format: Format,
  ) {
    this.scanner = new DeclarationScanner(path, format);
  }

  add(bytes: Uint8Array): void {
    const head = bytes.subarray(0, Math.max(START_BYTES - this.length, 0));
    this.scanner.add(head);
    this.seen.add(head);
    this.length += bytes.length;
  }

  /** Returns the warnings, after all output has been passed to `add`. */
  end(): string[] {
    const { format, scanner } = this;
    scanner.end();
    // Only the first `START_BYTES` of the output were examined. If the output is longer, assume
    // that it contains every byte value except the unassigned bytes.
    const present =
      this.length > START_BYTES
        ? ALL_BYTES.filter((byte) => format.page?.table[byte] !== null)
        : this.seen.values();
    const output = { format, present, scanner };
    // Warn if a program would reject the BOM, obey a wrong declaration or assume a wrong encoding.
    // A declaration that is merely missing gets no warning, because a web server may name the
    // encoding. A byte that some programs decode differently gets no warning either, because
    // `present` may list bytes that never occur.
    const problems = findProblems(output).filter(({ cause }) =>
      ['bom', 'declaration', 'default'].includes(cause),
    );
    return [...new Set([...falseLabelWarnings(output), ...problems.map(({ message }) => message)])];
  }
}
