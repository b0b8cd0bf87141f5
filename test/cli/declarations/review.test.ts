// Tests how the command rewrites and reports the encoding that a file declares.
import { describe, expect, test } from 'vitest';
import { folderMaker, GERMAN, inPage } from '../../support/folders';

const folderWith = folderMaker();

/** Converts the files in one run, and returns a function that gives the result for a file. */
function convert(flags, page, texts) {
  const files = Object.fromEntries(texts.map(([name, text]) => [name, inPage(text, page)]));
  const { run, read } = folderWith(files);
  const report = JSON.parse(run(`-i --json ${flags} ${Object.keys(files).join(' ')}`).stdout);
  return (name) => ({ ...report.files.find(({ file }) => file === name), bytes: read(name) });
}

/** In each text, `§` stands for the label. */
const REWRITTEN = [
  ['a.xml', `<?xml version="1.0" encoding="§"?>\n<a>${GERMAN}</a>`, 'ISO-8859-1', 'UTF-8'],
  ['b.any', `<?xml version='1.0'\r\n  encoding = '§' ?><a>${GERMAN}</a>`, 'cp1252', 'UTF-8'],
  ['a.html', `<meta charset=§><p>${GERMAN}`, 'latin1', 'utf-8'],
  [
    'b.HTM',
    `<META CONTENT="text/html;CHARSET=§" HTTP-EQUIV=Content-Type>${GERMAN}`,
    'win-1252',
    'utf-8',
  ],
  [
    'c.html',
    `<!-- <meta charset=koi8-r> --><script>1</script><meta charset="§"><meta charset='§'/>${GERMAN}`,
    'latin1',
    'utf-8',
  ],
  [
    'd.html',
    `<meta name=about content="set charset=koi8-r"><meta charset=§>${GERMAN}`,
    'latin1',
    'utf-8',
  ],
  ['a.css', `@charset "§";\n/* ${GERMAN} */`, 'iso-8859-1', 'utf-8'],
  [
    'a.po',
    `# ${GERMAN}msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=§\\n"\n`,
    'CP1252',
    'UTF-8',
  ],
  [
    'a.py',
    `#!/usr/bin/python\r\n# -*- coding: § -*-\r\n# coding: koi8-r\r\n# ${GERMAN}`,
    'latin-1-dos',
    'utf-8',
  ],
  [
    'b.po',
    `msgid ""\nmsgstr ""\n"Content-Type: text/plain; "\n"charset=§\\n"\n# ${GERMAN}`,
    'CP1252',
    'UTF-8',
  ],
  ['a.rb', `# encoding: §\n# vim: set fileencoding=§ :\n# ${GERMAN}`, 'cp1252', 'utf-8'],
  ['b.rb', `# coding: "§"\n# ${GERMAN}`, 'iso-8859-1', 'utf-8'],
  [
    'c.po',
    `msgid   ""\nmsgstr  ""\n        "Content-Type: text/plain; charset=§\\n"\n# ${GERMAN}`,
    'CP1252',
    'UTF-8',
  ],
  ['b.xml', `<!-- -*- coding: § -*- -->\n<a>${GERMAN}</a>`, 'latin-1', 'utf-8'],
  ['c.py', `#-*-coding:§-*-\n# ${GERMAN}`, 'latin-1', 'utf-8'],
  ['b.py', `# This file uses the encoding: §\n# ${GERMAN}`, 'latin1', 'utf-8'],
  ['Rakefile', `# coding: §\n# ${GERMAN}`, 'latin1', 'utf-8'],
  ['a.c', `/* -*- mode: c; coding: § -*- */\n// ${GERMAN}`, 'iso-latin-1', 'utf-8'],
];

describe('a declaration is rewritten, and no other byte changes', () => {
  const texts = REWRITTEN.map(([name, text, label]) => [name, text.replaceAll('§', label)]);
  const [converted, kept] = ['-f cp1252', '-f cp1252 --keep-declarations'].map((flags) =>
    convert(flags, '1252', texts),
  );
  const fromUtf16 = convert('-f auto', 'utf-16', texts);

  test.each(REWRITTEN)('in %s', (name, text, label, newLabel) => {
    for (const { bytes, declarations, warnings } of [converted(name), fromUtf16(name)]) {
      expect(String(bytes)).toBe(text.replaceAll('§', newLabel));
      expect([declarations, warnings]).toEqual([
        [{ kind: expect.any(String), label, newLabel }],
        undefined,
      ]);
    }
    expect(String(kept(name).bytes)).toBe(text.replaceAll('§', label));
    expect(kept(name).warnings).toEqual([expect.stringContaining(`says ${label},`)]);
  });
});

const REPORTED = [
  ['a.php', '<meta charset="latin1">', 'meta element'],
  ['e.php', '<meta id=1 charset="latin1">', 'meta element'],
  ['b.php', "<?php header('Content-Type: text/html; charset=latin1');", 'Content-Type header'],
  ['c.php', `<?php echo '<?xml version="1.0" encoding="latin1"?>';`, 'XML declaration'],
  ['a.eml', 'Content-Type: text/plain;\r\n\tcharset="latin1"\r\n\r\n', 'Content-Type header'],
  ['a.tex', '\\usepackage[ansinew]{inputenc}', 'inputenc option'],
  ['a.rtf', '{\\rtf1\\ansi\\ansicpg1252 ', '\\ansicpg control word'],
  ['a.rc', '#pragma code_page(1252)', '#pragma code_page'],
  ['a.sql', '/*!40101 SET NAMES latin1 */;', 'SET NAMES statement'],
  ['a.ged', '0 HEAD\n1 CHAR ANSI', 'GEDCOM header'],
  ['a.ofx', 'OFXHEADER:100\r\nENCODING:USASCII\r\nCHARSET:1252', 'OFX header'],
  ['d.php', "$s_charset = 'windows-1252'; $other_encoding = 'koi8-r';", 'encoding setting'],
  ['c.sql', "SET client_encoding TO 'LATIN1';", 'encoding setting'],
  ['a.pod', '=encoding latin1', 'encoding setting'],
  ['a.asp', '<%@ CODEPAGE=1252 %>', 'encoding setting'],
  ['a.vcf', 'N;CHARSET=ISO-8859-1:Meier', 'encoding setting'],
  ['a.txt', 'one\ntwo\nvim: set fileencoding=latin1 :', 'encoding setting'],
  [
    'a.html',
    '<meta charset=utf-8><script>document.write("<meta charset=latin1>")</script>',
    'meta element',
  ],
  ['b.html', '<meta charset=utf-8><script src=a.js charset=latin1></script>', 'charset attribute'],
  [
    'a.po',
    'msgid ""\nmsgstr "charset=UTF-8"\n\nmsgid ""\n"Content-Type: text/plain; charset=latin1\\n"',
    'gettext header',
  ],
  // The label starts in the first 64 KiB and ends after them.
  [
    'c.html',
    `<meta charset=utf-8>${'\n'.repeat(65_536 - 37)}<meta charset=latin1>`,
    'meta element',
  ],
  ['b.sql', `${'-- filler\n'.repeat(30_000)}SET NAMES latin1;`, 'SET NAMES statement'],
];

describe('a declaration is only reported', () => {
  const texts = REPORTED.map(([name, text]) => [name, `${text}\n${GERMAN}`]);
  const [converted, unchanged] = ['1252', 'utf-8'].map((page) => convert('-f cp1252', page, texts));

  test.each(texts)('in %s', (name, text) => {
    const [, , kind] = REPORTED.find(([each]) => each === name);
    for (const { bytes, declarations, warnings } of [converted(name), unchanged(name)]) {
      expect(String(bytes) === text).toBe(true);
      expect([declarations, warnings]).toEqual([
        [{ kind, label: expect.any(String) }],
        [expect.stringContaining(kind)],
      ]);
    }
  });
});

describe('the warnings about a file', () => {
  const CASES = [
    ['a.xml', '<?xml version="1.0" encoding="latin1"?><a/>', undefined],
    ['a.html', '<meta charset=latin1>plain', undefined],
    ['a.pot', `"Content-Type: text/plain; charset=CHARSET\\n"\n${GERMAN}`, undefined],
    ['a.md', `# Encoding: the basics\n${GERMAN}`, undefined],
    ['a.sql', `SET NAMES utf8mb4; -- ${GERMAN}`, undefined],
    ['b.html', '<meta charset=latin1><script src=a.js></script>', /may also apply/],
    ['a.php', "header('Content-Type: text/html; charset=latin1');", /may also apply/],
    ['c.html', `<p>${GERMAN}`, /no <meta charset>/],
    ['head.xml', '<?xml version="1.0" encoding="latin1"?><book><title>A</title>', /may also apply/],
    ['b.php', `<?php echo '<?xml version="1.0" encoding="latin1"?><a/>';`, /may also apply/],
    ['a.c', `int encoding = 100; char *charset = "utf-8"; // ${GERMAN}`, undefined],
    ['h.html', `<meta content="text/html; charset=latin1">${GERMAN}`, /element is malformed/],
    [
      'i.html',
      `<meta name="Content-Type" content="text/html; charset=latin1">${GERMAN}`,
      /malformed/,
    ],
    [
      'j.html',
      `<meta http-equiv="Content-Type" content="text/html"; charset=latin1">${GERMAN}`,
      /malformed/,
    ],
    ['k.html', `<meta charset=latin1/>${GERMAN}`, /malformed/],
    ['m.html', `<meta name=x" charset=latin1>\n<p class="a">${GERMAN}`, undefined],
    [
      'n.html',
      `<meta http-equiv="Content-Type" content="text/html; charset=latin1>${GERMAN}`,
      /malformed/,
    ],
    [
      'o.html',
      `<meta http-equiv="Content-Type " content="text/html; charset=latin1">${GERMAN}`,
      /malformed/,
    ],
    ['l.html', `<!-- <script> --><meta charset=latin1>${GERMAN}`, undefined],
    [
      'a.rb',
      `# encoding: iso-8859-1\n# ${GERMAN}/[\\xC0-\\xFF]/`,
      /Ruby will now read its escapes/,
    ],
    ['a.el', `\n\n${GERMAN};; Local Variables:\n;; coding: cp1252`, /may also apply/],
    ['a.js', `alert("${GERMAN}")`, /a web page that loads it must declare utf-8/],
    ['b.js', 'alert("plain")', undefined],
    ['f.html', `<meta charset=latin1><a href="find?q=Köln">${GERMAN}`, /queries of its links/],
    ['p.html', `<meta charset=latin1><a href="find?q=K&ouml;ln">${GERMAN}`, /queries of its links/],
    ['q.html', `<meta charset=latin1><a href="find?q=1&amp;r=2&#38;s">${GERMAN}`, undefined],
    ['b.txt', `Content-Transfer-Encoding: iso-8859-1\n${GERMAN}`, undefined],
    ['g.html', `<meta charset=latin1><a href="Köln?q=1">${GERMAN}`, undefined],
    [
      'd.html',
      `<meta charset=iso-8859-15>${GERMAN} 5 ¤`,
      /said iso-8859-15, but it was read as windows-1252/,
    ],
    ['e.html', `<meta charset=iso-8859-8>${GERMAN}`, /visual order/],
  ];
  const result = convert('-f cp1252', '1252', CASES);

  test.each(CASES)('%s', (name, _text, warning) => {
    expect(result(name).warnings?.at(-1)).toEqual(warning && expect.stringMatching(warning));
  });
});

test('text that only looks like a declaration is not changed', () => {
  const texts = [
    ['a.txt', `# encoding: base64\n${GERMAN}`],
    ['a.sh', `#!/bin/sh\n# Output encoding: latin1\n# ${GERMAN}`],
    ['a.xml', `<tip>Write # -*- coding: cp1252 -*-\n# coding: cp1252\n${GERMAN}</tip>`],
    ['a.ini', `; encoding=latin1\n; ${GERMAN}`],
    ['a.py', `# coding: utf-8\n# input encoding: cp850\n# ${GERMAN}`],
    ['a.po', `msgid "a"\nmsgstr "Content-Type: text/plain; charset=latin1\\n"\n# ${GERMAN}`],
    ['b.html', `<title><meta charset=latin1></title><a title="<meta charset=latin1>">${GERMAN}`],
    ['c.html', `<?php echo "<meta charset=latin1>"; ?>${GERMAN}`],
    ['a.c', `// video encoding: h264\n// Huffman coding: level-9\n// ${GERMAN}`],
    [
      'a.html',
      `<meta charset=utf-8><meta name="description" content="text/html; charset=koi8-r">${GERMAN}`,
    ],
  ];
  const result = convert('-f cp1252', '1252', texts);
  for (const [name, text] of texts) expect(String(result(name).bytes)).toBe(text);
});

test('a label that is split between two strings of a gettext header is replaced whole', () => {
  const po = (label) => `msgid ""\nmsgstr "charset=${label}\\n"\n# ${GERMAN}`;
  const { bytes, declarations } = convert('-f latin1', '1252', [['a.po', po('ISO-"\n"8859-1')]])(
    'a.po',
  );
  expect([String(bytes), declarations[0].label]).toEqual([po('UTF-8'), 'ISO-8859-1']);
});

test('a short word that is also valid UTF-8 is not taken for UTF-8', () => {
  const { status, stderr } = folderWith({ a: inPage('<a>Ні</a>', '1251') }).run('-i -f cp1251 a');
  expect([status, stderr]).toEqual([1, expect.stringContaining('not sure')]);
});

test("the file's line names the new label, in a new folder too", () => {
  const { run, read } = folderWith({
    'a.xml': `<?xml version="1.0" encoding="UTF-8"?><a>${GERMAN}</a>`,
  });
  expect(run('-t utf-16be a.xml -o out/').stdout).toContain(
    'a.xml: converted from utf-8; XML declaration changed to UTF-16BE\n',
  );
  expect(read('out/a.xml')).toEqual(
    inPage(`<?xml version="1.0" encoding="UTF-16BE"?><a>${GERMAN}</a>`, 'utf-16be'),
  );
});

test('standard output and a single file are not rewritten, but get a warning', () => {
  const text = `<?xml version="1.0" encoding="ISO-8859-1"?><a>${GERMAN}</a>`;
  const { run, read } = folderWith({ 'a.xml': inPage(text, '1252') });
  const warning =
    'bytepage: a.xml: warning: its XML declaration says ISO-8859-1, but the text is in utf-8\n';
  expect(run('-f latin1 a.xml')).toMatchObject({ status: 0, stdout: text, stderr: warning });
  expect([run('-f latin1 a.xml -o b.xml').stderr, String(read('b.xml'))]).toEqual([warning, text]);
  expect(run('-f latin1 -t cp1252 a.xml').stderr).toBe('');
});
