// Picks a kernel by the size of the input, and feeds it blocks.
import { allocate, readAscii, readLatin1, readUtf16 } from '#platform';
import type { Page } from '../page';
import { decodeShort, encodeShort, JavaScriptKernel } from './javascript';
import { DECODE_BLOCK, ENCODE_BLOCK, type Kernel } from './kernel';
import { WebAssemblyKernel } from './webassembly';

// Up to these lengths, a plain loop is done before a block kernel has started.
export const SHORT_DECODE = 40;
export const SHORT_ENCODE = 96;
/** From this length on, asking the platform whether the bytes are all ASCII pays. */
export const ASCII_CHECK = 1024;

let started: Kernel | undefined;

/** The kernel for blocks, started on first need. */
export function blockKernel(): Kernel {
  try {
    started ??= new WebAssemblyKernel();
  } catch {
    started = new JavaScriptKernel();
  }
  return started;
}

/** Returns one UTF-16 unit for each byte, `GAP` where the byte is unassigned or astral. */
export function decodeUnits(page: Page, bytes: Uint8Array, start: number, end: number): string {
  const length = end - start;
  if (length <= SHORT_DECODE) return decodeShort(page, bytes, start, end);
  const range = length === bytes.length ? bytes : bytes.subarray(start, end);
  const ascii = length >= ASCII_CHECK && page.startsWithAscii ? readAscii(range) : undefined;
  if (ascii !== undefined) return ascii;

  const kernel = blockKernel();
  if (length > DECODE_BLOCK) return decodeBlocks(kernel, page, range, 1);
  if (kernel.decodeNarrow(page, range)) return readLatin1(kernel.output, length);
  kernel.decodeWide(page, range);
  return readUtf16(kernel.output, length);
}

/** Gathers the blocks before making a string, since flattening a rope of them is far slower. */
function decodeBlocks(kernel: Kernel, page: Page, bytes: Uint8Array, width: 1 | 2): string {
  const units = allocate(width * bytes.length);
  for (let at = 0; at < bytes.length; at += DECODE_BLOCK) {
    const block = bytes.subarray(at, at + DECODE_BLOCK);
    if (width === 2) kernel.decodeWide(page, block);
    else if (!kernel.decodeNarrow(page, block)) return decodeBlocks(kernel, page, bytes, 2);
    units.set(kernel.output.subarray(0, width * block.length), width * at);
  }
  return (width === 1 ? readLatin1 : readUtf16)(units, bytes.length);
}

/** Writes one byte for each unit, 0 for a missing one, and returns whether none was missing. */
export function encodeUnits(
  page: Page,
  text: string,
  start: number,
  end: number,
  bytes: Uint8Array,
): boolean {
  if (end - start <= SHORT_ENCODE) return encodeShort(page, text, start, end, bytes, 0);
  const kernel = blockKernel();
  let complete = true;
  for (let at = start; at < end; at += ENCODE_BLOCK) {
    const block = text.slice(at, Math.min(at + ENCODE_BLOCK, end));
    if (!kernel.encode(page, block, bytes, at - start)) complete = false;
  }
  return complete;
}
