// Tests how the table generator assigns labels to code pages.
import { expect, test } from 'vitest';
import { assignAliases } from '../../scripts/tables/aliases';

test('the generator fails if two code pages share a label that is not assigned to one', () => {
  const manifest = [{ name: 'one' }, { name: 'two' }];
  const lists = [
    ['one', 'Shared'],
    ['two', 'shared'],
  ];
  expect(() => assignAliases(manifest, lists, [])).toThrow('shared: one, two');
  expect(assignAliases(manifest, lists, [{ page: 'two', labels: ['shared'] }]).get('two')).toEqual([
    'shared',
  ]);
});
