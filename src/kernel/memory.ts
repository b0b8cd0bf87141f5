// The layout of WebAssembly memory, which never grows. Parts that are never touched cost nothing.
import { DECODE_BLOCK } from './kernel';

const WASM_PAGE = 65536;
/** Kernels may touch a few bytes past their data. The odd size keeps regions off one cache set. */
const PADDING = 1216;

/** 256 values and the runs: see assembly/byte-map.ts. */
const BYTE_MAP_SIZE = 576;

export const INPUT = 0;
export const OUTPUT = INPUT + DECODE_BLOCK + PADDING;
export const TRANSCODE_TABLES = OUTPUT + 2 * DECODE_BLOCK + PADDING;
export const SLOTS = TRANSCODE_TABLES + 8192;

// A slot holds one page's maps, at these offsets.
export const DECODE_MAP = 0;
export const UNIT_MAP = DECODE_MAP + BYTE_MAP_SIZE;
/** The entries follow the runs: see assembly/unit-map.ts. */
export const UNIT_ENTRIES = UNIT_MAP + 16;
export const SLOT_SIZE = UNIT_ENTRIES + 2 * 65536;
export const SLOT_COUNT = 48;

export function createMemory(): WebAssembly.Memory {
  const size = Math.ceil((SLOTS + SLOT_COUNT * SLOT_SIZE) / WASM_PAGE);
  return new WebAssembly.Memory({ initial: size, maximum: size });
}

/** Starts an embedded module, given as a string of bytes. Throws where WebAssembly is forbidden. */
export function instantiate<Exports>(binary: string, memory: WebAssembly.Memory): Exports {
  const code = new Uint8Array(binary.length);
  for (let index = 0; index < code.length; index++) code[index] = binary.charCodeAt(index);
  const instance = new WebAssembly.Instance(new WebAssembly.Module(code), { env: { memory } });
  return instance.exports as Exports;
}
