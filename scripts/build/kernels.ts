// Compiles the AssemblyScript kernels, and embeds them in a TypeScript module.
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

const MODULES = ['read-page', 'write-page', 'unicode', 'find-suspects'];
const FLAGS = '-O3 --runtime stub --enable simd --importMemory --noExportMemory'.split(' ');
const FEATURES = binaryen.Features.SIMD128 | binaryen.Features.SignExt;

/** V8 does not inline WebAssembly, and a call spills every vector register. */
function inlineAll(binary: Uint8Array): Uint8Array {
  const module = binaryen.readBinary(binary);
  module.setFeatures(FEATURES);
  // Large enough for the helpers, but the loops keep their registers to themselves.
  binaryen.setAlwaysInlineMaxSize(160);
  binaryen.setOneCallerInlineMaxSize(160);
  module.optimize();
  return loadConstants(module.emitText());
}

/** V8 builds a constant vector anew in every turn of a loop, in four steps. A global takes one. */
function loadConstants(text: string): Uint8Array {
  const constants = [...new Set(text.match(/\(v128\.const [^)]+\)/g))];
  // They are set at the start, because big-endian V8 reverses a vector that is a global's initial value.
  const globals = constants.map(
    (_, at) => `(global $vector${at} (mut v128) (v128.const i64x2 0 0))`,
  );
  const sets = constants.map((constant, at) => `(global.set $vector${at} ${constant})`);
  // A module has one start function, so ours goes on to the module's own.
  const [ownStart = '', name] = /\(start (\S+)\)/.exec(text) ?? [];
  const start = `(func $setVectors ${sets.join('')}${name ? `(call ${name})` : ''}) (start $setVectors)`;
  const body = constants.reduce(
    (rest, constant, at) => rest.replaceAll(constant, `(global.get $vector${at})`),
    text.replace(ownStart, ''),
  );
  const module = binaryen.parseText(body.replace(/\)\s*$/, `${globals.join('')}${start})`));
  module.setFeatures(FEATURES);
  return module.emitBinary();
}

async function compile(entry: string): Promise<string> {
  let binary: Uint8Array = new Uint8Array();
  const { error, stderr } = await asc.main(
    [`src/kernel/assembly/${entry}.ts`, '-o', 'module.wasm', '--disableWarning', '112', ...FLAGS],
    {
      writeFile: (_name, contents) => {
        binary = contents as Uint8Array;
      },
    },
  );
  if (error) throw new Error(String(stderr));
  // One character for each byte compresses far better than base64, and needs no decoder.
  return JSON.stringify(Buffer.from(inlineAll(binary)).toString('latin1'));
}

export async function kernelsModule(): Promise<string> {
  let text = '';
  for (const entry of MODULES) {
    const name = `${entry.toUpperCase().replace('-', '_')}_MODULE`;
    text += `export const ${name}: string = ${await compile(entry)};\n`;
  }
  return text;
}
