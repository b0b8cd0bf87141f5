// The detector beside jschardet and chardet. `--cases FILE...` adds files of labelled cases.
import { execFileSync } from 'node:child_process';
import chardet from 'chardet';
import jschardet from 'jschardet';
import { artCases, type Case, textCases, unreadableCases } from '../detection/cases';
import { mixtureCases, strangerCases, tableCases } from '../detection/hard-cases';
import { linesOf, readCases, vimCases } from '../detection/real-files';
import { median } from './contest';
import { figures } from './figures';
import { bytepage, detection } from './library';
import { env } from './processes';
import { medianSeconds, ROUNDS } from './race';
import { isPicked, Timer } from './timer';

type Detector = (bytes: Buffer) => { encoding?: string | null; confidence?: number } | undefined;

const DETECTORS: Record<string, Detector> = {
  bytepage: (bytes) => detection.detect(bytes)[0],
  jschardet: (bytes) => jschardet.detect(bytes),
  chardet: (bytes) => ({ encoding: chardet.detect(bytes) }),
};

/** A guess is right if it gives the label's text. A peer's may also be read as a browser reads it. */
function isRight(
  { bytes, encoding }: Case,
  guess: string | null | undefined,
  isPeer: boolean,
): boolean {
  const read = (label: string): string => bytepage.decode(bytes, label, { errors: 'replace' });
  const labels = [guess, isPeer && bytepage.resolveWebLabel(guess)];
  return labels.some(
    (label) => bytepage.isRegistered(label) && read(label as string) === read(encoding),
  );
}

function percent(part: number, whole: number): string {
  return `${((100 * part) / whole).toFixed(1)}%`;
}

function score(title: string, cases: readonly Case[]): void {
  for (const kind of new Set(cases.map((each) => each.kind))) {
    const chosen = cases.filter((each) => each.kind === kind);
    const parts = Object.entries(DETECTORS).map(([name, detector]) => {
      const results = chosen.map((each) => {
        const { encoding, confidence = 0 } = detector(Buffer.from(each.bytes)) ?? {};
        return {
          encoding,
          isSure: confidence >= 0.95,
          isRight: isRight(each, encoding, name !== 'bytepage'),
        };
      });
      const count = (isSo: (result: (typeof results)[0]) => boolean): number =>
        results.filter(isSo).length;
      const [right, sure] = [count((result) => result.isRight), count((result) => result.isSure)];
      const wrong = count((result) => result.isSure && !result.isRight);
      const none = count((result) => !result.encoding);
      return `${name} ${percent(right, chosen.length)} right, ${percent(sure, chosen.length)} sure, ${wrong} sure and wrong, ${none} with no guess`;
    });
    console.log(`detect/${title}, ${kind} (${chosen.length}):\n  ${parts.join('\n  ')}`);
  }
}

/** A mixture has no right page: what counts is how often one is named for sure. */
function scoreMixtures(cases: readonly Case[]): void {
  const parts = Object.entries(DETECTORS).map(([name, detector]) => {
    const sure = cases.filter(({ bytes }) => {
      const { encoding, confidence = 0 } = detector(Buffer.from(bytes)) ?? {};
      return confidence >= 0.95 && bytepage.isRegistered(encoding);
    });
    return `${name} ${percent(sure.length, cases.length)}`;
  });
  console.log(`detect/mixtures (${cases.length}) that get a sure page: ${parts.join(', ')}`);
}

/** CJK text and binary data should get no guess. A sure code page or a fallback would destroy them. */
function scoreUnreadable(title: string, cases: readonly Case[]): void {
  if (!cases.length) return;
  const verdicts = cases.map(({ bytes }) => new detection.Detector().write(bytes).end());
  const refused = verdicts.filter(({ kind, guesses }) => kind !== 'mixed' && !guesses.length);
  const harmful = verdicts.filter(({ kind, isSure }) => kind === 'mixed' || isSure);
  console.log(
    `detect/${title}, unreadable (${cases.length}): ${refused.length} refused, ${harmful.length} sure or mixed`,
  );
}

async function time(title: string, cases: readonly Case[]): Promise<void> {
  const inputs = cases
    .filter((_, at) => at % Math.ceil(cases.length / 150) === 0)
    .map(({ bytes }) => Buffer.from(bytes));
  const works = Object.values(DETECTORS).map((detector) => () => inputs.map(detector));
  for (const work of works) work();
  const times = (await medianSeconds('detect/speed', works, ROUNDS)).map(
    (seconds) => (1e3 * seconds) / inputs.length,
  );
  Object.keys(DETECTORS).forEach((name, at) => {
    figures[`detect/${title}/${name}, ms`] = times[at];
  });
  figures[`detect/${title} over jschardet`] = times[1] / times[0];
  console.log(
    `detect/${title}: ${Object.keys(DETECTORS)
      .map((name, at) => `${name} ${times[at].toFixed(3)} ms`)
      .join(', ')}`,
  );
}

function timeFirstCall(): void {
  const script = `const start = performance.now();
    const { detect } = require('bytepage/detect');
    const loaded = performance.now();
    detect(Buffer.from('cff0e8e2e5f22c20ece8f02120436166e9', 'hex'));
    const done = performance.now();
    console.log(JSON.stringify([loaded - start, done - loaded]));`;
  const runs: number[][] = Array.from({ length: 11 }, () =>
    JSON.parse(String(execFileSync(process.execPath, ['-e', script], { env }))),
  );
  const [loading, call] = [0, 1].map((part) => median(runs.map((run) => run[part])));
  Object.assign(figures, { 'detect/loading, ms': loading, 'detect/first call, ms': call });
  console.log(`detect: loading ${loading.toFixed(1)} ms, first call ${call.toFixed(1)} ms`);
}

export async function runDetection(): Promise<void> {
  if (!isPicked('detect/accuracy') && !isPicked('detect/speed')) return;
  const { cases: files = [] } = Timer.parse();
  const own = [...textCases(2), ...artCases(30)];
  const sets = [files].flat().map((file) => [String(file), readCases(String(file))] as const);
  const [vim, menus] = vimCases();
  const real = [...vim, ...sets.flatMap(([, cases]) => cases)].filter(
    ({ kind }) => kind === 'file',
  );
  if (isPicked('detect/accuracy')) {
    for (const [title, cases] of [['vim', vim] as const, ['vim menus', menus] as const, ...sets])
      score(title, [...cases.filter(({ kind }) => kind !== 'CJK'), ...linesOf(cases)]);
    score('generated', [...own, ...tableCases(3), ...strangerCases()]);
    scoreMixtures(mixtureCases());
    scoreUnreadable('generated', unreadableCases(90));
    for (const [title, cases] of sets)
      scoreUnreadable(
        title,
        cases.filter(({ kind }) => kind === 'CJK'),
      );
  }
  if (!isPicked('detect/speed')) return;
  await time('file', real.length ? real : own.filter(({ kind }) => kind === 'prose'));
  const pieces = real.filter(({ bytes }) => bytes.length >= 2048);
  if (pieces.length)
    await time(
      '4 KB',
      pieces.map((each) => ({ ...each, bytes: each.bytes.subarray(0, 4096) })),
    );
  await time('line', real.length ? linesOf(real) : own.filter(({ kind }) => kind === '40 bytes'));
  timeFirstCall();
}
