import { OTHER_WEB_LABELS, WEB_LABELS } from '../../tables/web/labels';
import { requireString } from '../contract/arguments';
import type { BuiltinName } from './catalogue.generated';

function findName(labelsByName: typeof WEB_LABELS, label: string): string | undefined {
  const key = /^[\t\n\f\r ]*([!-~]+)[\t\n\f\r ]*$/.exec(label)?.[1].toLowerCase() ?? '';
  return Object.keys(labelsByName).find((name) => labelsByName[name].includes(key));
}

/** Returns the name of the encoding that a browser uses for `label`, even if it is multi-byte. */
export function webEncodingOf(label: string): string | undefined {
  return findName(WEB_LABELS, label) ?? findName(OTHER_WEB_LABELS, label);
}

/**
 * Returns the name of the code page that a browser uses for a label. Use it for a charset from an
 * HTTP header or an HTML document. For example, browsers decode `latin1` as `windows-1252`.
 *
 * The label is matched as the WHATWG Encoding Standard specifies. Only ASCII letter case, and ASCII
 * white space around the label, are ignored.
 *
 * @param label - The label to look up. It may be `null` or `undefined`, as for a missing header.
 * @returns The name of a built-in code page. The result is `undefined` if the label is missing, is
 * unknown to browsers, or names a multi-byte encoding such as UTF-8.
 * @throws `ERR_INVALID_ARG_TYPE` if `label` is not a string, `null` or `undefined`.
 */
export function resolveWebLabel(label?: string | null): BuiltinName | undefined {
  if (label === null || label === undefined) return undefined;
  return findName(WEB_LABELS, requireString(label, 'label')) as BuiltinName | undefined;
}
