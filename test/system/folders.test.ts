// Tests folder conversions by the packed command on real file systems.
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { convertedAmong, folderMaker, GERMAN, inPage, numberedFiles } from '../support/folders';
import { canMount, packedCommand } from '../support/packed-command';

const { command, shell, withMounts } = packedCommand();
const folderWith = folderMaker(command);

test('each file keeps its own mode, ACL and attributes, and a name that is not UTF-8', () => {
  const show = 'for f in *; do getfacl -cnp "$f"; getfattr -d "$f"; stat -c "%a %u" "$f"; done';
  const output = shell(`for f in a b c $'\\xe9'; do printf 'Gr\\xfc\\xdfe' >$f.txt; done
    chmod 600 a.txt; chmod 755 b.txt; setfacl -m u:1234:rw c.txt; setfattr -n user.origin -v host a.txt
    ${show}; echo ===; $BYTEPAGE -is -f 1252 --extensions txt . >/dev/null; ${show}; echo ===; cat *`);
  const [before, after, text] = output.split('===').map((part) => part.trim());
  expect([after, text, before.includes('user.origin')]).toEqual([before, 'Grüße'.repeat(4), true]);
});

test.runIf(canMount)(
  'a full disk damages no file, and the report says which files were not converted',
  () => {
    const files = { ...numberedFiles(40, 300), '20.txt': inPage(GERMAN.repeat(9500), '1252') };
    const { cwd, read, names } = folderWith(files);
    const output = withMounts(
      `mkdir ../disk$$; mount -t tmpfs -o size=1700k none ../disk$$; cp * ../disk$$; here=$PWD; cd ../disk$$
    $BYTEPAGE -i -f cp1252 --extensions txt .; echo status $?; cp -r . $here`,
      cwd,
    );
    const done = convertedAmong(files, read);
    expect([done.length > 0, names().length]).toEqual([true, 40]);
    expect(output).toMatch(/20.txt: skipped: no space left.*status 1$/s);
    expect(output.match(/\d+\.txt(?=: converted)/g).sort()).toEqual(done.sort());
  },
);

const canMountImages = canMount && spawnSync('losetup', ['-f']).status === 0;

test.runIf(canMountImages)('a file system that lists no entry types can be walked', () => {
  const output =
    withMounts(`truncate -s 4M image; /sbin/mkfs.ext2 -q -O ^filetype image; mkdir disk; mount -o loop image disk
    mkdir disk/sub; printf 'Gr\\xfc\\xdfe' >disk/sub/a.txt; $BYTEPAGE -is -f 1252 --extensions txt disk; cat disk/sub/a.txt`);
  expect(output).toBe('disk/sub/a.txt: converted from windows-1252\nGrüße');
});

test('a low limit on open files only makes the batches smaller', () => {
  const files = numberedFiles(300, 1);
  const { cwd, read } = folderWith(files);
  expect(shell('ulimit -n 80; $BYTEPAGE -is -f 1252 --extensions txt . >/dev/null', cwd)).toBe('');
  expect(convertedAmong(files, read).length).toBe(300);
});

test('progress shows on a terminal', () => {
  const { cwd } = folderWith(numberedFiles(6000, 20));
  const output = shell(
    "script -qec '$BYTEPAGE -i -f auto --extensions txt . >/dev/null' /dev/null",
    cwd,
  );
  expect(output).toMatch(/\d+ converted, 0 unchanged, 0 binary, 0 skipped: \.\/\d+\.txt/);
});
