// `npm run record -- FOLDER` prints the public interface of the built package in FOLDER as JSON.
// For each release, save the output as `surface.json` in that version's folder in test/released/.
import { resolve } from 'node:path';
import { readSurface } from './surface';

const { exports, entryPoints, flags, abbreviations, pages } = readSurface(
  resolve(process.argv[2] ?? '.'),
);
console.log(`{
"exports": ${JSON.stringify(exports, null, 2)},
"entryPoints": ${JSON.stringify(entryPoints)},
"flags": ${JSON.stringify(flags)},
"abbreviations": ${JSON.stringify(abbreviations, null, 2)},
"pages": [
${pages.map((page) => JSON.stringify(page)).join(',\n')}
]
}`);
