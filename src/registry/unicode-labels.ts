// The labels of UTF-8 and UTF-16, which the default registry does not hold because they have no table.
import { isLabel } from '../contract/arguments';
import { labelKeys } from '../contract/labels';
import { Memo } from '../page/memo';
import { builtin } from './builtin';
import { MAX_SPELLING_LENGTH } from './directory';

/** The names that are reserved for the Unicode forms. */
const FORMS = /^utf(8|16([lb]e)?)$/;

/** Other spellings, which give way to a program's own pages. */
const FORM_SPELLINGS: readonly (readonly [spellings: RegExp, form: string])[] = [
  [/^((cp|windows)?65001|csutf8|utf8mb4|al32utf8|isoir192)$/, 'utf8'],
  [/^utf8sig$/, 'utf8sig'],
  [/^((cp|windows)?1200|ucs2(le)?)$/, 'utf16le'],
  [/^((cp|windows)?1201|ucs2be)$/, 'utf16be'],
];

/** Returns the folded name of the Unicode encoding that a label stands for, or else `''`. */
function findForm(label: string | number): string {
  const [key] = labelKeys(String(label));
  if (FORMS.test(key)) return key;
  const form = FORM_SPELLINGS.find(([spellings]) => spellings.test(key))?.[1];
  return !form || builtin.find(label) || builtin.isForeign(label) ? '' : form;
}

/** As `findForm`, but also keeps the program from defining the label later. */
function claimForm(label: string | number): string {
  const form = findForm(label);
  if (form && !FORMS.test(labelKeys(String(label))[0]))
    builtin.hold(label, form.startsWith('utf8') ? 'utf-8' : 'utf-16');
  return form;
}

/** Unlike `formOf`, this does not count as a use of the label. */
export function isUnicodeLabel(label: unknown): boolean {
  return isLabel(label) && findForm(label) !== '';
}

/** A label that has been used keeps its meaning. */
const forms = /* @__PURE__ */ new Memo(claimForm);

export function formOf(label: unknown): string {
  if (!isLabel(label)) return '';
  return typeof label === 'string' && label.length > MAX_SPELLING_LENGTH
    ? claimForm(label)
    : forms.get(label);
}
