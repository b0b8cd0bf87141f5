// Tests the output and the warnings of conversions that succeed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { commandFolderMaker, SAMPLE_FILES } from '../../support/command-folder';
import { bytesOf, COMMAND, hexOf } from '../../support/helpers';

const { run } = commandFolderMaker()(SAMPLE_FILES);

test.each([
  ['-fcp437 -tlatin1', bytesOf('82 0D 0A'), 'E9 0D 0A', ''],
  ['--from-code=cp437 --to-code utf-16be -', bytesOf('82'), '00 E9', ''],
  ['--from=cp437// --to latin1 -o -', bytesOf('82'), 'E9', ''],
  ['-t windows-1252', '\ufeff€;1\r\n', '80 3B 31 0D 0A', ''],
  ['-t latin1', Buffer.from('\ufeffé', 'utf16le'), 'E9', ''],
  ['-f utf-8 -t latin1', Buffer.from('\ufeffé', 'utf16le').swap16(), 'E9', ''],
  ['-t latin1', 'u\u0308', 'FC', ''],
  ['-t latin1 one - two', 'x', 'E9 78 FC', ''],
  ['--bom one two', '', 'EF BB BF C3 A9 C3 BC', ''],
  ['-- -c', '', '78', ''],
  ['-c -t ascii', bytesOf('61 C3 A9 FF'), '61', '2 characters dropped'],
  ['-cs -t ascii', 'aé', '61', ''],
  ['-t ascii//IGNORE', 'aé', '61', '1 character dropped'],
  ['-t ASCII//translit', 'é€', '65 45 55 52', '2 characters replaced'],
  ['-t ascii//TRANSLIT//IGNORE', bytesOf('C3 A9 FF'), '65', '2 characters'],
  ['-t ascii --errors replace', bytesOf('FF'), '3F', '1 character replaced'],
  ['-t ascii --errors html', 'é', hexOf('&#233;'), '1 character replaced'],
  ['-f ascii -t ascii --errors preserve', bytesOf('FF'), 'FF', ''],
  ['--table till=till.txt -t till', '€', '41', ''],
  ['--from-c=8859/15 --t ./till.gz --sil', bytesOf('A4'), '41', ''],
  ['--table own=one-way.ucm -t own', 'k', '92', ''],
  ['--table DOS866=till.gz -t dos866', '€', '41', ''],
  ['-f 65001 -t utf-8-sig', 'é', 'EF BB BF C3 A9', ''],
  ['--table till=till.gz -t till', '€', '41', ''],
  ['-f windows-1252', 'é', hexOf('Ã©'), 'looks like UTF-8'],
  ['-f windows-1252 -s', 'é', hexOf('Ã©'), ''],
  ['-f windows-1252', bytesOf('61 E9'), hexOf('aé'), ''],
  ['-t latin1', Buffer.from('ab', 'utf16le'), '61 00 62 00', 'try -f utf-16le'],
])('bytepage %s (%#)', (args, input, output, warning) => {
  const { status, stdout, stderr } = run(args, input);
  expect([status, hexOf(stdout)]).toEqual([0, output]);
  expect(stderr).toEqual(warning && expect.stringContaining(warning));
});

test('--language selects the rules for //TRANSLIT, also with -f auto', () => {
  const text = 'Щиро дякую, Юрію! Чекаю на вашу відповідь.';
  const latin = 'Shchyro diakuiu, Yuriiu! Chekaiu na vashu vidpovid.';
  for (const flags of ['--language uk', '--language uk_UA -f auto'])
    expect(String(run(`${flags} -t ascii//TRANSLIT`, text).stdout)).toBe(latin);
  expect(run('--language u -t ascii//TRANSLIT', text).status).toBe(2);
});

test('//TRANSLIT applies context-dependent rules to a long text, and counts the replacements', () => {
  const text = 'Grüße 1½ ½ ЖУК Жук μ μήλο\n'.repeat(9000);
  const { stdout, stderr } = run('-t ascii//TRANSLIT', text);
  expect(String(stdout) === 'Grusse 1 1/2 1/2 ZHUK Zhuk u milo\n'.repeat(9000)).toBe(true);
  expect(stderr).toContain(`${15 * 9000} characters replaced`);
});

test('a piped line is written before the next line arrives', async () => {
  const child = spawn(process.execPath, [COMMAND, '-t', 'cp437']);
  child.stdin.write('é\n');
  expect(hexOf((await once(child.stdout, 'data'))[0])).toBe('82 0A');
  child.stdin.end();
  expect(await once(child, 'exit')).toEqual([0, null]);
});
