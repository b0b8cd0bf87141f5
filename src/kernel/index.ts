// Picks a kernel by the size of the input, and feeds it blocks.
import { allocate, readAscii, readLatin1, readUtf16, writeAscii, writeUtf16 } from '#platform';
import type { Page } from '../page';
import { JavaScriptKernel } from './javascript';
import { DECODE_BLOCK, ENCODE_BLOCK, type Kernel } from './kernel';
import { decodeSixteen, encodeEach } from './short';
import { WebAssemblyKernel } from './webassembly';

// Up to these lengths, plain JavaScript is done before a block kernel has started.
export const SHORT_DECODE = 32;
export const SHORT_ENCODE = 40;
// From these lengths on, it pays to ask the platform whether the input is all ASCII.
export const ASCII_DECODE = 128;
export const ASCII_ENCODE = 1024;
/** Making a view costs as much as encoding 256 units, so those up to this length are kept. */
export const KEPT_VIEWS = 512;

let started: Kernel | undefined;
const outputViews: (Uint8Array | undefined)[] = new Array(KEPT_VIEWS + 1);

/** The kernel for blocks, started on first need. */
export function blockKernel(): Kernel {
  try {
    started ??= new WebAssemblyKernel();
  } catch {
    started = new JavaScriptKernel();
  }
  return started;
}

function outputOf(kernel: Kernel, length: number): Uint8Array {
  if (length > KEPT_VIEWS) return kernel.output.subarray(0, length);
  outputViews[length] ??= kernel.output.subarray(0, length);
  return outputViews[length];
}

/** Returns one UTF-16 unit for each byte, `GAP` where the byte is unassigned or astral. */
export function decodeUnits(page: Page, bytes: Uint8Array, start: number, end: number): string {
  const length = end - start;
  if (length > SHORT_DECODE) {
    return decodeLong(page, length === bytes.length ? bytes : bytes.subarray(start, end));
  }
  if (length === 0) return '';
  const text = decodeSixteen(page, bytes, start, Math.min(start + 16, end));
  return length > 16 ? text + decodeSixteen(page, bytes, start + 16, end) : text;
}

function decodeLong(page: Page, bytes: Uint8Array): string {
  const { length } = bytes;
  // A look at three bytes spares most other alphabets the question.
  if (length >= ASCII_DECODE && page.startsWithAscii && (bytes[0] | bytes[1] | bytes[2]) < 0x80) {
    const ascii = readAscii(bytes);
    if (ascii !== undefined) return ascii;
  }
  const kernel = blockKernel();
  if (length > DECODE_BLOCK) return decodeBlocks(kernel, page, bytes, 1);
  return kernel.decode(page, bytes, 1) === 1
    ? readLatin1(kernel.output, length)
    : readUtf16(kernel.output, length);
}

/** Gathers the blocks before making a string, since flattening a rope of them is far slower. */
function decodeBlocks(kernel: Kernel, page: Page, bytes: Uint8Array, width: number): string {
  const units = allocate(width * bytes.length);
  for (let at = 0; at < bytes.length; at += DECODE_BLOCK) {
    const block = bytes.subarray(at, at + DECODE_BLOCK);
    if (kernel.decode(page, block, width) > width) return decodeBlocks(kernel, page, bytes, 2);
    units.set(outputOf(kernel, width * block.length), width * at);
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
  const length = end - start;
  if (length <= SHORT_ENCODE) return encodeEach(page, text, start, end, bytes);
  // Trying the start of a long text first saves a wasted pass over most that is not ASCII.
  if (length >= ASCII_ENCODE && page.startsWithAscii) {
    const isShortOrBeginsWell =
      length <= ENCODE_BLOCK || writeAscii(text.slice(start, start + ASCII_ENCODE), bytes);
    if (isShortOrBeginsWell && writeAscii(text.slice(start, end), bytes)) return true;
  }
  if (!writeUtf16) return encodeEach(page, text, start, end, bytes);
  const kernel = blockKernel();
  let complete = true;
  for (let at = start; at < end; at += ENCODE_BLOCK) {
    const size = Math.min(ENCODE_BLOCK, end - at);
    writeUtf16(text.slice(at, at + size), kernel.input);
    if (!kernel.encode(page, size)) complete = false;
    bytes.set(outputOf(kernel, size), at - start);
  }
  return complete;
}
