import { decodeLeniently } from '../../transcoding/decode-whole';
import type { Format } from '../../transcoding/format';
import { UTF8 } from '../../transcoding/unicode-formats';

/** Returns `true` if `format`, which is not a code page, decodes `byte` as ASCII does. */
function isAsciiByte(format: Format, byte: number): boolean {
  if (byte >= 0x80 || !format.isAsciiBased) return false;
  return (
    !!format.unicodeForm ||
    decodeLeniently(format, Uint8Array.of(byte)) === String.fromCharCode(byte)
  );
}

/**
 * Returns `true` if converting from `source` to `target` leaves every byte in `values` unchanged.
 * Each byte is tested on its own. From windows-1252 to UTF-8, for example, ASCII bytes stay the
 * same but 0xE9 changes. If either format is UTF-16, the result is always `false`.
 */
export function keepsBytes(source: Format, target: Format, values: readonly number[]): boolean {
  if (source.unitAt || target.unitAt) return false;
  return values.every((byte) => {
    const asAscii = !source.page && isAsciiByte(source, byte) ? byte : null;
    const codePoint = source.page?.table[byte] ?? asAscii;
    if (codePoint === null) return false;
    return target.page
      ? target.page.byteOf(codePoint) === byte
      : codePoint === byte && isAsciiByte(target, byte);
  });
}

/** Returns `true` if all `values` are ASCII, and `format` encodes them just as ASCII does. */
export function isPlainAscii(format: Format, values: readonly number[]): boolean {
  return keepsBytes(UTF8, format, values);
}
