// Times `bytepage --in-place` on a folder of many small files. It is compared with a "floor": a bare
// script that only does the file operations. `find -exec iconv` is timed too, although it neither
// checks the files nor flushes them to the disk.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import iconv from 'iconv-lite';
import {
  CHILD_ENV,
  COMMAND_PATH,
  GNU_TIME_PATH,
  hasGnuIconv,
  hasGnuTime,
  MB_PER_KIB,
} from './child-processes';
import { median } from './comparison';
import { figures } from './figures';
import { sampleTexts } from './prose';
import { isSelected } from './timer';

const FILE_COUNT = 4000;
const FILE_BYTES = 4096;
const FILES_PER_FOLDER = 20;
const ROUNDS = 5;

const FLOOR = [process.execPath, fileURLToPath(new URL('folder-floor.cjs', import.meta.url))];
const IN_PLACE = [process.execPath, COMMAND_PATH, '-i', '--extensions', 'txt', '.', '-f'];
const COMMANDS = {
  'folder/named': [...IN_PLACE, 'cp1252'],
  'folder/auto': [...IN_PLACE, 'auto'],
  'folder/find': 'find . -name *.txt -exec iconv -f cp1252 -t utf-8 {} -o {} ;'.split(' '),
};

/** Runs a command in a new folder of French files. Returns its time and its peak memory. */
function runOnFolder(command: string[], fileCount: number): { seconds: number; megabytes: number } {
  const texts = sampleTexts('french', FILE_BYTES, 100);
  const cwd = mkdtempSync(join(tmpdir(), 'bytepage-'));
  const pathOf = (at: number): string =>
    join(cwd, `${Math.floor(at / FILES_PER_FOLDER)}`, `${at}.txt`);
  for (let at = 0; at < fileCount; at++) {
    if (at % FILES_PER_FOLDER === 0) mkdirSync(dirname(pathOf(at)));
    writeFileSync(pathOf(at), iconv.encode(texts[at % texts.length], 'cp1252'));
  }
  // Flush the new files now, so that writing them to the disk does not slow down the timed run.
  execFileSync('sync');
  // GNU time prints the elapsed seconds for `%e`, and the peak memory in KiB for `%M`.
  const { status, stderr } = spawnSync(GNU_TIME_PATH, ['-f', '%e %M', ...command], {
    cwd,
    env: CHILD_ENV,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const isRight =
    command === FLOOR || texts.every((text, at) => readFileSync(pathOf(at), 'utf8') === text);
  rmSync(cwd, { recursive: true });
  if (status !== 0 || !isRight) throw new Error(`${command.join(' ')} is wrong: ${stderr}`);
  const [seconds, kibibytes] = String(stderr).trim().split(/\s/).slice(-2).map(Number);
  return { seconds, megabytes: kibibytes * MB_PER_KIB };
}

function runTimes(): void {
  const jobs = Object.entries(COMMANDS).filter(([name]) => isSelected(name));
  if (!jobs.length) return;
  // `FLOOR` is a reference script that rewrites the files without converting them. It is
  // timed again in every round, because the speed of a disk changes from minute to minute.
  const rounds = Array.from({ length: ROUNDS }, () =>
    [FLOOR, ...jobs.map(([, command]) => command)].map(
      (command) => runOnFolder(command, FILE_COUNT).seconds,
    ),
  );
  const floor = median(rounds.map(([seconds]) => seconds));
  figures['folder/floor, s'] = floor;
  console.log(`folder/floor: ${FILE_COUNT} files of 4 KiB in ${floor} s`);
  for (const [at, [name]] of jobs.entries()) {
    const seconds = median(rounds.map((round) => round[at + 1]));
    const ratio = median(rounds.map((round) => round[at + 1] / round[0]));
    figures[`${name}, s`] = seconds;
    console.log(`${name}: ${seconds} s, ${ratio.toFixed(1)} times the floor`);
  }
}

function runMemory(): void {
  if (!isSelected('folder/memory')) return;
  const peaks = [FILE_COUNT, 10 * FILE_COUNT].map((fileCount) => {
    const { megabytes } = runOnFolder(COMMANDS['folder/named'], fileCount);
    figures[`folder/memory-${fileCount}, MB`] = megabytes;
    return `${megabytes.toFixed(0)} MB for ${fileCount} files`;
  });
  console.log(`folder/memory: peak ${peaks.join(', ')}`);
}

export function runFolders(): void {
  if (!hasGnuIconv() || !hasGnuTime()) return;
  runTimes();
  runMemory();
}
