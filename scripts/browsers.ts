// Runs a script in the system's Chromium or Firefox, for the system tests and the benchmarks.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { text } from 'node:stream/consumers';

/**
 * For each browser, a function that returns its command-line arguments. The browser starts
 * headless, uses the empty folder `profile` for its data, and cannot look up host names.
 */
const BROWSER_ARGUMENTS = {
  chromium: (profile: string): string[] => [
    '--headless',
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-hang-monitor',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    `--user-data-dir=${profile}`,
    // Chromium refuses to start as root unless its sandbox is off.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ],
  'firefox-esr': (profile: string): string[] => {
    const settings = {
      'network.dns.disabled': true,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
      'dom.max_script_run_time': 0,
    };
    const lines = Object.entries(settings).map(
      ([name, value]) => `user_pref("${name}", ${value});\n`,
    );
    writeFileSync(join(profile, 'user.js'), lines.join(''));
    return ['--headless', '--no-remote', '--profile', profile];
  },
};

export type Browser = keyof typeof BROWSER_ARGUMENTS;

const HTML_PAGE =
  '<script src="/report.js"></script><script type="module" src="/main.js"></script>';
/** Runs in the browser, and posts `console.log` output and uncaught errors to the local server. */
const REPORT_SCRIPT = `const send = (path, body) => fetch(path, { method: 'POST', body });
  console.log = (line) => send('/log', line);
  addEventListener('error', ({ error, message }) => send('/error', error ? error + error.stack : message));`;

/**
 * Returns the path of a program, or `undefined` if it is not found. An environment variable named
 * after the program, such as `CHROMIUM` or `FIREFOX_ESR`, has priority. Otherwise, the function
 * searches `PATH` and then the folder of the CI tools.
 */
export function findProgram(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '.ci/tools/node_modules/.bin'];
  return (
    process.env[name.toUpperCase().replace('-', '_')] ??
    folders.map((folder) => join(folder, name)).find((path) => existsSync(path))
  );
}

/**
 * Serves an ES module on 127.0.0.1, and runs it in a browser.
 *
 * @param module The source code of the module.
 * @param headers Extra HTTP headers for every response.
 * @returns The first value that the module passes to `console.log`, as a string. The promise is
 *   rejected if the module throws or the browser quits before that.
 */
export async function runInBrowser(
  browser: Browser,
  module: string,
  headers: Record<string, string> = {},
): Promise<string> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const profile = mkdtempSync(join(tmpdir(), 'bytepage-'));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const child = spawn(
    findProgram(browser) ?? browser,
    [...BROWSER_ARGUMENTS[browser](profile), url],
    {
      stdio: 'ignore',
      env: { ...process.env, HOME: profile },
    },
  );
  const closed = once(child, 'close');
  try {
    return await new Promise((resolve, reject) => {
      closed.then(() => reject(new Error(`${browser} has quit`)), reject);
      server.on('request', async (request, response) => {
        const script = { '/main.js': module, '/report.js': REPORT_SCRIPT }[request.url as string];
        const type = `text/${script ? 'javascript' : 'html'}; charset=utf-8`;
        const body = await text(request);
        response.writeHead(200, { ...headers, 'Content-Type': type }).end(script ?? HTML_PAGE);
        if (request.url === '/log') resolve(body);
        if (request.url === '/error') reject(new Error(body));
      });
    });
  } finally {
    child.kill();
    await closed.catch(() => {});
    server.close().closeAllConnections();
    // The browser's child processes may still be writing to the profile, so retry the removal.
    await rm(profile, { recursive: true, force: true, maxRetries: 10 });
  }
}
