// Tests that `-o` keeps a file's owner, permissions and attributes, and flushes it to the disk.
import { describe, expect, test } from 'vitest';
import { canMount, packedCommand } from '../support/packed-command';

const { shell, withMounts } = packedCommand();

describe('-o keeps the access rights of a file', () => {
  const SHOW = 'getfacl -cnp file; getfattr -d file; stat -c "%a %u %g" file';
  function expectSameAccess(prepare, runner = '', run = shell) {
    const output = run(
      `echo é >file; ${prepare}; ${SHOW}; echo ===; ${runner} $BYTEPAGE -t cp437 file -o file; ${SHOW}; echo ===; od -An -tx1 file; ls -A`,
    );
    const [before, after, rest] = output.split('===').map((part) => part.trim());
    expect(before).toContain('user::');
    expect([after, rest]).toEqual([before, '82 0a\nfile']);
  }

  test('with an ACL that denies its group, and an extended attribute', () =>
    expectSameAccess('setfacl -m u:1234:rw,g::-,o::- file; setfattr -n user.origin -v host file'));

  test.runIf(canMount).each(['644', '600'])('of mode %s, where /bin/cp is not GNU cp', (mode) =>
    expectSameAccess(
      `chmod ${mode} file; setfattr -n user.origin -v host file; mount --bind /usr/bin/coreutils /bin/cp`,
      '',
      withMounts,
    ),
  );

  test.runIf(canMount)('that is bind-mounted, as in a container', () => {
    const script =
      'echo é >real; touch file; mount --bind real file; $BYTEPAGE -t cp437 file -o file; od -An -tx1 real; ls -A';
    expect(withMounts(script)).toBe('82 0a\nfile\nreal');
  });

  test('in a folder whose default ACL grants more', () =>
    expectSameAccess('chmod 640 file; setfacl -d -m u:1234:rw .'));

  test.runIf(process.getuid() === 0)(
    'for a user who can give a new file neither its owner nor its group',
    () =>
      expectSameAccess(
        'chown 1:1 file; chmod 640 file; setfacl -m u:1234:rw file; chmod 777 .',
        'setpriv --reuid 1234 --regid 1234 --clear-groups',
      ),
  );

  test.runIf(process.getuid() === 0)(
    'and writes the right content, whether the file grows or shrinks in place',
    () => {
      const convert = 'setpriv --reuid 1234 --regid 1234 --clear-groups $BYTEPAGE';
      const script = `seq 200000 >file; cp file copy; chmod 666 file; chmod 777 .; ${convert} -t utf-16 file -o file
      iconv -f utf-16 -t utf-8 file | cmp - copy && ${convert} file -o file && cmp file copy && ls -A`;
      expect(shell(script)).toBe('copy\nfile');
    },
  );
});

test('a new file is flushed before it is renamed', () => {
  const script =
    "echo a | strace -f -qq -e 'trace=fsync,/^rename' $BYTEPAGE -o new 2>&1 | grep -oE 'fsync|rename' | uniq";
  expect(shell(script)).toBe('fsync\nrename');
});
