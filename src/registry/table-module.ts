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
  // `decodeOnly` and `encodeOnly` list the mappings that work in only one direction. If a user
  // edits a byte of the table, the items that depend on that byte become wrong. So each list gets a
  // copy of the original table. page/table.ts uses the copy to find edits and drop those items.
  for (const list of [fields.decodeOnly, fields.encodeOnly])
    if (list) Object.defineProperty(list, 'table', { value: [...table] });
  return { ...fields, table };
}
