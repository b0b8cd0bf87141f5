// Runs a script in the system's Chromium, for the conformance suite and the benchmark.
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** The browser named by `CHROMIUM`, or else the one on the path. */
export function findChromium(): string | undefined {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'chromium'));
  return process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
}

/** Serves a module from the loopback address, and resolves to the first thing that it logs. */
export async function runInChromium(module: string, policy?: string): Promise<string> {
  const browser = await chromium.launch({ executablePath: findChromium() });
  const server = createServer((request, response) => {
    const isScript = request.url === '/main.js';
    response.setHeader('Content-Type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`);
    if (policy) response.setHeader('Content-Security-Policy', policy);
    response.end(isScript ? module : '<script type="module" src="/main.js"></script>');
  });
  try {
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    const page = await browser.newPage();
    return await new Promise((resolve, reject) => {
      page.on('console', (message) => message.type() === 'log' && resolve(message.text()));
      page.on('pageerror', reject);
      page.on('crash', () => reject(new Error('The page crashed')));
      const { port } = server.address() as AddressInfo;
      page.goto(`http://127.0.0.1:${port}/`, { waitUntil: 'commit' }).catch(reject);
    });
  } finally {
    await browser.close();
    server.close();
  }
}
