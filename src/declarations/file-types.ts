// Lists the file types. Each type describes how one kind of program finds a file's encoding. A file
// can have several types. For example, an XHTML file has `XML`, `XML_IN_BROWSER` and `HTML`.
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

/** These scripts allow no BOM: `#!` must come first, and PHP prints whatever precedes `<?php`. */
const INTERPRETED_PROGRAM: FileType = {
  program: 'an interpreter',
  opening: /^(#!|<\?php)/,
  rejectsBom: true,
  toleratesUndeclared: true,
};

/**
 * The order matters when a conversion updates a declaration. If two types find the same
 * declaration, the earlier type decides which label is written.
 */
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
