// Writes the modules `bytepage/tables/NAME`: an ES module and a CommonJS one for each code page.
// Each has a packed table, and all of them share the code that unpacks it.
import { build } from 'esbuild';
import type { EncodingDefinition } from '../../src/contract/types';
import { entriesOf, LATIN1_ENTRIES, packChanges } from './catalogue';
import { write } from './write';

const UNPACKER = 'unpack-table';

export async function writeTables(definitions: readonly EncodingDefinition[]): Promise<void> {
  for (const format of ['esm', 'cjs'] as const) {
    await build({
      entryPoints: ['src/registry/table-module.ts'],
      outfile: `dist/${UNPACKER}.${format === 'esm' ? 'js' : 'cjs'}`,
      bundle: true,
      format,
      target: 'es2021',
      minifySyntax: true,
    });
  }
  for (const { table, ...fields } of definitions) {
    const changes = packChanges(entriesOf(table), LATIN1_ENTRIES);
    const call = `unpack(${JSON.stringify(fields)}, ${JSON.stringify(changes)})`;
    const path = `dist/tables/${fields.name}`;
    write(`${path}.js`, `import { unpack } from '../${UNPACKER}.js';\nexport default ${call};\n`);
    // For a default import of CommonJS, some compilers read `module.exports.default`.
    const exported = "module.exports = Object.defineProperty(page, 'default', { value: page });";
    write(`${path}.cjs`, `const page = require('../${UNPACKER}.cjs').${call};\n${exported}\n`);
  }
}
