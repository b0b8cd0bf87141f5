// Recognizes UTF-32, which is unsupported, so that it is not mistaken for UTF-16 or binary data.
import { hasUtf32Bom } from '../../transcoding/bom';

/** Input without a byte-order mark needs at least this many characters to count as UTF-32. */
const MIN_CHARACTERS = 4;

function isTextCodePoint(codePoint: number): boolean {
  return codePoint < 0x20 ? [0x09, 0x0a, 0x0d].includes(codePoint) : codePoint < 0x3_0000;
}

export function isUtf32(head: Uint8Array): boolean {
  if (hasUtf32Bom(head)) return true;
  if (head.length < 4 * MIN_CHARACTERS) return false;
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  return [true, false].some((isLittleEndian) => {
    for (let at = 0; at + 4 <= head.length; at += 4)
      if (!isTextCodePoint(view.getUint32(at, isLittleEndian))) return false;
    return true;
  });
}
