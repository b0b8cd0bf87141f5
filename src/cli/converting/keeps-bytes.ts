import { type AnyFormat, Utf16Format } from '../../transcoding/formats';

/** Returns `true` if converting from `source` to `target` leaves every byte in `values` unchanged. */
export function keepsBytes(
  source: AnyFormat,
  target: AnyFormat,
  values: readonly number[],
): boolean {
  if (source instanceof Utf16Format || target instanceof Utf16Format) return false;
  return values.every((byte) => {
    const codePoint = source.page ? source.page.table[byte] : byte < 0x80 ? byte : null;
    if (codePoint === null) return false;
    return target.page ? target.page.byteOf(codePoint) === byte : codePoint === byte && byte < 0x80;
  });
}
