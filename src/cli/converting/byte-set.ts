/** Collects the byte values that occur in a stream. */
export class ByteSet {
  private readonly seen = new Uint8Array(256);

  add(bytes: Uint8Array): void {
    const { seen } = this;
    for (let at = 0; at < bytes.length; at++) seen[bytes[at]] = 1;
  }

  values(): number[] {
    const values: number[] = [];
    for (let byte = 0; byte < 256; byte++) if (this.seen[byte]) values.push(byte);
    return values;
  }
}
