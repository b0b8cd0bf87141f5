// Runs the README's commands for installing the package, with each npm that it names.
import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/helpers';
import { TOOLS } from '../support/installed';
import { codeBlocks, readDocument } from '../support/manual';

const root = temporaryFolder();
const INSTALL = codeBlocks(readDocument('README.md'), 'sh').find((block) =>
  block.includes('/path/to'),
);

test.each([
  ['10', 'node20'],
  ['11', 'node22'],
  ['12', 'node-newest'],
])(
  'the first way to install in the README works with npm %s',
  { timeout: 600_000 },
  (npm, node) => {
    const folder = join(root, npm);
    for (const name of ['bin', 'project']) mkdirSync(join(folder, name), { recursive: true });
    symlinkSync(`${TOOLS}/${node}/bin/node`, join(folder, 'bin/node'));
    writeFileSync(
      join(folder, 'bin/npm'),
      `#!/bin/sh\nexec node ${TOOLS}/npm${npm}/bin/npm-cli.js "$@"`,
      { mode: 0o755 },
    );
    writeFileSync(join(folder, 'project/package.json'), '{}');
    execFileSync('git', ['clone', '--quiet', '.', join(folder, 'bytepage')]);

    const script = `{ ${INSTALL.replaceAll('/path/to', folder)}\n} >&2
    npm --version | cut -d. -f1; printf '\\346' | node_modules/.bin/bytepage -f cp437`;
    const env = { ...process.env, PATH: `${folder}/bin:${process.env.PATH}` };
    expect(execFileSync('sh', ['-ec', script], { env, encoding: 'utf8', stdio: 'pipe' })).toBe(
      `${npm}\nµ`,
    );
  },
);
