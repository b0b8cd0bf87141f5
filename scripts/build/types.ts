// Turns the `.d.cts` files that tsup writes into the package's type declarations.
//
// TypeScript before 4.7 knows only `.d.ts` files, so those hold the declarations, and a
// package.json marks them as CommonJS. The `.d.mts` files for `import` only re-export them, so that
// each class is one type in both module systems.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

const FOLDER = 'dist/types';

const TABLE = `import type { Codec, EncodingDefinition } from './core.js';
declare const definition: EncodingDefinition & { readonly aliases: readonly string[]; readonly table: Codec['table'] };
`;

function read(name: string): string {
  return readFileSync(`${FOLDER}/${name}`, 'utf8');
}

function write(name: string, text: string): void {
  writeFileSync(`${FOLDER}/${name}`, text);
}

function rewrite(declarations: string): string {
  return (
    declarations
      .replaceAll(".cjs'", ".js'")
      // TypeScript before 4.5 cannot parse `export { type Name }`.
      .replace(/^(import|export) \{.*\}/gm, (list) => list.replace(/([{,]) type /g, '$1 '))
  );
}

export function finishTypes(entryPoints: readonly string[]): void {
  for (const name of readdirSync(FOLDER)) {
    write(name.replace(/cts$/, 'ts'), rewrite(read(name)));
    rmSync(`${FOLDER}/${name}`);
  }
  // A browser project has no `@types/node`, and must still compile with `bytepage/detect`.
  write(
    'detect.d.ts',
    read('detect.d.ts').replace(/^import .* from 'node:/gm, '// @ts-ignore\n$&'),
  );
  for (const entry of entryPoints) write(`${entry}.d.mts`, `export * from './${entry}.js';\n`);
  write('table.d.mts', `${TABLE}export default definition;\n`);
  write('table.d.ts', `${TABLE}export = definition;\n`);
  write('package.json', '{ "type": "commonjs" }\n');
}
