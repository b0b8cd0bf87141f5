// Many spellings and positions of a declaration for each file type, both right and wrong ones. In a
// template, `§` stands for the label, `¶` for the text, and `¤` for a short non-ASCII remark.

/** Returns every way to join one string of each list. */
const product = (...lists: string[][]): string[] =>
  lists.reduce((heads, tails) => heads.flatMap((head) => tails.map((tail) => head + tail)));

/** Varies one part at a time: the first string of each list is its usual one. */
const variations = (...lists: string[][]): string[] => [
  ...new Set(
    lists.flatMap((_, varied) =>
      product(...lists.map((list, at) => (at === varied ? list : list.slice(0, 1)))),
    ),
  ),
];

const XML_DECLARATIONS = [
  '<?xml version="1.0" encoding="§"?>',
  "<?xml version='1.0' encoding='§' standalone='yes'?>\r\n",
  '<?xml\tversion="1.0"\r\n  encoding = "§" ?>',
  `<?xml version="1.0"${' '.repeat(300)}encoding="§"?>`,
  '<?xml version="1.0"?>',
  '<?xml version="1.0"?><!-- encoding="§" -->',
  '<?xml-stylesheet href="a.css" encoding="§"?>',
  '<?XML version="1.0" encoding="§"?>',
  '<?xml version="1.0" ENCODING="§"?>',
  '<?xml version="1.0" encoding=§?>',
  '\n<?xml version="1.0" encoding="§"?>',
  '<!-- a --><?xml version="1.0" encoding="§"?>',
  '',
];

const META_ELEMENTS = [
  '<meta charset="§">',
  "<META CHARSET='§'/>",
  '<meta charset=§>',
  '<meta charset=§ />',
  '<meta/charset=§>',
  '<meta\ncharset\t=\n" § ">',
  '<meta id="a>b" charset=§>',
  '<meta name=x" charset=§>',
  '<meta id="a"charset="§">',
  `<meta id="${'x'.repeat(500)}" charset="§">`,
  '<meta http-equiv="Content-Type" content="text/html; charset=§">',
  '<meta content="text/html;CHARSET = §; x=y" http-equiv=content-type>',
  `<meta http-equiv='Content-Type' content="text/html; charset='§'">`,
  `<meta http-equiv="Content-Type" content='charset="§"'>`,
  '<meta http-equiv="Content-Type" content="charset; xcharset=§">',
  '<meta http-equiv=Content-Type content=text/html; charset=§>',
  '<meta name="description" http-equiv="Content-Type" content="text/html; charset=§">',
  '<meta name="description" content="a" charset="§">',
  '<meta charset="§" http-equiv="Content-Type" content="text/html; charset=koi8-u">',
  '<meta charset="§" charset="§">',
  '<meta http-equiv="Content-Type" content="text/html; charset=&quot;§&quot;">',
  '<meta http-equiv="Content-Type" content="text&#x2F;html; charset&#x3D;§">',
  '<meta charset="nonsense"><meta charset="§">',
  '<meta charset="§"><meta charset="koi8-u">',
  '<meta charset=§/>',
  '<meta charset="§;">',
  '<metacharset="§">',
  '<meta data-charset="§">',
  '<meta content="text/html; charset=§">',
  '<meta name="Content-Type" content="text/html; charset=§">',
  '<meta http-equiv="Content-Type " content="text/html; charset=§">',
  '<meta http-equiv="Content-Type" content="text/html"; charset=§">',
  `<meta http-equiv="Content-Type" content="text/html; charset='§">`,
  '<meta http-equiv="charset" content="§">',
  '',
];

/** 960 bytes in a code page, and almost twice as many in UTF-8. */
const REMARKS = '¤'.repeat(160);

const BEFORE_META = [
  '<!DOCTYPE html><html><head>',
  '',
  '<title>¤</title>',
  `<head><title>${REMARKS}</title>`,
  `<!-- ${REMARKS}${REMARKS} --><html><head><script>a<b</script><link rel=a>`,
  `<body><div>${REMARKS}</div>`,
  `<html><head></head><!-- ${REMARKS} -->`,
  `<head><o:p></o:p><title>${REMARKS}</title>`,
  `<body><div>${REMARKS}${REMARKS}</div>`,
  ...[1000, 1020, 1021, 1040].map((length) => `<b>${' '.repeat(length)}`),
  '<!-->',
  '<!--->',
  '<!-- a --!>',
  '<!-- <meta charset="koi8-u"> <script> -->',
  '<!--[if IE]><meta charset="koi8-u"><![endif]-->',
  '<?php echo "<meta charset=koi8-u>" ?>',
  `<link title='<meta charset="koi8-u">'>`,
  ...['script', 'style', 'title', 'textarea', 'xmp', 'iframe', 'noembed', 'noframes'].map(
    (name) => `<${name}><meta charset="koi8-u"></${name.toUpperCase()} >`,
  ),
  '<script><!-- <script></script><meta charset="koi8-u"> --></script>',
  '<script><!-- </script>',
  '<noscript></noscript>',
];

const HTML_BODY = ['<p id="text">¶</p>'];
const xhtmlBody = (meta: string): string =>
  `<html xmlns="http://www.w3.org/1999/xhtml"><head>${meta}</head><body><p id="text">¶</p></body></html>`;

const CODING_COMMENTS = [
  '# coding: §',
  '#coding:§',
  '# coding=§',
  '# coding = §',
  '# coding : §',
  '# encoding: §',
  '# Encoding: §',
  '# CODING: §',
  ' \t# encoding:\t§  ',
  '# coding: "§"',
  '# coding: § ¤',
  '# -*- coding: § -*-',
  '# -*-coding:§-*-',
  '# -*- mode: text; coding: "§"; tab-width: 4 -*-',
  '# -*- coding=§ -*-',
  '# -*- mode: text -*- coding: §',
  '# vim: set fileencoding=§ :',
  '# vim:fileencoding=§',
  '# fileencoding: §',
  '# This file uses the encoding: § as usual',
  `# ${'x'.repeat(600)} coding: §`,
  'x = 1 # coding: §',
  '#',
];

const scripts = (interpreter: string, body: string): string[] => [
  ...product(['', `#!/usr/bin/env ${interpreter}\n`], CODING_COMMENTS, [`\n${body}\n`]),
  ...product(
    [
      '\n',
      '# frozen_string_literal: true\n',
      '# ¤\n',
      'x = 1\n',
      `#!/bin/${interpreter}\r\n`,
      '#\n#\n',
      '\f',
    ],
    ['# coding: §', '# -*- coding: § -*-'],
    [`\r\n${body}\r\n`],
  ),
  `# coding: §\n# coding: koi8-u\n${body}\n`,
  `#!/usr/bin/${interpreter} # coding: §\n${body}\n`,
];

const RUBY_BODY = 'puts "¶".encode("utf-8")';
const PYTHON_BODY = 'print("¶")';

const PO_HEADERS = [
  'msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=§\\n"\n',
  'msgid ""\r\nmsgstr "Language: ru\\nContent-Type: text/plain; charset=§\\n"\r\n',
  'msgid   ""\nmsgstr  "Language: ru\\n"\n        "Content-Type: text/plain; charset=§\\n"\n',
  '  msgid\t"" ""\n\n  msgstr\n"Content-Type: text/plain; " "char"\n"set="\n"§"\n"\\n"\n',
  'msgid"" msgstr"Content-Type: text/plain;charset=§"\n',
  'msgid ""\nmsgstr "Last-Translator: \\"¤\\"\\n"\n"content-type: text/plain; charset=§\\n"\n',
  'msgid ""\nmsgstr "Content-Type: text/plain; CHARSET=§\\n"\n',
  'msgid ""\nmsgstr "Content-Type: text/plain; charset = §\\n"\n',
  'msgid ""\nmsgstr "Content-Type: text/plain; charset=CHARSET\\n"\n',
  '',
];

const BEFORE_PO_HEADER = [
  '',
  '# ¤\n#, fuzzy\n',
  '# "Content-Type: text/plain; charset=koi8-u\\n"\n\n',
  'msgid "b"\nmsgstr "Content-Type: text/plain; charset=koi8-u\\n"\n\n',
  'msgctxt "c"\nmsgid ""\nmsgstr "charset=koi8-u\\n"\n\n',
  'msgid "b"\nmsgid_plural "c"\nmsgstr[0] ""\nmsgstr[1] ""\n\n',
];

/** The templates for each file name. */
export const DECLARED_FILES: Record<string, string[]> = {
  'a.xml': product(XML_DECLARATIONS, ['<a id="text">¶</a>']),
  'a.svg': product(XML_DECLARATIONS, [
    '<svg xmlns="http://www.w3.org/2000/svg"><text id="text">¶</text></svg>',
  ]),
  'a.xhtml': product(XML_DECLARATIONS, ['', '<meta charset="§"/>'].map(xhtmlBody)),
  'a.html': [
    ...variations(BEFORE_META, META_ELEMENTS, HTML_BODY),
    ...product(XML_DECLARATIONS, ['', '<meta charset="§">'], HTML_BODY),
    '<?xml version="1.0" encoding="koi8-u"?><meta charset="§"><p id="text">¶</p>',
    '<noscript><meta charset="§"></noscript><p id="text">¶</p>',
    '<p id="text">¶</p><meta charset="§">',
  ],
  'a.css': product(
    [
      '@charset "§";',
      '@charset " § ";',
      "@charset '§';",
      '@charset  "§";',
      '@charset"§";',
      '@charset "§" ;',
      '@charset §;',
      '@CHARSET "§";',
      '\n@charset "§";',
      '/* ¤ */@charset "§";',
      '/* -*- coding: § -*- */',
      '@charset "§";\n@charset "koi8-u";',
      '',
    ],
    ['\na { content: "¶" }'],
  ),
  'a.py': scripts('python3', PYTHON_BODY),
  'a.rb': [
    ...scripts('ruby', RUBY_BODY),
    ...product(
      ['# encoding: binary', '# coding: ASCII-8BIT', '#!/usr/bin/ruby -Kn'],
      ['\nputs "¶".force_encoding("§").encode("utf-8")\n'],
    ),
  ],
  python: product(['#!/usr/bin/python3\n'], ['', '# coding: §\n'], [PYTHON_BODY]),
  ruby: product(['#!/usr/bin/env ruby\n'], ['', '# coding: "§"\n'], [RUBY_BODY]),
  'a.po': variations(BEFORE_PO_HEADER, PO_HEADERS, ['\nmsgid "a"\nmsgstr "¶"\n']),
};

export function fill(template: string, label: string, text: string): string {
  const parts = { '§': label, '¶': text, '¤': 'Привет' };
  return template.replace(/[§¶¤]/g, (sign) => parts[sign]);
}
