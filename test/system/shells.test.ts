// Tests the installed man page and shell completions with the real programs that use them.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, inject, test, vi } from 'vitest';
import { temporaryFolder } from '../support/helpers';
import { codeBlocks, readDocument } from '../support/manual';

const prefix = temporaryFolder();
const cwd = join(prefix, 'work');
const env = {
  PATH: `${prefix}/bin:${process.env.PATH}`,
  HOME: prefix,
  LANG: 'C.UTF-8',
  npm_config_prefix: prefix,
};
execFileSync('npm', ['install', '--global', '--prefix', prefix, inject('tarball')]);
mkdirSync(cwd);
writeFileSync(join(cwd, 'my letter.txt'), '');

/** The manual has one block of set-up lines for each of man, bash and zsh. */
const [MAN_SETUP, BASH_SETUP, ZSH_SETUP] = codeBlocks(readDocument('docs/command.md'), 'sh');

test('man shows every flag of --help, without a warning', () => {
  const script = `${MAN_SETUP}\nMANWIDTH=80 man --warnings bytepage`;
  const { stdout, stderr } = spawnSync('bash', ['-c', script], { env, encoding: 'utf8' });
  const flags = execFileSync('bytepage', ['--help'], { env, encoding: 'utf8' }).match(/--[a-z-]+/g);
  expect(stderr).toBe('');
  expect(flags.length).toBeGreaterThan(20);
  for (const flag of flags) expect(stdout).toContain(flag);
  expect(stdout).toMatch(/-f, --from-code NAME\n +Read the input/);
});

describe.each([
  ['bash', 'bash --norc', BASH_SETUP],
  ['zsh', 'zsh -f', ZSH_SETUP],
])('%s', (name, shell, setup) => {
  const tmux = (...args) =>
    spawnSync('tmux', ['-u', '-S', join(prefix, name), ...args], { cwd, env, encoding: 'utf8' })
      .stdout;
  const shows = (text) =>
    vi.waitFor(() => expect(tmux('capture-pane', '-p')).toContain(text), 30_000);
  writeFileSync(join(prefix, `${name}rc`), setup);
  tmux('new-session', '-d', '-x', '200', shell);
  tmux('send-keys', `source ../${name}rc`, 'Enter');
  afterAll(() => tmux('kill-server'));

  test.each([
    ['--keep', '--keep-declarations'],
    ['-f mac-ice', '-f mac-iceland'],
    ['-f au', '-f auto'],
    ['--to-code=utf-16l', '--to-code=utf-16le'],
    ['-t ascii/', '-t ascii//TRANSLIT'],
    ['--fallback asc', '--fallback ascii'],
    ['--errors pres', '--errors preserve'],
    ['--unblock b', '--unblock bdw'],
    ['-o my', '-o my\\ letter.txt'],
    ['-f cp437 my', '-f cp437 my\\ letter.txt'],
  ])('completes %s', async (typed, completed) => {
    // A shell adds a space after a complete word, so the X ends up as a word of its own.
    tmux('send-keys', 'C-u', `bytepage ${typed}`, 'Tab', 'X');
    await shows(`bytepage ${completed} X`);
  });
});
