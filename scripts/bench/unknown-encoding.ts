// Measures UTF-8 decoding, and the speed and memory use of `autoDecodeStream`, which detects the
// encoding of its input.
import { execFileSync } from 'node:child_process';
import type { Transform } from 'node:stream';
import iconv from 'iconv-lite';
import { CHILD_ENV, MB_PER_KIB } from './child-processes';
import { median } from './comparison';
import { figures } from './figures';
import { inputCountFor, SIZES } from './inputs';
import { bytepage, detection, streams } from './library';
import { ROUNDS, reportComparison } from './measure';
import { type SampleLanguage, sampleTexts } from './prose';
import { isSelected } from './timer';

/** The number of characters in each chunk. */
const CHUNK_LENGTH = 1 << 16;
/**
 * How many chunks are written to a stream to warm it up, and how many more are then timed.
 * `autoDecodeStream` finishes detecting the encoding early in the warm-up, so the timed part
 * measures only decoding.
 */
const CHUNK_COUNT = 512;
const STREAM_CASES: [language: SampleLanguage, encoding: string][] = [
  ['russian', 'cp866'],
  ['russian', 'windows-1251'],
  ['french', 'windows-1252'],
  ['russian', 'utf-8'],
  ['french', 'utf-8'],
  ['french', 'utf-16le'],
  ['english', 'us-ascii'],
];

async function runUtf8(): Promise<void> {
  const strictDecoder = new TextDecoder('utf-8', { fatal: true });
  for (const language of ['russian', 'french', 'english'] as const)
    for (const [sizeName, size] of Object.entries(SIZES).filter(([, bytes]) => bytes >= 4096))
      await reportComparison(`utf-8/${sizeName}/${language}`, () => {
        const texts = sampleTexts(language, size, inputCountFor(size));
        const inputs = texts.map((text) => Buffer.from(text));
        return {
          bytesPerCall: inputs[0].length,
          inputCount: inputs.length,
          expected: (at) => texts[at],
          implementations: {
            bytepage: (at) => bytepage.decode(inputs[at], 'utf-8'),
            TextDecoder: (at) => strictDecoder.decode(inputs[at]),
          },
        };
      });
}

/** Returns the speed of a decoding stream in MB/s, measured after a warm-up. */
function steadySpeed(stream: Transform, chunks: readonly Buffer[]): number {
  const writeChunks = (): number => {
    let bytes = 0;
    for (let at = 0; at < CHUNK_COUNT; at++) {
      const chunk = chunks[at % chunks.length];
      stream.write(chunk);
      bytes += chunk.length;
    }
    return bytes;
  };
  let characters = 0;
  stream.on('data', (text: string) => {
    characters += text.length;
  });
  // After one call to `read`, the stream emits its output synchronously during each `write`.
  stream.read();
  writeChunks();
  const start = performance.now();
  const bytes = writeChunks();
  const elapsed = performance.now() - start;
  // The measurement is valid only if the stream has decoded its input, instead of queuing it.
  // `writeChunks` ran twice, so expect nearly 2 * CHUNK_COUNT * CHUNK_LENGTH characters.
  if (characters < 1.9 * CHUNK_COUNT * CHUNK_LENGTH) throw new Error('The stream fell behind');
  return bytes / elapsed / 1e3;
}

/** Compares `autoDecodeStream` with a `decodeStream` that is given the encoding. */
function runAutoStreams(): void {
  for (const [language, encoding] of STREAM_CASES) {
    const name = `auto-stream/${language}/${encoding}`;
    if (!isSelected(name)) continue;
    const chunks = sampleTexts(language, CHUNK_LENGTH, 16).map((text) =>
      iconv.encode(text, encoding),
    );
    const rounds = Array.from({ length: ROUNDS }, () => [
      steadySpeed(detection.autoDecodeStream(), chunks),
      steadySpeed(streams.decodeStream(encoding), chunks),
    ]);
    figures[name] = median(rounds.map(([auto, named]) => auto / named));
    const speed = median(rounds.map(([auto]) => auto)).toFixed(0);
    console.log(`${name}: ${speed} MB/s, ${figures[name].toFixed(2)}x the speed of decodeStream`);
  }
}

/**
 * The script of a child process. It reads one chunk from stdin, and feeds that chunk repeatedly to
 * a `Detector` and an auto-decoding stream. Its argument is the total size in MB. It prints its
 * peak memory use.
 */
const MEMORY_SCRIPT = `const { Detector, autoDecodeStream } = require('bytepage/detect');
  const { pipeline, Writable } = require('node:stream');
  const chunk = require('node:fs').readFileSync(0);
  const detector = new Detector();
  function* input() {
    for (let bytes = 0; bytes < process.argv[1] * 1e6; bytes += chunk.length) {
      detector.write(chunk);
      yield chunk;
    }
  }
  const sink = new Writable({ decodeStrings: false, write: (text, _, done) => done() });
  pipeline(input, autoDecodeStream(), sink, (error) => {
    if (error || !detector.end().isSure) throw error;
    console.log(process.resourceUsage().maxRSS * ${MB_PER_KIB});
  });`;

function runAutoStreamMemory(): void {
  if (!isSelected('auto-memory')) return;
  const input = iconv.encode(sampleTexts('russian', CHUNK_LENGTH)[0], 'cp866');
  for (const megabytes of ['50', '500']) {
    const peak = execFileSync(process.execPath, ['-e', MEMORY_SCRIPT, megabytes], {
      env: CHILD_ENV,
      input,
    });
    figures[`auto-memory/${megabytes}MB, MB`] = Number(peak);
    console.log(`auto-memory: a peak of ${Number(peak).toFixed(0)} MB at ${megabytes} MB`);
  }
}

export async function runUnknownEncoding(): Promise<void> {
  runAutoStreamMemory();
  await runUtf8();
  runAutoStreams();
}
