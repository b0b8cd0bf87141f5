import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';

/** Where .ci/run installs other runtimes and Jest. */
export const TOOLS = resolve('.ci/tools/node_modules');

/** Returns the path of a program from this repository's development dependencies. */
export const localTool = (name) => resolve('node_modules/.bin', name);

/** Creates a project in `cwd`, outside the checkout, and installs the package from `source`. */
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
  /** Runs an ES module in Node, and returns its output. */
  const evaluate = (script) => run('node', '--input-type=module', '-e', script);
  /** Runs a browser bundle with only the given globals, and returns the value that it reports. */
  function inBrowser(script, globals, options) {
    let result = null;
    const report = (value) => {
      result = JSON.parse(JSON.stringify(value));
    };
    runInNewContext(bundle(script, { format: 'iife', ...options }), { ...globals, report });
    return result;
  }
  mkdirSync(cwd, { recursive: true });
  write('package.json', '{}');
  run('npm', 'install', source);
  return { cwd, run, write, bundle, evaluate, inBrowser };
}
