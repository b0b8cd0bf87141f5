// Bytes to bytes in WebAssembly. A block is mapped whole or refused; the caller has a slower way.
import { UTF8_MODULE } from '../generated/modules';
import type { Page } from '../page';
import type { Sink } from '../sink';
import { utf8Bytes } from '../utf8';
import { blockKernel } from './index';
import { INPUT, instantiate, OUTPUT, TRANSCODE_TABLES, UNIT_MAP } from './memory';
import { WebAssemblyKernel } from './webassembly';

/** The exports of assembly/utf8.ts. */
interface Utf8Module {
  preparePacking(packing: number): void;
  mapToUtf8(
    sequences: number,
    from: number,
    to: number,
    length: number,
    copiesAscii: number,
  ): number;
  readUtf8(packing: number, from: number, to: number, length: number): number;
  countBytes(from: number, length: number, mask: number, value: number): number;
}

/** The most bytes that are taken at once. */
export const MAX_BLOCK = 1 << 17;

const PACKING = TRANSCODE_TABLES;
/** Holds the table of the conversion that ran last. */
const PAIR_TABLE = PACKING + 4096;

/** No UTF-8 has this byte, so it flags a byte that could not be mapped. */
const NOT_UTF8 = 0xff;

/** Where a page is expected, `undefined` stands for UTF-8. */
type Side = Page | undefined;

export class TranscodingKernel {
  private readonly module: Utf8Module;
  private loadedFrom: Side = undefined;
  private loadedTo: Side = undefined;

  constructor(private readonly pages: WebAssemblyKernel) {
    this.module = instantiate(UTF8_MODULE, pages.memory);
    this.module.preparePacking(PACKING);
  }

  /** Appends the converted block to the sink and returns true, or leaves the sink as it was. */
  convert(from: Side, to: Side, bytes: Uint8Array, sink: Sink): boolean {
    if (bytes.length > MAX_BLOCK) return false;
    this.pages.input.set(bytes);
    let length = -1;
    if (from) {
      this.loadPair(from, to);
      length = to ? this.pageToPage(bytes.length) : this.pageToUtf8(from, bytes.length);
    } else if (to) {
      length = this.utf8ToPage(to, bytes.length);
    }
    if (length >= 0) sink.append(this.pages.output, 0, length);
    return length >= 0;
  }

  /** Counts the bytes that equal `value` once `mask` is applied, in up to `MAX_BLOCK` bytes. */
  count(bytes: Uint8Array, mask: number, value: number): number {
    this.pages.input.set(bytes);
    return this.module.countBytes(INPUT, bytes.length, mask, value);
  }

  private loadPair(from: Page, to: Side): void {
    if (from === this.loadedFrom && to === this.loadedTo) return;
    const { view, module } = this.pages;
    from.table.forEach((codePoint, byte) => {
      if (to) view.setUint16(PAIR_TABLE + 2 * byte, to.byteOf.get(codePoint ?? -1) ?? 0x100, true);
      else view.setUint32(PAIR_TABLE + 4 * byte, sequenceOf(codePoint), true);
    });
    if (to) module.prepareMap(PAIR_TABLE);
    this.loadedFrom = from;
    this.loadedTo = to;
  }

  private pageToPage(length: number): number {
    return this.pages.module.mapToBytes(PAIR_TABLE, INPUT, OUTPUT, length) ? length : -1;
  }

  private pageToUtf8(from: Page, length: number): number {
    const { module } = this;
    const size =
      module.mapToUtf8(PAIR_TABLE, INPUT, OUTPUT, length, +from.startsWithAscii) - OUTPUT;
    return from.hasGaps && module.countBytes(OUTPUT, size, 0xff, NOT_UTF8) ? -1 : size;
  }

  private utf8ToPage(to: Page, length: number): number {
    const units = INPUT + 2 * MAX_BLOCK;
    const end = this.module.readUtf8(PACKING, INPUT, units, length);
    if (!end) return -1;
    const count = (end - units) / 2;
    const map = this.pages.slotOf(to) + UNIT_MAP;
    return this.pages.module.mapFromUnits(map, units, OUTPUT, count) ? count : -1;
  }
}

/** Up to three bytes of UTF-8, first byte lowest, under their count. */
function sequenceOf(codePoint: number | null): number {
  if (codePoint === null || codePoint > 0xffff) return (1 << 24) | NOT_UTF8;
  const bytes = utf8Bytes(codePoint);
  return bytes.reduce(
    (sequence, byte, index) => sequence | (byte << (8 * index)),
    bytes.length << 24,
  );
}

let started: TranscodingKernel | undefined;

/** The kernel, started on first need; nothing where there is no WebAssembly. */
export function transcodingKernel(): TranscodingKernel | undefined {
  const pages = blockKernel();
  if (pages instanceof WebAssemblyKernel) started ??= new TranscodingKernel(pages);
  return started;
}
