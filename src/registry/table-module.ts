// Unpacks the code page in each of the generated modules `bytepage/tables/NAME`.
import type { EncodingDefinition } from '../contract/types';
import { PLACEHOLDER_UNIT } from '../page/entries';
import { applyChanges } from './packed-page';

/** Returns `fields` plus a table, which is Latin-1 with the packed `changes` applied to it. */
export function unpack(
  fields: Omit<EncodingDefinition, 'table'>,
  changes: string,
): EncodingDefinition {
  const table = applyChanges(changes).map((entry) => (entry === PLACEHOLDER_UNIT ? null : entry));
  // Attach a copy of the table to the lists `decodeOnly` and `encodeOnly`. A user may later edit
  // the table, for example at byte 0x80. page/table.ts finds that edit by comparing the table with
  // the copy. It then drops the list items that depend on the old character of byte 0x80.
  for (const list of [fields.decodeOnly, fields.encodeOnly])
    if (list) Object.defineProperty(list, 'table', { value: [...table] });
  return { ...fields, table };
}
