// Lists the file types. Each describes how one kind of program finds a file's encoding. A file can
// have several: an XHTML file is read by XML parsers, and by browsers as either XML or HTML.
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

/** Scripts that a BOM breaks: `#!` must come first, and PHP prints whatever precedes `<?php`. */
const INTERPRETED_PROGRAM: FileType = {
  program: 'an interpreter',
  opening: /^(#!|<\?php)/,
  rejectsBom: true,
  toleratesUndeclared: true,
};

/** The order matters: if two types find one declaration, the earlier type gives the new label. */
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
