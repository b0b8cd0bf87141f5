// Tests searching the encodings with `--list`.
import { expect, test } from 'vitest';
import { runCommand } from '../../support/helpers';

function namesFor(...words) {
  const { stdout, status } = runCommand(['--list', ...words]);
  expect(status).toBe(0);
  return String(stdout).match(/^\S+/gm);
}

test('a language lists its code pages with their descriptions, the commonest first', () => {
  expect(String(runCommand(['-l', 'Czech']).stdout)).toMatch(
    /^windows-1250 +Windows Central European\niso-8859-2 .*\ncp852 +DOS Central European\n(.*\n)*cp895 /,
  );
});

test.each([
  [['cs'], ['windows-1250', 'cp852'], ['windows-1252', 'cp437']],
  [['ukrainian'], ['windows-1251', 'koi8-u', 'cp1125'], ['koi8-r', 'cp866']],
  [['turkish'], ['windows-1254', 'cp857'], ['windows-1252']],
  [['french'], ['windows-1252', 'iso-8859-1'], ['windows-1251', 'us-ascii']],
  [
    ['dos', 'greek'],
    ['cp737', 'cp869'],
    ['windows-1253', 'cp437'],
  ],
  [['Central European'], ['windows-1250'], ['windows-1252']],
  [['125'], ['windows-1252', 'windows-1258'], ['cp1125']],
  [['de-AT'], ['windows-1252', 'cp850'], ['windows-1251']],
  [['bs'], ['windows-1250'], ['windows-1252']],
  [['65001'], ['utf-8'], ['utf-16le']],
  [['cyrillic'], ['windows-1251', 'koi8-r', 'cp866', 'iso-8859-5'], ['windows-1252']],
  [['uk'], ['windows-1251', 'koi8-u'], ['koi8-r']],
  [['ar'], ['windows-1256', 'cp864'], ['armscii-8']],
  [['mac'], ['macintosh', 'mac-cyrillic'], ['windows-1251']],
  [['ascii'], ['us-ascii'], ['windows-1252']],
  [['utf'], ['utf-8', 'utf-16be'], ['cp437']],
])('%j finds %j first and not %j', (words, expected, unwanted) => {
  const names = namesFor(...words);
  expect(names[0]).toBe(expected[0]);
  expect(names).toEqual(expect.arrayContaining(expected));
  expect(names.filter((name) => unwanted.includes(name))).toEqual([]);
});

test('the code page that a label selects comes first', () => {
  expect([namesFor('latin1')[0], namesFor('OEM 866')]).toEqual(['iso-8859-1', ['cp866']]);
});

test.each(['klingon', '-'])('a search for %s is an error', (word) => {
  expect(runCommand(['-l', word])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`No encoding matches '${word}'`),
  });
});
