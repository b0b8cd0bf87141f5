// Checks that the rules in biome.layers.json enforce the layers of src/: a file may import only
// from lower layers.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/helpers';

const cwd = temporaryFolder();
cpSync('biome.layers.json', join(cwd, 'biome.json'));

/** One sample file for each layer. A greater `depth` means a lower layer. */
const LAYERS = [
  ['cli/a'],
  ['index'],
  ['hooks/a', 'detection/index'],
  ...'plugins declarations streams transcoding registry nearest codec kernel platform page contract'
    .split(' ')
    .map((folder) => [`${folder}/a`]),
].flatMap((files, depth) => files.map((file) => ({ file, depth })));

/** Replaces the temporary src/ folder with `files`, and returns the linter's report on it. */
function lint(files) {
  rmSync(join(cwd, 'src'), { recursive: true, force: true });
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, 'src', file)), { recursive: true });
    writeFileSync(join(cwd, 'src', `${file}.ts`), text);
  }
  const biome = resolve('node_modules/@biomejs/biome/bin/biome');
  return spawnSync(process.execPath, [biome, 'lint', '--reporter=github', 'src'], {
    cwd,
    encoding: 'utf8',
  }).stdout;
}

test.each(LAYERS)('the linter lets $file import only from lower layers', ({ file, depth }) => {
  const others = LAYERS.filter((other) => other.file !== file);
  const imports = others.map((other) =>
    other.file === 'platform/a' ? '#platform' : `${file === 'index' ? '.' : '..'}/${other.file}`,
  );
  const report = lint({ [file]: imports.map((path) => `import '${path}';\n`).join('') });
  const refused = Array.from(
    report.matchAll(/noRestrictedImports.*?,line=(\d+)/g),
    ([, line]) => others[line - 1],
  );
  expect(refused).toEqual(others.filter((other) => other.depth <= depth));
});

test.each([
  ['cli/guessing/a', '../../detection/index', false],
  ['cli/guessing/a', '../../detection/detector', true],
  ['cli/guessing/a', '../../detection/verdict/analyze', true],
  ['cli/main', '../detection/options', true],
  ['detection/scoring/a', '../../codec/a', false],
  ['detection/scoring/a', '../../cli/a', true],
  ['detection/scoring/a', '../../hooks/a', true],
])('in %s, importing %s is refused: %s', (file, path, isRefused) => {
  expect(lint({ [file]: `import '${path}';\n` }).includes('noRestrictedImports')).toBe(isRefused);
});

test('the linter refuses a cycle', () => {
  expect(lint({ 'page/a': "import './b';", 'page/b': "import './a';" })).toContain(
    'noImportCycles',
  );
});

test('the only files directly in src/ are the entry points', async () => {
  const { exports } = await import('../../package.json');
  const entries = Object.keys(exports).filter((path) => exports[path].types);
  expect(
    readdirSync('src')
      .filter((name) => name.includes('.'))
      .sort(),
  ).toEqual(entries.map((path) => `${path.slice(2) || 'index'}.ts`).sort());
});
