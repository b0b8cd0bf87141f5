// Runs a JavaScript example in a Node process of its own, against the built package.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect } from 'vitest';
import { temporaryFolder } from '../support/helpers';
import { inputFilesFor, WEB_FILES } from './input-files';

/** The other packages that an example may import. */
const PACKAGES = [
  'any-ascii',
  'bidi-js',
  'csv-parse',
  'express',
  'ftfy-js',
  'iconv-lite',
  'jszip',
  'mailparser',
];

const project = temporaryFolder();
mkdirSync(join(project, 'node_modules'));
symlinkSync(resolve('.'), join(project, 'node_modules/bytepage'), 'junction');
for (const name of PACKAGES) {
  symlinkSync(resolve('node_modules', name), join(project, 'node_modules', name), 'junction');
}

// This local server takes the place of https://example.com, so that no example uses the network.
const webServer = createServer((request, response) => {
  const file = WEB_FILES[request.url as string];
  if (!file) return response.writeHead(404).end();
  response.writeHead(200, { 'Content-Type': file[0] }).end(file[1]);
});
beforeAll(() => once(webServer.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => webServer.close().closeAllConnections());

/** Returns a new folder that contains the input files of a document, and any `extraFiles`. */
export function folderFor(document: string, extraFiles: Record<string, Buffer> = {}): string {
  const folder = mkdtempSync(join(project, 'example-'));
  for (const [path, bytes] of Object.entries({ ...inputFilesFor(document), ...extraFiles })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  return folder;
}

/**
 * Turns two kinds of comment into assertions:
 * - `expression; // => value` requires that `util.inspect` shows the result as `value`.
 * - `expression; // throws text` requires an error whose code is `text`, or whose message has it.
 */
function withAssertions(code: string): string {
  return code
    .replace(
      /^(.*); \/\/ => (.*)$/gm,
      (_line, expression, shown) =>
        `assert.equal(inspect(${expression}, { breakLength: Infinity }), ${JSON.stringify(shown)});`,
    )
    .replace(/^(.*); \/\/ throws (.*)$/gm, (_line, expression, text) => {
      const quoted = JSON.stringify(text);
      const isExpected = `(error) => error.code === ${quoted} || error.message.includes(${quoted})`;
      return /\bawait\b/.test(expression)
        ? `await assert.rejects(async () => ${expression}, ${isExpected});`
        : `assert.throws(() => ${expression}, ${isExpected});`;
    });
}

/**
 * Runs `code` as an ES module in `folder`, and returns its standard output. The test fails if the
 * code has no assertion, fails an assertion, or writes to standard error.
 */
export async function runExample(code: string, folder: string): Promise<string> {
  const origin = `http://127.0.0.1:${(webServer.address() as AddressInfo).port}`;
  const checked = withAssertions(code).replaceAll('https://example.com', origin);
  expect(checked).toContain('assert.');
  expect(checked).not.toMatch(/fetch\(\s*['"`](?!http:\/\/127\.0\.0\.1:)/);

  const imports = "import assert from 'node:assert/strict'; import { inspect } from 'node:util';";
  writeFileSync(join(folder, 'example.mjs'), `${imports}\n${checked}`);
  const { stdout, stderr } = await promisify(execFile)(process.execPath, ['example.mjs'], {
    cwd: folder,
    timeout: 100_000,
  });
  expect(stderr).toBe('');
  return stdout;
}
