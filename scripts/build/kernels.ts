// Compiles the conversion loops in src/kernel/assembly/ from AssemblyScript to WebAssembly, and
// embeds the binaries in a TypeScript module.
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

/** The entry points in src/kernel/assembly/. Each one becomes a separate WebAssembly module. */
const MODULES = ['page-to-units', 'units-to-page', 'unicode', 'find-suspects'];
const COMPILER_FLAGS = '-O3 --runtime stub --enable simd --importMemory --noExportMemory'.split(
  ' ',
);
const FEATURES = binaryen.Features.SIMD128 | binaryen.Features.SignExt;
/**
 * The number of an AssemblyScript warning that the build turns off. The warning says that
 * JavaScript cannot pass a `v128` (SIMD vector) value to or from WebAssembly.
 */
const V128_EXCHANGE_WARNING = '112';
/**
 * The size of the largest WebAssembly function that the Binaryen optimizer may inline, in
 * Binaryen's own measure of code size. The limit is high enough to inline the small helper
 * functions. It is too low for the main conversion loops, which would compete for CPU registers if
 * they were merged into one function.
 */
const MAX_INLINED_SIZE = 160;

/**
 * Optimizes a WebAssembly module for V8: inlines its small functions, and moves its constant SIMD
 * vectors into global variables. Inlining matters because V8 saves and restores every vector
 * register around a call, and does not inline WebAssembly functions itself.
 */
function optimizeForV8(binary: Uint8Array): Uint8Array {
  const module = binaryen.readBinary(binary);
  module.setFeatures(FEATURES);
  binaryen.setAlwaysInlineMaxSize(MAX_INLINED_SIZE);
  binaryen.setOneCallerInlineMaxSize(MAX_INLINED_SIZE);
  module.optimize();
  return moveVectorsToGlobals(module.emitText());
}

/**
 * Replaces each constant vector in a module with a global variable, and returns the module's
 * binary. `text` is the module in the WebAssembly text format.
 *
 * V8 rebuilds a constant vector in every iteration of a loop, which takes four instructions.
 * Loading a global takes one instruction.
 */
function moveVectorsToGlobals(text: string): Uint8Array {
  const constants = [...new Set(text.match(/\(v128\.const [^)]+\)/g))];
  // Declare the globals as zero, and assign the real values in a start function, which runs when
  // the module is instantiated. Giving the real values in the declarations would fail on a
  // big-endian CPU, where V8 reverses the bytes of a global vector's initial value.
  const globals = constants.map(
    (_, at) => `(global $vector${at} (mut v128) (v128.const i64x2 0 0))`,
  );
  const assignments = constants.map((constant, at) => `(global.set $vector${at} ${constant})`);
  // A module can have only one start function. If the module already has one, `$setVectors` takes
  // its place and calls it.
  const [originalStart = '', name] = /\(start (\S+)\)/.exec(text) ?? [];
  const start = `(func $setVectors ${assignments.join('')}${name ? `(call ${name})` : ''}) (start $setVectors)`;
  const body = constants.reduce(
    (rest, constant, at) => rest.replaceAll(constant, `(global.get $vector${at})`),
    text.replace(originalStart, ''),
  );
  const module = binaryen.parseText(body.replace(/\)\s*$/, `${globals.join('')}${start})`));
  module.setFeatures(FEATURES);
  return module.emitBinary();
}

/** Compiles one entry point, and returns its binary as a JavaScript string literal. */
async function compile(entry: string): Promise<string> {
  let binary: Uint8Array = new Uint8Array();
  const { error, stderr } = await asc.main(
    [
      `src/kernel/assembly/${entry}.ts`,
      '-o',
      'module.wasm',
      '--disableWarning',
      V128_EXCHANGE_WARNING,
      ...COMPILER_FLAGS,
    ],
    {
      writeFile: (_name, contents) => {
        binary = contents as Uint8Array;
      },
    },
  );
  if (error) throw new Error(String(stderr));
  // A string with one character per byte compresses far better than base64, and needs no decoder.
  return JSON.stringify(Buffer.from(optimizeForV8(binary)).toString('latin1'));
}

/** Returns the source text of src/kernel/modules.generated.ts. */
export async function kernelsModule(): Promise<string> {
  let text = '';
  for (const entry of MODULES) {
    const name = `${entry.toUpperCase().replaceAll('-', '_')}_MODULE`;
    text += `export const ${name}: string = ${await compile(entry)};\n`;
  }
  return text;
}
