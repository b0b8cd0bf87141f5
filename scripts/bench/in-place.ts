// Compares `bytepage --in-place` with `find -exec iconv` on a folder of many small files.
// Unlike bytepage, the `find` command does not check the files first or flush them to the disk.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import iconv from 'iconv-lite';
import { CHILD_ENV, COMMAND_PATH, GNU_TIME_PATH, hasGnuIconv, hasGnuTime } from './child-processes';
import { figures } from './figures';
import { sampleTexts } from './prose';
import { isSelected } from './timer';

const FILES_PER_FOLDER = 20;
const IN_PLACE_COMMAND = [process.execPath, COMMAND_PATH, '-i', '--extensions', 'txt', '.'];
const FIND_COMMAND = 'find . -name *.txt -exec iconv -f cp1251 -t utf-8 {} -o {} ;'.split(' ');

const FOLDER_JOBS: [name: string, fileCount: number, command: string[]][] = [
  ['folder/named', 10_000, [...IN_PLACE_COMMAND, '-f', 'cp1251']],
  ['folder/auto', 10_000, [...IN_PLACE_COMMAND, '-f', 'auto']],
  ['folder/find', 10_000, FIND_COMMAND],
  ['folder/named-40000', 40_000, [...IN_PLACE_COMMAND, '-f', 'cp1251']],
];

export function runInPlace(): void {
  if (!hasGnuIconv() || !hasGnuTime()) return;
  const texts = sampleTexts('russian', 1024, 100);
  for (const [name, fileCount, command] of FOLDER_JOBS) {
    if (!isSelected(name)) continue;
    const cwd = mkdtempSync(join(tmpdir(), 'bytepage-'));
    const pathOf = (at: number): string =>
      join(cwd, `${Math.floor(at / FILES_PER_FOLDER)}`, `${at}.txt`);
    for (let at = 0; at < fileCount; at++) {
      if (at % FILES_PER_FOLDER === 0) mkdirSync(dirname(pathOf(at)));
      writeFileSync(pathOf(at), iconv.encode(texts[at % texts.length], 'cp1251'));
    }
    // Flush the new files now, so that writing them to the disk does not slow down the timed run.
    execFileSync('sync');
    // GNU time prints the elapsed seconds for `%e`, and the peak memory in KiB for `%M`.
    const { stderr } = spawnSync(GNU_TIME_PATH, ['-f', '%e %M', ...command], {
      cwd,
      env: CHILD_ENV,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    const last = fileCount - 1;
    if (readFileSync(pathOf(last), 'utf8') !== texts[last % texts.length])
      throw new Error(`${name} is wrong`);
    const [seconds, kibibytes] = String(stderr).trim().split(' ').map(Number);
    Object.assign(figures, { [`${name}, s`]: seconds, [`${name}, MB`]: kibibytes / 1024 });
    console.log(
      `${name}: ${fileCount} files of 1 KiB in ${seconds} s, with a peak of ${(kibibytes / 1024).toFixed(0)} MB`,
    );
    rmSync(cwd, { recursive: true });
  }
}
