import { PAGES_MODULE } from '../generated/modules';
import { type Page, PRESENT } from '../page';
import type { Kernel } from './kernel';
import {
  createMemory,
  DECODE_MAP,
  INPUT,
  instantiate,
  OUTPUT,
  SLOT_COUNT,
  SLOT_SIZE,
  SLOTS,
  TRANSCODE_TABLES,
  UNIT_ENTRIES,
  UNIT_MAP,
} from './memory';

/** The exports of assembly/pages.ts. */
interface PagesModule {
  prepareMap(map: number): void;
  prepareUnitMap(map: number, byteMap: number): void;
  mapToBytes(map: number, from: number, to: number, length: number): number;
  decode(map: number, from: number, to: number, length: number, minWidth: number): number;
  mapFromUnits(map: number, from: number, to: number, length: number): number;
}

/** Keeps the pages last used in a fixed number of slots. Throws where WebAssembly is forbidden. */
export class WebAssemblyKernel implements Kernel {
  readonly memory = createMemory();
  readonly module = instantiate<PagesModule>(PAGES_MODULE, this.memory);
  readonly input = new Uint8Array(this.memory.buffer, INPUT, OUTPUT - INPUT);
  readonly output = new Uint8Array(this.memory.buffer, OUTPUT, TRANSCODE_TABLES - OUTPUT);
  /** WebAssembly is little-endian whatever the host is, so wider values go through this. */
  readonly view = new DataView(this.memory.buffer);
  private readonly residents: Page[] = [];

  /** The address of the slot that holds the page's maps. */
  slotOf(page: Page): number {
    if (this.residents[page.slot] !== page) this.load(page);
    return SLOTS + page.slot * SLOT_SIZE;
  }

  private load(page: Page): void {
    const { view, module, residents } = this;
    // A random victim keeps most pages resident even when callers cycle through too many.
    page.slot =
      residents.length < SLOT_COUNT ? residents.length : Math.floor(Math.random() * SLOT_COUNT);
    const slot = SLOTS + page.slot * SLOT_SIZE;
    const entries = slot + UNIT_ENTRIES;
    new Uint16Array(view.buffer, entries, residents[page.slot]?.reverse.length ?? 0).fill(0);
    residents[page.slot] = page;

    page.byteOf.forEach((byte, codePoint) => {
      if (codePoint <= 0xffff) view.setUint16(entries + 2 * codePoint, PRESENT | byte, true);
    });
    for (let index = 0; index < 256; index++) {
      view.setUint16(slot + DECODE_MAP + 2 * index, page.units[index], true);
    }
    module.prepareMap(slot + DECODE_MAP);
    module.prepareUnitMap(slot + UNIT_MAP, slot + DECODE_MAP);
  }

  decode(page: Page, bytes: Uint8Array, minWidth: number): number {
    this.input.set(bytes);
    return this.module.decode(
      this.slotOf(page) + DECODE_MAP,
      INPUT,
      OUTPUT,
      bytes.length,
      minWidth,
    );
  }

  encode(page: Page, length: number): boolean {
    return this.module.mapFromUnits(this.slotOf(page) + UNIT_MAP, INPUT, OUTPUT, length) !== 0;
  }
}
