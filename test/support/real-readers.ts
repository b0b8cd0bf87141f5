// Runs the programs that read declarations. A reader takes the contents of many files, and resolves
// to the text that the program finds in each, or to `''` if it fails.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { runInBrowser } from '../../scripts/browsers';

/** `script` is a shell command that reads the file `$file`. */
const program = (script: string) => async (files: Buffer[]) => {
  const cwd = mkdtempSync(join(tmpdir(), 'bytepage-'));
  for (const [at, bytes] of files.entries()) writeFileSync(join(cwd, `${at}.in`), bytes);
  const loop = `python=$(python3 -c 'import sys; print(sys.executable)')
    for file in *.in; do { ${script}; } >$file.out 2>/dev/null; done; true`;
  const env = { PATH: process.env.PATH, LANG: 'C.UTF-8' };
  await promisify(execFile)('sh', ['-c', loop], { cwd, env });
  const texts = files.map((_, at) => readFileSync(join(cwd, `${at}.in.out`), 'utf8').trim());
  rmSync(cwd, { recursive: true });
  return texts;
};

/**
 * `read` is an expression that reads the file at `url`. A file that declares nothing inherits the
 * encoding of the page that loads it. That page is in Greek, which is wrong for every test.
 */
const chromium = (type: string, read: string) => async (files: Buffer[]) => {
  const script = `const urlOf = (bytes, type) => URL.createObjectURL(new Blob([new Uint8Array(bytes)], { type }));
    let page = document;
    const load = (tag, fields) => new Promise((resolve) => {
      const element = Object.assign(page.createElement(tag), fields, { onload: () => resolve(element) });
      page.body.append(element);
    });
    page = (await load('iframe', { src: urlOf([32], 'text/html; charset=iso-8859-7') })).contentDocument;
    const texts = [];
    for (const bytes of ${JSON.stringify(files.map((bytes) => [...bytes]))}) {
      const url = urlOf(bytes, '${type}');
      texts.push(${read} ?? '');
      page.body.replaceChildren();
    }
    console.log(JSON.stringify(texts));`;
  return JSON.parse(await runInBrowser('chromium', script)) as string[];
};

const inFrame = (type: string) =>
  chromium(
    type,
    `((frame) => !frame.querySelector('parsererror') ? frame.getElementById('text')?.textContent : '')(
      (await load('iframe', { src: url })).contentDocument)`,
  );

export const MIME_TYPES = {
  html: 'text/html',
  xhtml: 'application/xhtml+xml',
  svg: 'image/svg+xml',
  css: 'text/css',
};

export const READERS = {
  xmllint: program(`xmllint --xpath 'string(//*[@id="text"])' $file`),
  html: inFrame(MIME_TYPES.html),
  xhtml: inFrame(MIME_TYPES.xhtml),
  svg: inFrame(MIME_TYPES.svg),
  css: chromium(
    MIME_TYPES.css,
    "(await load('link', { rel: 'stylesheet', href: url })).sheet.cssRules[0]?.style?.content.slice(1, -1)",
  ),
  python: program('$python -S $file'),
  ruby: program('ruby --disable-gems $file'),
  gettext: program(
    `msgconv --no-wrap -t UTF-8 $file | sed -n '/^msgid "a"/{n;s/^msgstr "\\(.*\\)"$/\\1/p}'`,
  ),
  /** This compiles the file, and reads the result as a program would. */
  msgfmt: program(
    `msgfmt $file && $python -c 'import gettext; print(gettext.GNUTranslations(open("messages.mo", "rb")).gettext("a"))'`,
  ),
};
