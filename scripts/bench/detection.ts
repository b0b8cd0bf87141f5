// Compares the accuracy and the speed of bytepage's encoding detector with jschardet and chardet.
// `--cases FILE...` adds test cases from files, in the format that `readCases` describes.
import { execFileSync } from 'node:child_process';
import chardet from 'chardet';
import jschardet from 'jschardet';
import { artCases, type Case, textCases, unreadableCases } from '../detection/cases';
import { mixtureCases, tableCases, unfamiliarCases } from '../detection/hard-cases';
import { readCases, shortLineCases, vimCases } from '../detection/real-files';
import { CHILD_ENV } from './child-processes';
import { median } from './comparison';
import { figures } from './figures';
import { bytepage, detection } from './library';
import { medianSeconds, ROUNDS } from './measure';
import { isSelected, Timer } from './timer';

/** Returns one library's best guess for the input. */
type DetectFunction = (
  bytes: Buffer,
) => { encoding?: string | null; confidence?: number } | undefined;

/** A group of test cases, and the title under which its results are printed. */
type TitledCases = readonly [title: string, cases: Case[]];

const DETECTORS: Record<string, DetectFunction> = {
  bytepage: (bytes) => detection.detect(bytes)[0],
  jschardet: (bytes) => jschardet.detect(bytes),
  chardet: (bytes) => ({ encoding: chardet.detect(bytes) }),
};

/** The accuracy report counts a detector's answer as "sure" if its confidence is at least this. */
const MIN_SURE_CONFIDENCE = 0.95;
const MAX_TIMED_CASES = 150;
const FIRST_CALL_RUNS = 11;

/**
 * Returns `true` if the guessed encoding decodes the bytes to the same text as the true encoding.
 * Other detectors may use encoding names as browsers do, where `iso-8859-1` means windows-1252, for
 * example. So if `isCompetitor` is set, the browser's meaning of `guess` is accepted too.
 */
function isCorrectGuess(
  { bytes, encoding }: Case,
  guess: string | null | undefined,
  isCompetitor: boolean,
): boolean {
  const decodeAs = (label: string): string => bytepage.decode(bytes, label, { errors: 'replace' });
  const labels = [guess, isCompetitor && bytepage.resolveWebLabel(guess)];
  return labels.some(
    (label) => bytepage.isRegistered(label) && decodeAs(label as string) === decodeAs(encoding),
  );
}

function percent(part: number, whole: number): string {
  return `${((100 * part) / whole).toFixed(1)}%`;
}

/** Runs the detector called `name` on the cases, and returns a line that sums up its results. */
function describeAccuracy(name: string, cases: readonly Case[]): string {
  const results = cases.map((testCase) => {
    const { encoding, confidence = 0 } = DETECTORS[name](Buffer.from(testCase.bytes)) ?? {};
    return {
      encoding,
      isSure: confidence >= MIN_SURE_CONFIDENCE,
      isCorrect: isCorrectGuess(testCase, encoding, name !== 'bytepage'),
    };
  });
  const correct = results.filter(({ isCorrect }) => isCorrect).length;
  const sure = results.filter(({ isSure }) => isSure).length;
  const sureAndWrong = results.filter(({ isSure, isCorrect }) => isSure && !isCorrect).length;
  const noGuess = results.filter(({ encoding }) => !encoding).length;
  return (
    `${name} ${percent(correct, cases.length)} right, ${percent(sure, cases.length)} sure, ` +
    `${sureAndWrong} sure and wrong, ${noGuess} with no guess`
  );
}

/** Prints the accuracy of each detector, separately for each kind of case. */
function reportAccuracy(title: string, cases: readonly Case[]): void {
  for (const kind of new Set(cases.map((testCase) => testCase.kind))) {
    const casesOfKind = cases.filter((testCase) => testCase.kind === kind);
    const lines = Object.keys(DETECTORS).map((name) => describeAccuracy(name, casesOfKind));
    console.log(`detect/${title}, ${kind} (${casesOfKind.length}):\n  ${lines.join('\n  ')}`);
  }
}

/**
 * Tests the detectors on inputs that are partly UTF-8 and partly in a code page. Prints how often
 * each detector names a single code page with high confidence. That answer is always wrong for such
 * input, so a lower percentage is better.
 */
function reportMixtures(cases: readonly Case[]): void {
  const parts = Object.entries(DETECTORS).map(([name, detect]) => {
    const sure = cases.filter(({ bytes }) => {
      const { encoding, confidence = 0 } = detect(Buffer.from(bytes)) ?? {};
      return confidence >= MIN_SURE_CONFIDENCE && bytepage.isRegistered(encoding);
    });
    return `${name} ${percent(sure.length, cases.length)}`;
  });
  console.log(
    `detect/mixtures (${cases.length}), wrongly sure of a code page: ${parts.join(', ')}`,
  );
}

/**
 * Tests bytepage's detector on inputs that bytepage cannot decode, such as Shift_JIS text and
 * binary data. The correct result is an empty list of guesses. Also counts the harmful results,
 * which would lead a user to a conversion that corrupts the data. A result is harmful if it names
 * an encoding with high confidence, or reports a mixture of UTF-8 and a code page.
 */
function reportUnreadable(title: string, cases: readonly Case[]): void {
  if (!cases.length) return;
  const verdicts = cases.map(({ bytes }) => new detection.Detector().write(bytes).end());
  const refused = verdicts.filter(({ kind, guesses }) => kind !== 'mixed' && !guesses.length);
  const harmful = verdicts.filter(({ kind, isSure }) => kind === 'mixed' || isSure);
  console.log(
    `detect/${title}, unreadable (${cases.length}): ${refused.length} refused, ${harmful.length} sure or mixed`,
  );
}

/** Prints each detector's time per input, measured on an evenly spaced subset of the cases. */
async function reportSpeed(title: string, cases: readonly Case[]): Promise<void> {
  const stride = Math.ceil(cases.length / MAX_TIMED_CASES);
  const inputs = cases.filter((_, at) => at % stride === 0).map(({ bytes }) => Buffer.from(bytes));
  const tasks = Object.values(DETECTORS).map((detect) => () => inputs.map(detect));
  // Warm up each detector before it is timed.
  for (const task of tasks) task();
  const times = await medianSeconds('detect/speed', tasks, ROUNDS);
  const msPerInput = times.map((seconds) => (1e3 * seconds) / inputs.length);
  const names = Object.keys(DETECTORS);
  for (const [at, name] of names.entries()) figures[`detect/${title}/${name}, ms`] = msPerInput[at];
  const [bytepageMs, jschardetMs] = msPerInput;
  figures[`detect/${title} vs jschardet`] = jschardetMs / bytepageMs;
  const parts = names.map((name, at) => `${name} ${msPerInput[at].toFixed(3)} ms`);
  console.log(`detect/${title}: ${parts.join(', ')}`);
}

/** Prints how long a new process takes to load `bytepage/detect` and to make its first call. */
function reportFirstCall(): void {
  const script = `const start = performance.now();
    const { detect } = require('bytepage/detect');
    const loaded = performance.now();
    detect(Buffer.from('cff0e8e2e5f22c20ece8f02120436166e9', 'hex'));
    const done = performance.now();
    console.log(JSON.stringify([loaded - start, done - loaded]));`;
  const runs: number[][] = Array.from({ length: FIRST_CALL_RUNS }, () =>
    JSON.parse(String(execFileSync(process.execPath, ['-e', script], { env: CHILD_ENV }))),
  );
  const [loadMs, callMs] = [0, 1].map((part) => median(runs.map((run) => run[part])));
  Object.assign(figures, { 'detect/loading, ms': loadMs, 'detect/first call, ms': callMs });
  console.log(`detect: loading ${loadMs.toFixed(1)} ms, first call ${callMs.toFixed(1)} ms`);
}

function ofKind(cases: readonly Case[], kind: string): Case[] {
  return cases.filter((testCase) => testCase.kind === kind);
}

function runAccuracy(generated: Case[], vimSets: TitledCases[], userSets: TitledCases[]): void {
  for (const [title, cases] of [...vimSets, ...userSets])
    reportAccuracy(title, [
      ...cases.filter(({ kind }) => kind !== 'CJK'),
      ...shortLineCases(cases),
    ]);
  reportAccuracy('generated', [...generated, ...tableCases(3), ...unfamiliarCases()]);
  reportMixtures(mixtureCases());
  reportUnreadable('generated', unreadableCases(90));
  for (const [title, cases] of userSets) reportUnreadable(title, ofKind(cases, 'CJK'));
}

/**
 * Times the detectors on whole files, on the first 4 KiB of files, and on single lines.
 * If there are no real files, generated cases are used for the files and the lines.
 */
async function runSpeed(generated: Case[], realFiles: Case[]): Promise<void> {
  await reportSpeed('file', realFiles.length ? realFiles : ofKind(generated, 'prose'));
  const prefixes = realFiles
    .filter(({ bytes }) => bytes.length >= 2048)
    .map((file) => ({ ...file, bytes: file.bytes.subarray(0, 4096) }));
  if (prefixes.length) await reportSpeed('4 KB', prefixes);
  await reportSpeed(
    'line',
    realFiles.length ? shortLineCases(realFiles) : ofKind(generated, '40 bytes'),
  );
  reportFirstCall();
}

export async function runDetection(): Promise<void> {
  if (!isSelected('detect/accuracy') && !isSelected('detect/speed')) return;
  const { cases: caseFiles = [] } = Timer.parse();
  const generated = [...textCases(2), ...artCases(30)];
  const userSets = [caseFiles]
    .flat()
    .map((file): TitledCases => [String(file), readCases(String(file))]);
  const [vimTexts, vimMenus] = vimCases();
  const vimSets: TitledCases[] = [
    ['vim', vimTexts],
    ['vim menus', vimMenus],
  ];
  const realFiles = ofKind([...vimTexts, ...userSets.flatMap(([, cases]) => cases)], 'file');
  if (isSelected('detect/accuracy')) runAccuracy(generated, vimSets, userSets);
  if (isSelected('detect/speed')) await runSpeed(generated, realFiles);
}
