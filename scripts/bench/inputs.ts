// Defines the input sizes and code pages of the benchmarks, and builds their input texts.
// This file also runs in browsers and in Bun, so it must not use Node's APIs.
import { seededRandom } from '../random';

export const MIB = 2 ** 20;
export const SIZES = { '16B': 16, '256B': 256, '4KiB': 4096, '64KiB': 65536, '1MiB': MIB };
export const CYRILLIC_PAGE = 'windows-1251';
export const PAGE_BY_LANGUAGE = {
  russian: CYRILLIC_PAGE,
  greek: 'iso-8859-7',
  french: 'windows-1252',
  german: 'cp437',
  english: 'windows-1252',
};

/**
 * Builds `count` texts of `length` characters by joining randomly chosen lines.
 * The seed is fixed, so the same arguments always give the same texts.
 */
export function buildTexts(lines: readonly string[], length: number, count: number): string[] {
  const randomBelow = seededRandom(20_240_228);
  return Array.from({ length: count }, () => {
    // Start at a random offset, so that short texts are not all the beginnings of lines.
    const start = randomBelow(64);
    let text = '';
    while (text.length < start + length) text += `${lines[randomBelow(lines.length)]}\n`;
    // A JavaScript engine may store a joined or sliced string as references to other strings.
    // A round trip through UTF-8 gives a contiguous string, like one that was read from a file.
    return new TextDecoder().decode(new TextEncoder().encode(text.slice(start, start + length)));
  });
}

/**
 * Returns how many different inputs of `length` characters a benchmark should use. If a few short
 * inputs were repeated, the CPU would learn to predict every branch for them, and the measured
 * speed would be unrealistically high.
 */
export function inputCountFor(length: number): number {
  return Math.max(4, Math.min(1024, 2 ** 19 / length));
}
