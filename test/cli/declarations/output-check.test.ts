// Tests that a file is skipped if its programs could read it before the conversion, but not after.
import { expect, test } from 'vitest';
import { folderMaker, GERMAN, inPage, RUSSIAN } from '../../support/folders';

const folderWith = folderMaker();

/** Converts one file in place. The file is in the encoding `from`. */
function convert(name, text, from, flags) {
  const { run, read, touched } = folderWith({ [name]: inPage(text, from) });
  const { status, stderr } = run(`-i -f ${from} ${flags} ${name}`);
  return { status, stderr, isTouched: touched().length > 0, text: String(read(name)) };
}

const LATE_META = `<body><p>${RUSSIAN.repeat(30)}</p><meta charset=cp1251>`;

test.each([
  ['a.html', `<meta charset=utf-8>${GERMAN}`, 'utf-8', 'cp850', /cp850 has no portable name/],
  ['a.py', `# coding: utf-8\n# ${GERMAN}`, 'utf-8', 'utf-16', /utf-16le has no portable name/],
  ['a.txt', `# coding: utf-8\n# ${GERMAN}`, 'utf-8', 'macintosh', /no portable name/],
  ['a.py', `# ${GERMAN}`, 'utf-8', 'cp1252', /declares no encoding, so Python would read it as/],
  ['a.dat', `<?xml version="1.0"?><a>${GERMAN}</a>`, 'utf-8', 'cp1252', /declares no encoding/],
  [
    'a.svg',
    `<?xml version="1.0" encoding="UTF-8"?><a>${GERMAN}</a>`,
    'utf-8',
    'utf-16le',
    /no portable name/,
  ],
  ['a.csproj', `<a>${GERMAN}</a>`, 'utf-8', 'cp1252', /declares no encoding/],
  ['a.xml', '<a>plain</a>', 'latin1', 'utf-16le', /declares no encoding/],
  ['a.html', `\ufeff<p>${GERMAN}`, 'utf-8', 'cp1252', /only its byte-order mark/],
  ['a.xhtml', `<html><meta charset="utf-8"/>${GERMAN}</html>`, 'utf-8', 'cp1252', /as UTF-8/],
  ['a.py', `import os\n# coding: utf-8\n# ${GERMAN}`, 'utf-8', 'cp1252', /on the wrong line/],
  ['a.py', `# ${GERMAN}# coding: utf-8\n`, 'utf-8', 'cp1252', /after non-ASCII text/],
  ['tool', `#!/usr/bin/env python3\n# ${GERMAN}`, 'utf-8', 'cp1252', /declares no encoding/],
  [
    'a.rb',
    `# frozen_string_literal: true\n# encoding: utf-8\n# ${GERMAN}`,
    'utf-8',
    'cp1252',
    /on the wrong line/,
  ],
  ['a.rb', `# encoding: binary\n# ${GERMAN}`, 'latin1', 'utf-8', /says binary, so Ruby/],
  ['a.rb', `# encoding: ascii-8bit\n# ${GERMAN}`, 'latin1', 'utf-8', /says ascii-8bit/],
  ['a.html', LATE_META, 'cp1251', 'utf-8', /outside the head and the first 1,024 bytes/],
  ...['a.html', 'a.svg'].map((name) => [
    name,
    `<?xml version="1.0" encoding="latin1"?><p>${GERMAN}</p>`,
    'latin1',
    'cp850',
    /cp850 has no portable name for its XML declaration/,
  ]),
  ['a.py', `# coding: utf-8\n# ${GERMAN}# \x81`, 'utf-8', 'cp1252', /reject or misread byte 0x81/],
  ['a.po', `# ${GERMAN}`, 'cp1252', 'utf-8 --bom', /a byte-order mark would break it/],
  ['a.py', `#!/usr/bin/python3\n# ${GERMAN}`, 'cp1252', 'utf-8 --bom', /would break it/],
  ['a.php', `<?php // ${GERMAN}`, 'cp1252', 'utf-8 --bom', /would break it/],
])(
  '%s is skipped, or else has a warning with --keep-declarations (%#)',
  (name, text, from, to, reason) => {
    expect(convert(name, text, from, `-t ${to}`)).toMatchObject({
      status: 1,
      isTouched: false,
      stderr: expect.stringMatching(reason),
    });
    expect(convert(name, text, from, `-t ${to} --keep-declarations`)).toMatchObject({
      status: 0,
      isTouched: true,
      stderr: expect.stringContaining(`${name}: warning: `),
    });
  },
);

test.each([
  ['a.py', `# ${GERMAN}`, 'cp1252', 'cp850', /Python would read it as UTF-8/],
  ['a.po', `# ${GERMAN}`, 'cp1252', 'utf-8', /gettext may not know/],
  ['a.js', `\ufeff// ${GERMAN}`, 'utf-8', 'cp1252', /must declare windows-1252/],
  ['a.js', `/* -*- coding: latin1 -*- */ // ${GERMAN}`, 'latin1', 'utf-8', /must declare utf-8/],
  ['a.css', `@charset 'iso-8859-1'; /* ${GERMAN} */`, 'latin1', 'utf-8', /must declare utf-8/],
  [
    'a.rb',
    `# coding: utf-8\n"${GERMAN}\\u00e9"`,
    'utf-8',
    'cp1252',
    /may reject its Unicode syntax/,
  ],
  ['a.rb', `# coding: utf-8\n# ${GERMAN}/ö/u`, 'utf-8', 'cp1252', /may reject its Unicode syntax/],
  [
    'a.rb',
    `# coding: utf-8\n# ${GERMAN}/\\p{L}/`,
    'utf-8',
    'cp1252',
    /may reject its Unicode syntax/,
  ],
  ['a.rb', `# coding: koi8-r\n# ${RUSSIAN}/[ю-ъ]/`, 'koi8-r', 'utf-8', /order its ranges/],
  [
    'a.rb',
    `# coding: cp1252\n# ${GERMAN}${'\n'.repeat(70_000)}"\\351"`,
    'cp1252',
    'utf-8',
    /will now read its escapes/,
  ],
  [
    'a.po',
    `msgid ""\nmsgstr "charset=CP1252\\n"\n# ${GERMAN}msgid "a"\nmsgstr "\\351"`,
    'cp1252',
    'utf-8',
    /will now read its escapes/,
  ],
  [
    'a.html',
    `<?xml version="1.0" encoding="ISO-8859-1"?>${GERMAN}\x93`,
    'latin1',
    'utf-8',
    /said ISO-8859-1, which browsers take for windows-1252, but it was read as iso-8859-1/,
  ],
  [
    'a.py',
    `# coding: latin1\n# ${GERMAN}"€"`,
    'cp1252',
    'utf-8',
    /said latin1, but it was read as/,
  ],
  ['a.py', `# coding: cp850\n# ${GERMAN}`, 'utf-8', 'cp850', /said cp850, but it was read as/],
  ['a.py', `# coding: latin1\n# ${GERMAN}`, 'utf-8', 'cp850', /said latin1, but it was read as/],
])('%s is converted with a warning (%#)', (name, text, from, to, warning) => {
  expect(convert(name, text, from, `-t ${to}`)).toMatchObject({
    status: 0,
    isTouched: true,
    stderr: expect.stringMatching(warning),
  });
});

test.each(['utf-8', 'cp1252'])(
  'a browser reads <meta charset="utf-16"> as UTF-8: -f %s',
  (from) => {
    const { status, stderr } = convert(
      'a.html',
      `<meta charset="utf-16">${GERMAN}`,
      from,
      '-t utf-8',
    );
    expect([status, stderr]).toEqual([0, '']);
  },
);

test('standard output gets a warning only if a program is certain to misread it', () => {
  const { run } = folderWith({
    'a.py': `# ${GERMAN}`,
    'a.html': GERMAN,
    'b.py': '#'.repeat(70_000),
  });
  expect(run('-t cp1252 a.py').stderr).toBe(
    'bytepage: a.py: warning: it declares no encoding, so Python would read it as UTF-8\n',
  );
  expect([run('-t cp1252 a.html').stderr, run('-t ascii b.py').stderr]).toEqual(['', '']);
});

test('unclosed comments before many meta elements do not stall the command', () => {
  const text = `${GERMAN}${'<!-- x\n'.repeat(4500)}${'<meta charset=latin1>'.repeat(1500)}`;
  expect(convert('a.html', text, 'latin1', '-t utf-8')).toMatchObject({
    status: 0,
    text,
    stderr: expect.stringContaining('it has no <meta charset>'),
  });
});

test('a Russian text whose name ends in .ru is not taken for Ruby', () => {
  expect(convert('README.ru', RUSSIAN, 'utf-8', '-t koi8-r')).toMatchObject({
    status: 0,
    stderr: '',
  });
});

test('space before the XML declaration of a web page is no reason to skip it', () => {
  const text = ` <?xml version="1.0" encoding="utf-8"?><meta charset="utf-8">${GERMAN}`;
  expect(convert('a.html', text, 'utf-8', '-t cp1252')).toMatchObject({ status: 0, stderr: '' });
});
