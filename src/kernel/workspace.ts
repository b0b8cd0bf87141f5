// The workspace is the one block of memory that all kernels share. It holds the input buffer, the
// output buffer and the kernels' lookup tables. layout.ts gives the address of each region.
//
// Each conversion copies its input into the workspace and its result out of it. Neither buffer
// holds needed data while an error handler runs, so the handler can safely call the library again.
//
// The workspace is created on first use, and never grows. It is a WebAssembly memory of about 14
// MiB, of which the operating system allocates only the parts that are used. Without WebAssembly,
// it is a plain `ArrayBuffer` of about 3 MiB that holds only the input and output buffers.
//
// WebAssembly is little-endian on every CPU, but typed arrays use the CPU's byte order. So
// JavaScript must access any value wider than a byte through a `DataView`.
import { INPUT, MEMORY_PAGES, OUTPUT, OUTPUT_END } from './layout';
import { PAGE_TO_UNITS_MODULE } from './modules.generated';

/** The exports of assembly/page-to-units.ts, which documents them. Booleans are 0 or 1. */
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
  readonly input: Uint8Array;
  readonly output: Uint8Array;
  readonly view: DataView;
  /** The WebAssembly memory and decoder, or `undefined` if WebAssembly is missing or forbidden. */
  readonly wasm: Wasm | undefined;
}

export interface Wasm {
  readonly memory: WebAssembly.Memory;
  readonly decoder: PageToUnitsModule;
}

/**
 * `outputView` caches a view if the view has at most this many bytes. Creating a view takes as long
 * as converting 256 code units.
 */
export const MAX_CACHED_VIEW_BYTES = 512;

/** The type of `WebAssembly.Module`, with the `options` parameter that TypeScript's types lack. */
type ModuleClass = new (code: Uint8Array, options: { builtins: string[] }) => WebAssembly.Module;

/** Instantiates an embedded WebAssembly module. Each character of `binary` is one byte of code. */
export function instantiate<Exports>(binary: string, memory: WebAssembly.Memory): Exports {
  const code = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) code[at] = binary.charCodeAt(at);
  // `builtins` enables the JS String Builtins. A runtime that lacks them ignores the option.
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

/**
 * Starting WebAssembly takes about as long as converting this many bytes in JavaScript, in a
 * process that has just started. So the workspace is not worth creating for less input.
 */
export const WORKSPACE_THRESHOLD_BYTES = 8192;

let sharedWorkspace: Workspace | undefined;
let convertedWithoutWorkspace = 0;

/**
 * Returns `true` if the workspace exists or is now worth creating. It is worth creating once the
 * input lengths passed to all calls so far add up to `WORKSPACE_THRESHOLD_BYTES`.
 */
export function isWorkspaceDue(length: number): boolean {
  if (sharedWorkspace) return true;
  convertedWithoutWorkspace += length;
  return convertedWithoutWorkspace >= WORKSPACE_THRESHOLD_BYTES;
}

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
 * Returns a getter for the exports of the WebAssembly module `binary`. The first call of the getter
 * instantiates the module. Call the getter only if `workspace().wasm` is defined.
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

/** Returns a view of the output buffer's first `length` bytes, valid until the next conversion. */
export function outputView(length: number): Uint8Array {
  if (length > MAX_CACHED_VIEW_BYTES) return workspace().output.subarray(0, length);
  outputViews[length] ??= workspace().output.subarray(0, length);
  return outputViews[length];
}
