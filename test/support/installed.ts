import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';

/** Where .ci/run installs other runtimes and Jest. */
export const TOOLS = resolve('.ci/tools/node_modules');

/** An empty project outside the checkout, with the package installed from `source`. */
export function projectWith(source, cwd) {
  const run = (command, ...args) =>
    execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
  const write = (name, text) => writeFileSync(join(cwd, name), text);
  const bundle = (contents, options) =>
    buildSync({
      stdin: { contents, resolveDir: cwd },
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
      ...options,
    }).outputFiles[0].text;
  mkdirSync(cwd, { recursive: true });
  write('package.json', '{}');
  run('npm', 'install', source);
  return { cwd, run, write, bundle };
}
