// The workspace is the one block of memory that all kernels share. A kernel works only with this
// memory and with lookup tables, and knows nothing about labels, error modes or handlers. To avoid
// returning at every unmappable character, an encoding kernel can be given a fill byte, or a cache
// of the replacements that its caller has already computed.
//
// Each call copies its input into the workspace and its result out of it. Only lookup tables stay
// there between calls, so an error handler can safely call the library again. There is room for a
// fixed number of them, and a `MapCache` builds a large one only after enough data has been
// converted in its code page to justify the time. layout.ts lists all the regions.
//
// The workspace is created on first use, as a WebAssembly memory of about 14 MiB that never grows.
// The operating system allocates only the parts that are used. That memory is little-endian on
// every CPU, so JavaScript must access any value wider than a byte through the `DataView`.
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
  /** A view of the whole memory. */
  readonly view: DataView;
  /** This is `undefined` if the runtime does not support WebAssembly, or forbids it. */
  readonly wasm: Wasm | undefined;
}

export interface Wasm {
  readonly memory: WebAssembly.Memory;
  readonly decoder: PageToUnitsModule;
}

/** Views of up to this size are cached. Creating one takes as long as converting 256 code units. */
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

/** Counts `length` more bytes. Returns `true` once the workspace exists or is worth creating. */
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

/** Returns a getter that instantiates a module on first use. The getter needs WebAssembly. */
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

/** Returns a view of the start of the output buffer, which the next conversion overwrites. */
export function outputView(length: number): Uint8Array {
  if (length > MAX_CACHED_VIEW_BYTES) return workspace().output.subarray(0, length);
  outputViews[length] ??= workspace().output.subarray(0, length);
  return outputViews[length];
}
