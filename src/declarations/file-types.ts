// Lists the file types. A file can have several: an XHTML file is read by XML parsers and by
// browsers, and may be served as HTML.
import { encodingOfBom } from '../transcoding/bom';
import { EDITED_TEXT, PYTHON, RUBY } from './coding-comments';
import { CSS } from './css';
import type { FileType } from './file-type';
import { GETTEXT, GETTEXT_TEMPLATE } from './gettext';
import { HTML } from './html';
import { XML, XML_IN_BROWSER } from './xml';

const JAVASCRIPT: FileType = {
  program: 'a browser',
  paths: /\.js$/i,
  signature: encodingOfBom,
  inheritsEncoding: true,
};

/** A BOM breaks these files: `#!` must be the first bytes, and PHP prints what precedes `<?php`. */
const INTERPRETED_PROGRAM: FileType = {
  program: 'an interpreter',
  opening: /^(#!|<\?php)/,
  rejectsBom: true,
  toleratesUndeclared: true,
};

/** The order matters: if two types find the same declaration, the earlier type relabels it. */
const FILE_TYPES: readonly FileType[] = [
  XML,
  XML_IN_BROWSER,
  HTML,
  CSS,
  JAVASCRIPT,
  PYTHON,
  RUBY,
  GETTEXT,
  GETTEXT_TEMPLATE,
  INTERPRETED_PROGRAM,
  EDITED_TEXT,
];

export function typesOfFile(path: string, text: string): FileType[] {
  return FILE_TYPES.filter(({ paths, opening }) => paths?.test(path) || opening?.test(text));
}
