// Tests `--chart`, which prints the table of a code page.
import { expect, test } from 'vitest';
import { runCommand } from '../../support/helpers';

test('--chart prints an aligned grid, and makes invisible characters visible', () => {
  const rows = String(runCommand(['--chart', 'windows-1255']).stdout)
    .split('\n')
    .slice(1, 18);
  expect(rows.map((row) => row.replace(/[\p{Mn}\u200e]/gu, '').length)).toEqual(rows.map(() => 82));
  expect(rows[1]).toMatch(/^0_ +␀ +␁/);
  expect(rows[13]).toContain('◌\u05b0');
  expect(rows[16]).toMatch(/-- +200E +200F +--$/);
});
