// The code that the modules `bytepage/tables/NAME` share. scripts/build/tables.ts writes them.
import type { EncodingDefinition } from '../contract/types';
import { PLACEHOLDER_UNIT } from '../page/entries';
import { applyChanges } from './packed-page';

/** Returns the definition whose table is Latin-1 with the packed `changes`. */
export function unpack(
  fields: Omit<EncodingDefinition, 'table'>,
  changes: string,
): EncodingDefinition {
  const table = applyChanges(changes).map((entry) => (entry === PLACEHOLDER_UNIT ? null : entry));
  // `originalTableOf` reads this copy, to find the bytes that a user has changed since.
  for (const list of [fields.decodeOnly, fields.encodeOnly])
    if (list) Object.defineProperty(list, 'table', { value: [...table] });
  return { ...fields, table };
}
