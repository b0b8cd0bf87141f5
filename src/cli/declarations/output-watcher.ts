// Warns about a false declaration in output that is not rewritten, such as standard output.
import type { AnyFormat } from '../../transcoding/formats';
import { falseDeclarationWarnings } from './review';
import { DeclarationScanner, WINDOW_BYTES } from './scanner';

const ALL_BYTES = Array.from({ length: 256 }, (_, byte) => byte);

/** Looks only at the first 64 KiB of the output, so that a large conversion is not slowed down. */
export class OutputWatcher {
  private readonly scanner: DeclarationScanner;
  private readonly seen = new Uint8Array(256);
  private length = 0;

  constructor(private readonly format: AnyFormat) {
    this.scanner = new DeclarationScanner(format);
  }

  add(bytes: Uint8Array): void {
    const head = bytes.subarray(0, Math.max(WINDOW_BYTES - this.length, 0));
    this.scanner.add(head);
    for (let at = 0; at < head.length; at++) this.seen[head[at]] = 1;
    this.length += bytes.length;
  }

  /** Ends the output, and returns the warnings. */
  end(): string[] {
    const { format, scanner } = this;
    scanner.end();
    // The part of a longer output that was not looked at may have any byte.
    const present = ALL_BYTES.filter((byte) => this.seen[byte] || this.length > WINDOW_BYTES);
    return falseDeclarationWarnings({ format, present, scanner });
  }
}
