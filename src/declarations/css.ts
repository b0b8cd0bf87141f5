// Finds a style sheet's `@charset` rule, as section 3.2 of CSS Syntax Level 3 defines it.
import { encodingOfBom } from '../transcoding/bom';
import { BROWSER_LABELS, readByBrowser } from './browser';
import { declarationAt, MALFORMED, type OwnDeclaration } from './declaration';
import type { FileType } from './file-type';

const ANY_RULE = /^\s*@charset[\s"']+([\w.:-]+)/i;
/** Browsers obey only this exact form: lower-case `@charset`, one space and double quotes. */
const EXACT_RULE = /^@charset "[\w.:-]+";/;

function findCharsetRule(text: string): OwnDeclaration[] {
  const match = ANY_RULE.exec(text);
  if (!match) return [];
  const flaw = EXACT_RULE.test(text) ? undefined : MALFORMED;
  return [readByBrowser(declarationAt('@charset rule', match), flaw)];
}

export const CSS: FileType = {
  program: 'a browser',
  paths: /\.css$/i,
  opening: /^@charset/i,
  find: findCharsetRule,
  labels: BROWSER_LABELS,
  signature: encodingOfBom,
  inheritsEncoding: true,
};
