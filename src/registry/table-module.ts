// Unpacks the code page in each of the generated modules `bytepage/tables/NAME`.
import type { EncodingDefinition } from '../contract/types';
import { PLACEHOLDER_UNIT } from '../page/entries';
import { applyChanges } from './packed-page';

/** Returns `fields` plus a table. `changes` is the packed list of its differences from Latin-1. */
export function unpack(
  fields: Omit<EncodingDefinition, 'table'>,
  changes: string,
): EncodingDefinition {
  const table = applyChanges(changes).map((entry) => (entry === PLACEHOLDER_UNIT ? null : entry));
  // Each list of one-way mappings records a copy of its table. If a user later edits the table,
  // page/table.ts compares the two, and drops the mappings that the edit affects.
  for (const list of [fields.decodeOnly, fields.encodeOnly])
    if (list) Object.defineProperty(list, 'table', { value: [...table] });
  return { ...fields, table };
}
