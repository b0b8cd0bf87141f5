// Measures the sustained speed of bytepage's Node streams, and compares it with iconv-lite's.
import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import iconv from 'iconv-lite';
import { figures } from './figures';
import { CYRILLIC_PAGE } from './inputs';
import { streams } from './library';
import { sampleTexts } from './prose';
import { seconds } from './rate-timer';
import { isSelected, Timer } from './timer';

const CHUNK_LENGTH = 65536;
const DURATION_MS = 500;

/** Pipes `chunk` through the stream repeatedly for `DURATION_MS`, and resolves to the MB/s. */
async function sustainedSpeed(
  name: string,
  chunk: Buffer | string,
  stream: NodeJS.ReadWriteStream,
): Promise<number> {
  let speed = 0;
  const timer = Timer(name).onend((_name, time, bytes) => {
    speed = bytes / seconds(time) / 1e6;
  });
  function* repeatChunk(): Generator<Buffer | string> {
    const end = performance.now() + DURATION_MS;
    while (performance.now() < end) {
      yield chunk;
      timer.inc(CHUNK_LENGTH);
    }
  }
  const discard = new Writable({
    decodeStrings: false,
    write: (_chunk, _encoding, done) => done(),
  });
  timer.start();
  await pipeline(Readable.from(repeatChunk()), stream, discard);
  timer.end();
  return speed;
}

export async function runStreams(): Promise<void> {
  const page = CYRILLIC_PAGE;
  const [text] = sampleTexts('russian', CHUNK_LENGTH);
  const bytes = iconv.encode(text, page);
  const cases = [
    ['stream/decode', bytes, streams.decodeStream(page), iconv.decodeStream(page)],
    ['stream/encode', text, streams.encodeStream(page), iconv.encodeStream(page)],
    ['stream/transcode', bytes, streams.transcodeStream(page, 'utf-8')],
  ] as const;
  for (const [name, chunk, bytepageStream, iconvStream] of cases) {
    if (!isSelected(name)) continue;
    const speed = await sustainedSpeed(name, chunk, bytepageStream);
    const iconvSpeed = iconvStream && (await sustainedSpeed(name, chunk, iconvStream));
    if (iconvSpeed) figures[name] = speed / iconvSpeed;
    const comparison = iconvSpeed
      ? `, iconv-lite ${iconvSpeed.toFixed(0)} MB/s (${figures[name].toFixed(2)}x)`
      : '';
    console.log(`${name}: bytepage ${speed.toFixed(0)} MB/s${comparison}`);
  }
}
