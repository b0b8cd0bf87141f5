// Checks that conversions do not affect each other through shared state.
//
// Random jobs run in a random interleaved order. A job is one call or one stream, and its error
// handler may run other jobs. Each job must give the same result as when it runs alone, in a
// separate copy of the library that has no WebAssembly.
import { expect, test } from 'vitest';
import { seededRandom } from '../../scripts/random';
import { ENCODE_BLOCK_UNITS } from '../../src/kernel/text-to-bytes';
import { MAX_SHORT_RANGE_UNITS } from '../../src/platform/node';
import { BLOCK_BYTES } from '../../src/transcoding/converter';
import { SHORT_INPUT_BYTES } from '../../src/transcoding/transcode';
import { chunksOf } from '../support/arbitraries';
import { loadVariants, outcomeOf } from '../support/helpers';

const variants = Object.fromEntries(await loadVariants());
const PAGES = ['windows-1251', 'windows-1253', 'windows-1258', 'latin1', 'cp273', 'ascii'];
const ENCODINGS = [...PAGES, 'utf-8', 'utf-8', 'utf-16le', 'utf-16be'];
const WORDS = ['a', 'word ', '\n', 'é', 'ж', 'ЖУ', 'β', '½', '1', 'ế', 'e\u0323', '\u0302', '😀'];
/** Input lengths. Most are thresholds at which the library switches to another code path. */
const LENGTHS = [
  MAX_SHORT_RANGE_UNITS,
  MAX_SHORT_RANGE_UNITS,
  300,
  300,
  300,
  2000,
  SHORT_INPUT_BYTES,
  ENCODE_BLOCK_UNITS,
  BLOCK_BYTES,
];
const MODES = [
  'strict',
  'ignore',
  'html',
  'replace',
  'preserve',
  'transliterate',
  'custom',
  'custom',
];
const KINDS = ['decode', 'encode', 'transcode'];

function randomJob(randomBelow) {
  const pick = (list) => list[randomBelow(list.length)];
  const [length, words] = [
    pick(LENGTHS) + randomBelow(9) - 4,
    Array.from({ length: 5 }, () => pick(WORDS)),
  ];
  // On average, one in `wordInterval` pieces of the text is from `words`. The others are `b`.
  const wordInterval = length > SHORT_INPUT_BYTES ? 200 : pick([1, 4, 200]);
  let text = '';
  while (text.length < length) text += randomBelow(wordInterval) ? 'b' : pick(words);
  const kind = pick(KINDS);
  const from = pick(kind === 'decode' ? PAGES : ENCODINGS);
  const to = pick(kind === 'encode' ? PAGES : ENCODINGS);
  const bytes = variants.JavaScript.transcode(Buffer.from(text), 'utf-8', from, {
    errors: 'ignore',
  });
  // Overwrite up to two bytes with values that are invalid in some of the encodings.
  for (let count = randomBelow(3); count; count--)
    bytes[randomBelow(bytes.length)] = pick([0xff, 0xd8, 0xaa]);
  const mode = pick(MODES.filter((other) => other !== 'html' || kind !== 'decode'));
  const labels = { decode: [from], encode: [to], transcode: [from, to] }[kind];
  const input = kind === 'encode' ? text : bytes;
  return {
    kind,
    labels,
    input,
    mode,
    normalize: randomBelow(2) === 1,
    replacement: pick(['?', '<?>']),
  };
}

/**
 * Returns the options for a job. In the mode `custom`, the error handler records its argument in
 * `handlerCalls`, and then calls `runOtherJobs`.
 */
function optionsOf({ mode, normalize, replacement }, library, handlerCalls, runOtherJobs) {
  const custom = ({ index, byte, char, before, after }) => {
    handlerCalls.push([index, byte, char, before, after].join());
    runOtherJobs();
    return '!'.repeat(index % 3);
  };
  const errors = { custom, transliterate: library.transliterate }[mode] ?? mode;
  return { errors, normalize, replacement };
}

/** Returns the expected result of a job, from the copy of the library without WebAssembly. */
function runAlone(job) {
  const [library, handlerCalls] = [variants.JavaScript, []];
  const options = optionsOf(job, library, handlerCalls, () => {});
  return {
    outcome: outcomeOf(() => library[job.kind](job.input, ...job.labels, options)),
    handlerCalls,
  };
}

/**
 * Runs a job as one call or as a stream, chosen at random. A stream yields after each chunk, so
 * that other jobs can run.
 */
function* runInterleaved(job, library, randomBelow, runOtherJobs) {
  const { kind, labels, input } = job;
  const handlerCalls = [];
  const options = optionsOf(job, library, handlerCalls, runOtherJobs);
  if (randomBelow(2))
    return { outcome: outcomeOf(() => library[kind](input, ...labels, options)), handlerCalls };
  const step = library.steps[`${kind}Step`](...labels, options);
  const pieces = [];
  const emit = (piece) => pieces.push(piece);
  for (const chunk of [
    ...chunksOf(input, randomBelow(1000), 1 + (input.length >> randomBelow(4))),
    undefined,
  ]) {
    const outcome = outcomeOf(
      () => (chunk === undefined ? step.end(emit) : step.write(chunk, emit)) ?? '',
    );
    if (outcome) return { outcome, handlerCalls };
    yield;
  }
  const whole = () => (kind === 'decode' ? pieces.join('') : Buffer.concat(pieces));
  return { outcome: outcomeOf(whole), handlerCalls };
}

test.each([
  ['WebAssembly', 1500],
  ['portable', 400],
])('on the %s kernel, interleaved jobs do not affect each other', (name, count) => {
  const randomBelow = seededRandom(count);
  const paused = [];
  const mismatches = [];
  let [started, depth] = [0, 0];

  /** Starts a new job if fewer than four are paused, and then advances one random paused job. */
  function runNextStep() {
    if (started < count && paused.length < 4) {
      const job = randomJob(randomBelow);
      const runOtherJobs = () => depth < 3 && randomBelow(40) === 0 && runNextStep();
      paused.push({
        job,
        number: started++,
        run: runInterleaved(job, variants[name], randomBelow, runOtherJobs),
      });
    }
    const [task] = paused.splice(randomBelow(paused.length || 1), 1);
    if (!task) return;
    depth++;
    const { done, value } = task.run.next();
    depth--;
    if (!done) paused.push(task);
    else if (JSON.stringify(value) !== JSON.stringify(runAlone(task.job)))
      mismatches.push({ number: task.number, ...task.job, input: task.job.input.length });
  }

  while (started < count || paused.length) runNextStep();
  expect(mismatches).toEqual([]);
});
