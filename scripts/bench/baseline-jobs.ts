// The jobs of the A/B run. With `--serve FOLDER`, this file times them on the build in that folder.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import iconv from 'iconv-lite';
import { contest, type Entrant } from './contest';
import { inputCount, PAGES } from './inputs';
import { prose, withEmoji } from './prose';
import { Timer } from './timer';

export interface Cell {
  readonly job: string;
  readonly size: number;
  readonly language: keyof typeof PAGES;
}

type Library = typeof import('../../src/index');
/** Prepares the inputs, and returns the call that is timed. */
type Job = (library: Library, page: string, texts: string[]) => Entrant;

const REPLACE = { errors: 'replace' } as const;

export const JOBS: Record<string, Job> = {
  decode({ decode }, page, texts) {
    const inputs = texts.map((text) => iconv.encode(text, page));
    return (at) => decode(inputs[at], page);
  },
  encode({ encode }, page, texts) {
    return (at) => encode(texts[at], page);
  },
  'encode-into'({ encodeInto }, page, texts) {
    const record = Buffer.alloc(texts[0].length);
    return (at) => (encodeInto(texts[at], page, record).written ? record : '');
  },
  'encode-dirty'({ encode }, page, texts) {
    const inputs = texts.map((text) => withEmoji(`✓${text.slice(1)}`));
    return (at) => encode(inputs[at], page, REPLACE);
  },
  transliterate({ encode, transliterate }, _page, texts) {
    const options = { errors: transliterate };
    return (at) => encode(texts[at], 'us-ascii', options);
  },
  transcode({ transcode }, page, texts) {
    const inputs = texts.map((text) => Buffer.from(text));
    return (at) => transcode(inputs[at], 'utf-8', page);
  },
};

async function secondsFor(work: () => void): Promise<number> {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1e3;
}

const { serve: folder } = Timer.parse();
if (folder) {
  const library: Library = createRequire(resolve(String(folder), 'package.json'))('bytepage');
  process.on('message', async ({ job, size, language }: Cell) => {
    const texts = prose(language, size, inputCount(size));
    const entrants = { build: JOBS[job](library, PAGES[language], texts) };
    const { build } = await contest({ size, inputs: texts.length, entrants }, 1, secondsFor);
    process.send?.(build);
  });
}
