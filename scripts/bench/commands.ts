// Compares the `bytepage` command with GNU iconv. Each program converts a file of about 256 MiB
// to /dev/null or to a file, and the time includes the start of the process.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CHILD_ENV, COMMAND_PATH, hasGnuIconv } from './child-processes';
import { figures } from './figures';
import { MIB } from './inputs';
import { medianSeconds, ROUNDS } from './measure';
import { type SampleLanguage, sampleTexts, withEmoji } from './prose';
import { isSelected } from './timer';

interface CommandJob {
  readonly language: SampleLanguage;
  readonly from: string;
  readonly to: string;
  /**
   * If `true`, the input contains emoji, which the target code page cannot encode. bytepage and GNU
   * iconv are then run with `-c`, which drops such characters.
   */
  readonly hasEmoji?: boolean;
  /** If `true`, some words of the input are put in German quotation marks. */
  readonly hasQuotes?: boolean;
  /** If `true`, the timed runs write to a file with `-o`. Otherwise they write to /dev/null. */
  readonly writesFile?: boolean;
}

const FILE_BYTES = 256 * MIB;
/** The input file repeats one sample text of this many characters. */
const SAMPLE_LENGTH = 2 * MIB;
/**
 * How many times each command is timed. This is a third of the usual number, because one execution
 * of a command takes dozens of times longer than the other benchmarks' measurements.
 */
const COMMAND_ROUNDS = Math.ceil(ROUNDS / 3);
const COMMAND_PAGES = {
  russian: 'windows-1251',
  french: 'windows-1252',
  german: 'ibm273',
  thai: 'windows-874',
};

const COMMAND_JOBS: Record<string, CommandJob> = {
  ...Object.fromEntries(
    Object.entries(COMMAND_PAGES).flatMap(([language, page]) => [
      [`command/${language}-to-utf8`, { language, from: page, to: 'utf-8' }],
      [`command/${language}-from-utf8`, { language, from: 'utf-8', to: page }],
      [`command-to-file/${language}`, { language, from: page, to: 'utf-8', writesFile: true }],
    ]),
  ),
  'everyday/command-translit': { language: 'german', from: 'utf-8', to: 'ascii//TRANSLIT' },
  'command-translit-quotes': {
    language: 'german',
    from: 'utf-8',
    to: 'ascii//TRANSLIT',
    hasQuotes: true,
  },
  'everyday/command-to-utf16': { language: 'russian', from: 'windows-1251', to: 'utf-16le' },
  'everyday/command-from-utf16': { language: 'russian', from: 'utf-16le', to: 'windows-1251' },
  'everyday/command-emoji': {
    language: 'russian',
    from: 'utf-8',
    to: 'windows-1251',
    hasEmoji: true,
  },
  'everyday/command-utf16-to-utf8': { language: 'russian', from: 'utf-16le', to: 'utf-8' },
  'everyday/command-utf8-to-utf8': { language: 'russian', from: 'utf-8', to: 'utf-8' },
};

/** Puts every 15th word that stands between spaces in German quotation marks, as in „Wort“. */
function withQuotes(text: string): string {
  let count = 0;
  return text.replace(/(?<= )\p{L}+(?= )/gu, (word) => (++count % 15 ? word : `„${word}“`));
}

/**
 * Writes the job's input to `file`, checks that bytepage and GNU iconv convert it to the same
 * output, and then times both programs.
 */
async function runJob(
  name: string,
  { language, from, to, hasEmoji, hasQuotes, writesFile }: CommandJob,
  file: string,
): Promise<void> {
  const [plain] = sampleTexts(language, SAMPLE_LENGTH);
  const text = hasQuotes ? withQuotes(plain) : plain;
  const sample = execFileSync('iconv', ['-f', 'utf-8', '-t', from], {
    input: hasEmoji ? withEmoji(text) : text,
    maxBuffer: FILE_BYTES,
  });
  const flags = [...(hasEmoji ? ['-c'] : []), '-f', from, '-t', to, file];
  const runners = [[process.execPath, COMMAND_PATH, '-s'], ['iconv']].map(
    ([program, ...args]) =>
      (output: 'pipe' | 'ignore', ...outputFlags: string[]) =>
        execFileSync(program, [...args, ...flags, ...outputFlags], {
          env: CHILD_ENV,
          stdio: ['ignore', output, 'inherit'],
          maxBuffer: FILE_BYTES,
        }),
  );

  // Check that bytepage and GNU iconv give the same output. Do this while the file has only one
  // copy of the sample text, so that the outputs are small.
  writeFileSync(file, sample);
  const [bytepageOutput, iconvOutput] = runners.map((run) => run('pipe'));
  // GNU iconv approximates „ with two commas, and bytepage with a quotation mark.
  const expected = hasQuotes ? Buffer.from(String(iconvOutput).replaceAll(',,', '"')) : iconvOutput;
  if (!bytepageOutput.equals(expected)) throw new Error(`${name}: the outputs differ`);
  for (let size = sample.length; size < FILE_BYTES; size += sample.length)
    writeFileSync(file, sample, { flag: 'a' });
  // Flush the file now, so that writing it to the disk does not slow down the timed runs.
  writeFileSync(file, '', { flag: 'a', flush: true });

  const [bytepageSeconds, iconvSeconds] = await medianSeconds(
    name,
    runners.map((run) => () => run('ignore', ...(writesFile ? ['-o', `${file}.out`] : []))),
    COMMAND_ROUNDS,
  );
  figures[name] = iconvSeconds / bytepageSeconds;
  console.log(
    `${name}: bytepage ${bytepageSeconds.toFixed(2)} s, ` +
      `GNU iconv ${iconvSeconds.toFixed(2)} s (${figures[name].toFixed(2)}x)`,
  );
}

export async function runCommands(): Promise<void> {
  if (!hasGnuIconv()) return;
  const folder = mkdtempSync(join(tmpdir(), 'bytepage-'));
  try {
    for (const [name, job] of Object.entries(COMMAND_JOBS)) {
      if (isSelected(name)) await runJob(name, job, join(folder, 'input'));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
