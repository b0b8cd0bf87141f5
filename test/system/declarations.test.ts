// Checks that real parsers read the same text before and after a declaration is rewritten.
import { spawnSync } from 'node:child_process';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { runInBrowser } from '../../scripts/browsers';
import { labelFor } from '../../src/cli/declarations/labels';
import { STRICT_POLICY } from '../../src/contract/arguments';
import { getCodec, listEncodings } from '../../src/index';
import { toPlan } from '../../src/transcoding/plan';
import { folderMaker } from '../support/folders';
import { packedCommand } from '../support/packed-command';

const folderWith = folderMaker(packedCommand().command);

/** Returns a reader that runs a shell command on each file, and takes its output for the text. */
const program = (script) => async (files) =>
  files.map((bytes) => {
    const { cwd } = folderWith({ file: bytes });
    const { stdout, stderr } = spawnSync('sh', ['-c', script], {
      cwd,
      env: { PATH: process.env.PATH, LANG: 'C.UTF-8' },
      encoding: 'utf8',
    });
    return stdout.trim() + stderr;
  });

/** Returns a reader that runs `read` in Chromium, on a URL that serves each file without a charset. */
const chromium = (type, read) => async (files) => {
  const script = `const texts = [];
    const load = (tag, fields) => new Promise((resolve) => {
      const element = Object.assign(document.createElement(tag), fields, { onload: () => resolve(element) });
      document.body.append(element);
    });
    for (const bytes of ${JSON.stringify(files.map((bytes) => [...bytes]))}) {
      const url = URL.createObjectURL(new Blob([new Uint8Array(bytes)], { type: '${type}' }));
      texts.push(${read});
    }
    console.log(JSON.stringify(texts));`;
  return JSON.parse(await runInBrowser('chromium', script));
};

/** In each template, `§` stands for the label and `¶` for the text. */
const FORMATS = [
  [
    'a.xml',
    'XML declaration',
    '<?xml version="1.0" encoding="§"?>\n<a>¶</a>\n',
    program("xmllint --xpath 'string(/a)' file"),
  ],
  [
    'a.html',
    'meta element',
    '<meta http-equiv="Content-Type" content="text/html; charset=§"><p>¶</p>',
    chromium('text/html', "(await load('iframe', { src: url })).contentDocument.body.textContent"),
  ],
  [
    'a.css',
    '@charset rule',
    '@charset "§";\na { content: "¶" }',
    chromium(
      'text/css',
      "(await load('link', { rel: 'stylesheet', href: url })).sheet.cssRules[0].style.content.slice(1, -1)",
    ),
  ],
  [
    'a.py',
    'coding comment',
    '#!/usr/bin/python3\n# -*- coding: § -*-\nprint("¶")\n',
    program('python3 file'),
  ],
  ['a.rb', 'coding comment', '# encoding: §\nputs "¶".encode("utf-8")\n', program('ruby file')],
  [
    'a.po',
    'gettext header',
    'msgid ""\nmsgstr "Content-Type: text/plain; charset=§\\n"\n\nmsgid "a"\nmsgstr "¶"\n',
    program(
      `msgfmt file && python3 -c 'import gettext; print(gettext.GNUTranslations(open("messages.mo", "rb")).gettext("a"))'`,
    ),
  ],
];

const fill = (template, label, text) =>
  template.replace(/[§¶]/g, (sign) => (sign === '§' ? label : text));

/** Returns the file after a conversion in place. */
function converted(name, bytes, flags) {
  const { run, read } = folderWith({ [name]: bytes });
  expect(run(`-i ${flags} ${name}`).stdout, flags).toContain('1 converted');
  return read(name);
}

test.each(FORMATS)(
  '%s reads the same from a code page and from UTF-16',
  async (name, _kind, template, read) => {
    const text = 'Schöne Grüße aus Köln für alle';
    const latin1 = iconv.encode(fill(template, 'ISO-8859-1', text), 'latin1');
    const utf16 = iconv.encode(fill(template, 'UTF-16', text), 'utf-16');
    const files = [
      latin1,
      converted(name, latin1, '-f auto'),
      converted(name, utf16, '-f auto'),
      converted(name, utf16, '-t cp1252'),
    ];
    if (/ml$/.test(name)) files.push(utf16, converted(name, latin1, '-f latin1 -t utf-16'));
    expect(await read(files)).toEqual(files.map(() => text));
    // This shows that the reader obeys the declaration, and so would notice a false one.
    expect(await read([converted(name, latin1, '-f auto --keep-declarations')])).toEqual([
      iconv.decode(Buffer.from(text), /html|css/.test(name) ? 'cp1252' : 'latin1'),
    ]);
  },
);

test.each(FORMATS)(
  '%s reads the same in each code page that has a label, and back in UTF-8',
  async (name, kind, template, read) => {
    const cases = listEncodings().flatMap(({ name: page }) => {
      if (page === 'us-ascii' || !labelFor(kind, toPlan('utf-8', page, STRICT_POLICY))) return [];
      const letters = String.fromCodePoint(
        ...getCodec(page).table.filter((each) => each > 0xbf),
      ).match(/\p{L}/gu);
      const text = letters.slice(0, 40).join(' ');
      const legacy = converted(name, fill(template, 'UTF-8', text), `-t ${page}`);
      return [legacy, converted(name, legacy, `-f ${page}`)].map((bytes) => ({
        page,
        text,
        bytes,
      }));
    });
    const texts = await read(cases.map(({ bytes }) => bytes));
    expect(cases.length).toBeGreaterThan(50);
    expect(
      cases.flatMap(({ page, text }, at) => (texts[at] === text ? [] : [[page, texts[at]]])),
    ).toEqual([]);
  },
);
