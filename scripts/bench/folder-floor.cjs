// The least work that converting a folder safely can take: read each file, write a temporary file,
// flush the file system once, and rename all the temporary files. It does not even convert.
const { execFileSync } = require('node:child_process');
const { readdirSync, readFileSync, renameSync, writeFileSync } = require('node:fs');

const files = readdirSync('.', { recursive: true }).filter((name) => name.endsWith('.txt'));
for (const file of files) writeFileSync(`${file}.tmp`, readFileSync(file));
execFileSync('/bin/sync', ['--file-system', '.']);
for (const file of files) renameSync(`${file}.tmp`, file);
