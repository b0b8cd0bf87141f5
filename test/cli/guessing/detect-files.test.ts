// Tests the report that `--detect` prints.
import { describe, expect, test } from 'vitest';
import { GUESSING_FILES, guessingFolder } from '../../support/guessing';

const { run } = guessingFolder();

describe('--detect', () => {
  test('prints each guess with a line in which the guesses differ, without control characters', () => {
    const { status, stdout } = run('--detect koi short');
    expect(stdout).toMatch(
      /^koi:\n {2}koi8-r {2}ru {3}99.\d% {2}[А-я ]+.*\nshort: not sure of the encoding\n {2}cp437 .*% {2}�\[2J Müller\n {2}macintosh .*MÅller\n/,
    );
    expect([status, /[^\P{Cc}\n]/u.test(stdout)]).toEqual([0, false]);
  });

  test('names the code page of a DBF, and suggests --fallback for a mixture', () => {
    expect(run('--detect table').stdout).toMatch(
      /^table: it has a binary structure.*\n {2}windows-1251 {2}ru/,
    );
    expect(run('--detect mixed').stdout).toMatch(/^mixed: a mixture .* --fallback cp866\n$/);
  });

  test('prints JSON with --json, and continues after files that have no guess', () => {
    const { status, stdout } = run('--detect --json packed missing -', GUESSING_FILES.wide);
    expect([status, JSON.parse(stdout)]).toEqual([
      1,
      [
        { file: 'packed', kind: 'binary', isSure: false, guesses: [] },
        { file: 'missing', guesses: [], error: expect.stringContaining('no such file') },
        {
          file: '-',
          kind: 'unicode',
          isSure: true,
          guesses: [
            { encoding: 'utf-16le', confidence: 0.99, line: expect.stringMatching(/[а-я]/) },
          ],
        },
      ],
    ]);
  });
});
