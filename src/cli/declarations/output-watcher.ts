// Warns if the output declares the wrong encoding, for example in `<meta charset>`. This is used
// when the command writes a single output, such as standard output. In that mode it does not
// correct the declarations.
import type { Format } from '../../transcoding/format';
import { falseDeclarationWarnings } from './review';
import { DeclarationScanner, WINDOW_BYTES } from './scanner';

const ALL_BYTES = Array.from({ length: 256 }, (_, byte) => byte);

/**
 * Searches the output for encoding declarations, such as `<meta charset>`, that do not match the
 * output's real encoding. It searches only the first 64 KiB, so that a large conversion is not
 * slowed down.
 */
export class OutputWatcher {
  private readonly scanner: DeclarationScanner;
  private readonly seen = new Uint8Array(256);
  private length = 0;

  constructor(private readonly format: Format) {
    this.scanner = new DeclarationScanner(format);
  }

  add(bytes: Uint8Array): void {
    const head = bytes.subarray(0, Math.max(WINDOW_BYTES - this.length, 0));
    this.scanner.add(head);
    for (let at = 0; at < head.length; at++) this.seen[head[at]] = 1;
    this.length += bytes.length;
  }

  /**
   * Call this after all output has been passed to `add`. Returns a warning for each declaration in
   * the output that names the wrong encoding.
   */
  end(): string[] {
    const { format, scanner } = this;
    scanner.end();
    // `present` lists the byte values that occur in the output. Only the first `WINDOW_BYTES` bytes
    // were examined, so if the output is longer, assume that all 256 values occur.
    const present = ALL_BYTES.filter((byte) => this.seen[byte] || this.length > WINDOW_BYTES);
    return falseDeclarationWarnings({ format, present, scanner });
  }
}
