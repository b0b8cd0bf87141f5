// Tests `--unblock` and `--block` of the packed command against dd, and on large input.
import { expect, test } from 'vitest';
import { packedCommand } from '../support/packed-command';

const { shell } = packedCommand();
const LINES = `seq 60000 | sed 's/0$/ Grüße  /; s/.*7$//; s/^5/  5/' >text; iconv -f utf-8 -t latin1 text >bytes`;

test.each([16, 80, 133])('records of %i bytes are written and read as dd does', (length) => {
  const script = `${LINES}; dd if=bytes conv=block cbs=${length} status=none | iconv -f latin1 -t ibm273 >records
    iconv -f ibm273 -t latin1 records | dd conv=unblock cbs=${length} status=none | iconv -f latin1 -t utf-8 >lines
    $BYTEPAGE -t cp273 --block ${length} text | cmp - records && sed 's/$/\\r/' text | $BYTEPAGE -t cp273 --block ${length} | cmp - records &&
    $BYTEPAGE -f cp273 --unblock ${length} records | cmp - lines && dd if=records bs=977 status=none | $BYTEPAGE -f cp273 --unblock ${length} | cmp - lines && wc -l <lines`;
  expect(shell(script)).toBe('60000');
});

test('lines round-trip through records with descriptors, including their trailing spaces', () => {
  const script = `${LINES}; $BYTEPAGE -t cp1047-lf --block rdw text | dd bs=977 status=none | $BYTEPAGE -f cp1047-lf --unblock rdw | cmp - text && echo same`;
  expect(shell(script)).toBe('same');
});

test('640 MB of records pass through pipes', () => {
  const script = `yes '' | head -20000 | $BYTEPAGE -t cp037 --block 32000 | $BYTEPAGE -f cp037 --unblock 32000 | wc -c`;
  expect(shell(script)).toBe('20000');
});
