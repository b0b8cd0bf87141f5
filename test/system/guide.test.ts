// Runs the manual's examples that need more than Node: the guide's HTML page, and Express 4.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { runInBrowser } from '../../scripts/browsers';
import { temporaryFolder } from '../support/helpers';
import { projectWith } from '../support/installed';
import { codeBlocks, guideExamples, readDocument } from '../support/manual';

const expressFolder = temporaryFolder();

const RUSSIAN = 'Жду вашего ответа.\r\nСпасибо!\r\n';
const SHOWN_RUSSIAN = RUSSIAN.replaceAll('\r\n', '\n');
const withBom = (text: string, encoding: string): Buffer =>
  iconv.encode(text, encoding, { addBOM: true });
const saved = (bytes: Buffer) => ({ message: '', savedName: 'notes.txt', savedBytes: [...bytes] });

/** `actions` are the options of `usePage` in guide-page-driver.mjs. */
const SCENARIOS = [
  {
    name: 'saves an edit in the same code page, with the same line ends',
    file: iconv.encode(RUSSIAN, 'cp866'),
    actions: { append: 'Иван\n' },
    expected: { shown: SHOWN_RUSSIAN, ...saved(iconv.encode(`${RUSSIAN}Иван\r\n`, 'cp866')) },
  },
  {
    name: 'saves nothing if the text has an unmappable character',
    file: iconv.encode(RUSSIAN, 'cp866'),
    actions: { append: '5 €' },
    expected: { shown: SHOWN_RUSSIAN, message: expect.stringContaining('U+20AC') },
  },
  {
    name: 'saves that text as UTF-8 on request',
    file: iconv.encode(RUSSIAN, 'cp866'),
    actions: { append: '5 €', button: 'save-utf8' },
    expected: { shown: SHOWN_RUSSIAN, ...saved(Buffer.from(`${RUSSIAN}5 €`)) },
  },
  ...['utf-8', 'utf-16le', 'utf-16be'].map((encoding) => ({
    name: `keeps the BOM of ${encoding}`,
    file: withBom(RUSSIAN, encoding),
    expected: { shown: SHOWN_RUSSIAN, ...saved(withBom(RUSSIAN, encoding)) },
  })),
  {
    name: 'shows no text if the encoding is uncertain',
    file: iconv.encode('Müller', 'cp437'),
    expected: { shown: '', message: 'The encoding is uncertain. Choose one.' },
  },
  {
    name: 'uses the encoding that the user chooses',
    file: iconv.encode('Müller', 'cp437'),
    actions: { choose: 'cp437' },
    expected: { shown: 'Müller', ...saved(iconv.encode('Müller', 'cp437')) },
  },
  {
    name: 'refuses UTF-8 that ends inside a character',
    file: Buffer.from('Жду вашего ответа').subarray(0, -1),
    expected: { shown: '', message: expect.stringMatching(/utf-8/i) },
  },
  {
    name: 'refuses Shift_JIS',
    file: iconv.encode('これは日本語の文章です。よろしくお願いします。', 'shift_jis'),
    expected: { shown: '', message: 'This file is not text in a supported encoding.' },
  },
];

const { cwd, write } = projectWith(inject('tarball'), temporaryFolder());
const server = createServer((request, response) => {
  const path = join(cwd, new URL(request.url as string, 'http://127.0.0.1').pathname);
  if (!existsSync(path)) return response.writeHead(404).end();
  const type = path.endsWith('.html') ? 'text/html' : 'text/javascript';
  response.writeHead(200, { 'Content-Type': type }).end(readFileSync(path));
});
let results: unknown[];

beforeAll(async () => {
  const steps = SCENARIOS.map(({ file, actions }) => ({ hex: file.toString('hex'), ...actions }));
  write('index.html', guideExamples('Open and save a file in a browser', 'html')[0]);
  write('driver.js', readFileSync('test/support/guide-page-driver.mjs', 'utf8'));
  write(
    'driver.html',
    `<!doctype html><meta charset="utf-8"><body><script type="module">
      import { usePage } from './driver.js';
      const results = [];
      for (const step of ${JSON.stringify(steps)}) results.push(await usePage(step).catch(String));
      parent.postMessage(JSON.stringify(results), '*');
    </script>`,
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');

  // runInBrowser serves one script from another origin, and that script cannot reach into the
  // guide's page. So the script embeds the driver, which has the page's origin, and logs its reply.
  const src = `http://127.0.0.1:${(server.address() as AddressInfo).port}/driver.html`;
  const script = `addEventListener('message', ({ data }) => console.log(data));
    setTimeout(() => { throw new Error('The page did not respond'); }, 120_000);
    document.body.append(Object.assign(document.createElement('iframe'), { src: '${src}' }));`;
  results = JSON.parse(await runInBrowser('chromium', script));
});
afterAll(() => server.close().closeAllConnections());

test.each(SCENARIOS)('the page $name', (scenario) => {
  expect(results[SCENARIOS.indexOf(scenario)]).toEqual(scenario.expected);
});

test('the example in hooks.md reaches the copy of iconv-lite that Express 4 uses', () => {
  const { run, write } = projectWith(inject('tarball'), expressFolder);
  run('npm', 'install', 'iconv-lite@0.7', 'express@4');
  const example = codeBlocks(readDocument('docs/hooks.md'), 'js').find((code) =>
    code.includes('body-parser'),
  );
  write(
    'server.mjs',
    `${example}
    import express from 'express';
    const app = express().post('/', express.text(), (request, response) => response.send(request.body));
    const server = app.listen(0, '127.0.0.1', async () => {
      const response = await fetch('http://127.0.0.1:' + server.address().port, {
        method: 'POST',
        headers: { 'content-type': 'text/plain; charset=ibm037' },
        body: Uint8Array.of(0xc8, 0x89),
      });
      console.log(await response.text());
      process.exit();
    });`,
  );
  expect(run('node', 'server.mjs')).toBe('Hi');
});
