// Inputs so short that the fixed cost of a native call would outweigh the work.
import { type Page, PRESENT } from '../page';

/** Decodes up to 16 bytes. Spelled-out arguments take half the time of `apply`. */
export function decodeSixteen(page: Page, bytes: Uint8Array, start: number, end: number): string {
  const { units } = page;
  const last = end - 1;
  const text = String.fromCharCode(
    units[bytes[start]],
    units[bytes[Math.min(start + 1, last)]],
    units[bytes[Math.min(start + 2, last)]],
    units[bytes[Math.min(start + 3, last)]],
    units[bytes[Math.min(start + 4, last)]],
    units[bytes[Math.min(start + 5, last)]],
    units[bytes[Math.min(start + 6, last)]],
    units[bytes[Math.min(start + 7, last)]],
    units[bytes[Math.min(start + 8, last)]],
    units[bytes[Math.min(start + 9, last)]],
    units[bytes[Math.min(start + 10, last)]],
    units[bytes[Math.min(start + 11, last)]],
    units[bytes[Math.min(start + 12, last)]],
    units[bytes[Math.min(start + 13, last)]],
    units[bytes[Math.min(start + 14, last)]],
    units[bytes[last]],
  );
  return end - start === 16 ? text : text.slice(0, end - start);
}

export function entryOf(reverse: Uint16Array, unit: number): number {
  return unit < reverse.length ? reverse[unit] : 0;
}

/** Encodes straight from the string. Returns whether no unit was missing. */
export function encodeEach(
  page: Page,
  text: string,
  start: number,
  end: number,
  bytes: Uint8Array,
): boolean {
  const { reverse } = page;
  let present = PRESENT;
  for (let index = start; index < end; index++) {
    const entry = entryOf(reverse, text.charCodeAt(index));
    bytes[index - start] = entry;
    present &= entry;
  }
  return present !== 0;
}
