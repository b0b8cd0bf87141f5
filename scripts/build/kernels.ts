// Compiles the kernels in src/kernel/assembly/ to WebAssembly, and embeds the binaries in a
// TypeScript module.
import { readFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

/** The entry points in src/kernel/assembly/. Each one becomes a separate WebAssembly module. */
const MODULES = [
  'page-to-units.ts',
  'units-to-page.ts',
  'unicode.ts',
  'find-suspects.ts',
  'strings.wat',
];
const COMPILER_FLAGS = '-O3 --runtime stub --enable simd --importMemory --noExportMemory'.split(
  ' ',
);
const SIMD_FEATURES = binaryen.Features.SIMD128 | binaryen.Features.SignExt;
const GC_FEATURES = binaryen.Features.GC | binaryen.Features.ReferenceTypes;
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
 * Optimizes a module, and inlines its small functions. V8 saves and restores every vector register
 * around a call, and Node 20 does not inline WebAssembly functions itself.
 */
function optimize(module: binaryen.Module, features: number): binaryen.Module {
  module.setFeatures(features);
  if (!module.validate()) throw new Error('A WebAssembly module is invalid');
  binaryen.setAlwaysInlineMaxSize(MAX_INLINED_SIZE);
  binaryen.setOneCallerInlineMaxSize(MAX_INLINED_SIZE);
  module.optimize();
  return module;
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
  module.setFeatures(SIMD_FEATURES);
  return module.emitBinary();
}

async function compileAssemblyScript(path: string): Promise<Uint8Array> {
  let binary: Uint8Array = new Uint8Array();
  const { error, stderr } = await asc.main(
    [path, '-o', 'module.wasm', '--disableWarning', V128_EXCHANGE_WARNING, ...COMPILER_FLAGS],
    {
      writeFile: (_name, contents) => {
        binary = contents as Uint8Array;
      },
    },
  );
  if (error) throw new Error(String(stderr));
  return moveVectorsToGlobals(optimize(binaryen.readBinary(binary), SIMD_FEATURES).emitText());
}

function assemble(path: string): Uint8Array {
  return optimize(binaryen.parseText(readFileSync(path, 'utf8')), GC_FEATURES).emitBinary();
}

/** Returns the source text of src/kernel/modules.generated.ts. */
export async function kernelsModule(): Promise<string> {
  let text = '';
  for (const file of MODULES) {
    const path = `src/kernel/assembly/${file}`;
    const binary = file.endsWith('.wat') ? assemble(path) : await compileAssemblyScript(path);
    const name = `${file.split('.')[0].toUpperCase().replaceAll('-', '_')}_MODULE`;
    // A string with one character per byte compresses far better than base64, and needs no decoder.
    text += `export const ${name}: string = ${JSON.stringify(Buffer.from(binary).toString('latin1'))};\n`;
  }
  return text;
}
