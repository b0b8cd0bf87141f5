// Tests file names that are not valid UTF-8.
import { describe, expect, test } from 'vitest';
import { bashRunner } from '../../support/bash';

const shell = bashRunner();

describe.runIf(process.platform === 'linux')('a name that is not UTF-8', () => {
  test('keeps its bytes as the name of an output, an input or a table', () => {
    const script = `echo 1 | $BYTEPAGE -o $'r\\xe9s'; echo 2 | $BYTEPAGE --output=$'r\\xe8s'; $BYTEPAGE $'r\\xe9s' $'r\\xe8s'
      echo '0x41 0x20AC' >$'t\\xff'; printf A | $BYTEPAGE --table $'own=t\\xff' -f own; printf A | $BYTEPAGE -f $'./t\\xff'`;
    expect(shell(script)).toBe('1\n2\n€€');
  });

  test('works as the current folder, and as the target of a link', () => {
    const script = `mkdir $'\\xe9'; cd $'\\xe9'; ln -s $'\\xff\\xfe' link; echo 1 | $BYTEPAGE -o link; cat $'\\xff\\xfe'`;
    expect(shell(script)).toBe('1');
  });

  test('is found in a folder, and keeps its bytes in the output folder', () => {
    const script = `mkdir in; printf 'Gr\\xfc\\xdfe' >in/$'\\xe9.txt'
      $BYTEPAGE -f cp1252 --extensions txt in -o out/ | grep txt; cat out/$'\\xe9.txt'`;
    expect(shell(script)).toBe('in/\\xE9.txt: converted from windows-1252\nGrüße');
  });

  test('is shown with escaped bytes in messages', () => {
    expect(shell("$BYTEPAGE $'r\\xe9s'")).toContain('cannot read r\\xE9s: no such file');
  });

  test.each([
    ['Node has overwritten its arguments', "node --title=other $BYTEPAGE -o $'r\\xe9s'"],
    ['a package manager has lost them', "npm_config_user_agent=npm $BYTEPAGE -o 'r\ufffds'"],
  ])('is refused where %s', (_name, script) => {
    expect(shell(`${script} </dev/null; echo $?; ls -A`)).toMatch(/is not UTF-8.*\n2$/s);
  });
});
