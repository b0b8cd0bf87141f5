// The workspace is the one block of memory that all kernels (the inner conversion loops) share. It
// is created on first use. layout.ts lists its regions.
//
// Each kernel call copies its input into the workspace and its result out of it. No caller keeps
// text or bytes there between calls, so an error handler can safely call the library again.
import { INPUT, MEMORY_PAGES, OUTPUT, OUTPUT_END } from './layout';
import { PAGE_TO_UNITS_MODULE } from './modules.generated';

/**
 * The exports of assembly/page-to-units.ts, which documents them. A boolean is passed as 0 or 1.
 */
interface PageToUnitsModule {
  buildPairMap(map: number, pairMap: number): void;
  pageToLatin1(map: number, pairMap: number, from: number, to: number, length: number): number;
  pageToUnits(
    map: number,
    pairMap: number,
    from: number,
    to: number,
    length: number,
    stopsAtUnassigned: number,
  ): number;
}

interface Workspace {
  /** The input buffer, which starts at the address `INPUT`. */
  readonly input: Uint8Array;
  /** The output buffer, which starts at the address `OUTPUT`. */
  readonly output: Uint8Array;
  /**
   * A view of the whole memory. Use it for any value wider than a byte, because the memory is
   * little-endian even on a big-endian CPU.
   */
  readonly view: DataView;
  /** This is `undefined` if the runtime does not support WebAssembly, or forbids it. */
  readonly wasm: Wasm | undefined;
}

/** The WebAssembly memory, and the decoding module that is instantiated together with it. */
export interface Wasm {
  readonly memory: WebAssembly.Memory;
  readonly decoder: PageToUnitsModule;
}

/**
 * `outputView` caches each view of up to this many bytes. That saves time for short text, because
 * creating a `Uint8Array` view takes as long as converting 256 code units.
 */
export const MAX_CACHED_VIEW_BYTES = 512;

/** TypeScript's own types lack the second parameter. */
type ModuleClass = new (code: Uint8Array, options: { builtins: string[] }) => WebAssembly.Module;

/** Instantiates an embedded WebAssembly module. Each character of `binary` is one byte of code. */
export function instantiate<Exports>(binary: string, memory: WebAssembly.Memory): Exports {
  const code = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) code[at] = binary.charCodeAt(at);
  // An engine that does not know the option ignores it.
  const module = new (WebAssembly.Module as ModuleClass)(code, { builtins: ['js-string'] });
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
}

function tryStartWasm(): Wasm | undefined {
  try {
    const memory = new WebAssembly.Memory({ initial: MEMORY_PAGES, maximum: MEMORY_PAGES });
    return { memory, decoder: instantiate(PAGE_TO_UNITS_MODULE, memory) };
  } catch {
    return undefined;
  }
}

/** Converting this many bytes in JavaScript takes a new process as long as starting WebAssembly. */
export const WORKSPACE_THRESHOLD_BYTES = 8192;

let sharedWorkspace: Workspace | undefined;
let convertedWithoutWorkspace = 0;

/**
 * Counts `length` more bytes towards `WORKSPACE_THRESHOLD_BYTES`. Returns `true` if that is reached,
 * or if the workspace already exists.
 */
export function isWorkspaceDue(length: number): boolean {
  if (sharedWorkspace) return true;
  convertedWithoutWorkspace += length;
  return convertedWithoutWorkspace >= WORKSPACE_THRESHOLD_BYTES;
}

/** Returns the memory that all conversion loops share. The first call creates it. */
export function workspace(): Workspace {
  if (sharedWorkspace) return sharedWorkspace;
  const wasm = tryStartWasm();
  const buffer = wasm?.memory.buffer ?? new ArrayBuffer(OUTPUT_END);
  const input = new Uint8Array(buffer, INPUT, OUTPUT - INPUT);
  const output = new Uint8Array(buffer, OUTPUT, OUTPUT_END - OUTPUT);
  sharedWorkspace = { input, output, view: new DataView(buffer), wasm };
  return sharedWorkspace;
}

/**
 * Returns a getter for the exports of the WebAssembly module `binary`. The getter instantiates the
 * module on its first call. Call the getter only if `workspace().wasm` is defined.
 */
export function lazyModule<Exports>(binary: string): () => Exports {
  let exports: Exports | undefined;
  return () => {
    exports ??= instantiate<Exports>(binary, (workspace().wasm as Wasm).memory);
    return exports;
  };
}

const outputViews: (Uint8Array | undefined)[] = /* @__PURE__ */ new Array(
  MAX_CACHED_VIEW_BYTES + 1,
);

/**
 * Returns a view of the first `length` bytes of the output buffer. Copy the bytes at once, because
 * the next conversion overwrites them.
 */
export function outputView(length: number): Uint8Array {
  if (length > MAX_CACHED_VIEW_BYTES) return workspace().output.subarray(0, length);
  outputViews[length] ??= workspace().output.subarray(0, length);
  return outputViews[length];
}
