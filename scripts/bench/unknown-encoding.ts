// Reading Unicode, and streams whose encoding is not known.
import { execFileSync } from 'node:child_process';
import type { Transform } from 'node:stream';
import iconv from 'iconv-lite';
import { median } from './contest';
import { figures } from './figures';
import { inputCount, SIZES } from './inputs';
import { bytepage, detection, streams } from './library';
import { env } from './processes';
import { type Language, prose } from './prose';
import { ROUNDS, report } from './race';
import { isPicked } from './timer';

const CHUNK_BYTES = 1 << 16;
/** A stream has chosen its encoding well before this many chunks. The same number is then timed. */
const CHUNK_COUNT = 512;
const STREAM_CASES: [Language, string][] = [
  ['russian', 'cp866'],
  ['russian', 'windows-1251'],
  ['french', 'windows-1252'],
  ['russian', 'utf-8'],
  ['french', 'utf-8'],
  ['french', 'utf-16le'],
  ['english', 'us-ascii'],
];

async function runUtf8(): Promise<void> {
  const strict = new TextDecoder('utf-8', { fatal: true });
  for (const language of ['russian', 'french', 'english'] as const)
    for (const [sizeName, size] of Object.entries(SIZES).filter(([, bytes]) => bytes >= 4096))
      await report(`utf-8/${sizeName}/${language}`, () => {
        const texts = prose(language, size, inputCount(size));
        const inputs = texts.map((text) => Buffer.from(text));
        return {
          size: inputs[0].length,
          inputs: inputs.length,
          expected: (at) => texts[at],
          entrants: {
            bytepage: (at) => bytepage.decode(inputs[at], 'utf-8'),
            TextDecoder: (at) => strict.decode(inputs[at]),
          },
        };
      });
}

/** Returns the MB/s of a stream, after it has read enough to choose its encoding. */
function steadySpeed(stream: Transform, chunks: readonly Buffer[]): number {
  const feed = (): number => {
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
  // Reading once makes the stream emit its output during each write.
  stream.read();
  feed();
  const start = performance.now();
  const bytes = feed();
  const elapsed = performance.now() - start;
  if (characters < 1.9 * CHUNK_COUNT * CHUNK_BYTES) throw new Error('The stream fell behind');
  return bytes / elapsed / 1e3;
}

function runStreams(): void {
  for (const [language, encoding] of STREAM_CASES) {
    const name = `auto-stream/${language}/${encoding}`;
    if (!isPicked(name)) continue;
    const chunks = prose(language, CHUNK_BYTES, 16).map((text) => iconv.encode(text, encoding));
    const rounds = Array.from({ length: ROUNDS }, () => [
      steadySpeed(detection.autoDecodeStream(), chunks),
      steadySpeed(streams.decodeStream(encoding), chunks),
    ]);
    figures[name] = median(rounds.map(([auto, named]) => auto / named));
    const speed = median(rounds.map(([auto]) => auto)).toFixed(0);
    console.log(`${name}: ${speed} MB/s, ${figures[name].toFixed(2)} of a named stream's speed`);
  }
}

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
    console.log(process.resourceUsage().maxRSS / 1024);
  });`;

function runMemory(): void {
  if (!isPicked('auto-memory')) return;
  const input = iconv.encode(prose('russian', CHUNK_BYTES)[0], 'cp866');
  for (const megabytes of ['50', '500']) {
    const peak = execFileSync(process.execPath, ['-e', MEMORY_SCRIPT, megabytes], { env, input });
    figures[`auto-memory/${megabytes}MB, MB`] = Number(peak);
    console.log(`auto-memory: a peak of ${Number(peak).toFixed(0)} MB at ${megabytes} MB`);
  }
}

export async function runUnknownEncoding(): Promise<void> {
  runMemory();
  await runUtf8();
  runStreams();
}
