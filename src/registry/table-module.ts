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
  // Record a copy of the table on each list. If a user later edits the table, page/table.ts
  // compares it with the copy, and drops the list's items that the edit affects.
  for (const list of [fields.decodeOnly, fields.encodeOnly])
    if (list) Object.defineProperty(list, 'table', { value: [...table] });
  return { ...fields, table };
}
