// The jobs that baseline.ts compares between two builds of bytepage.
// With `--serve FOLDER`, this file is a child process that times them on the build in FOLDER.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import iconv from 'iconv-lite';
import { compareSpeeds, type Implementation, secondsFor } from './comparison';
import { inputCountFor, PAGE_BY_LANGUAGE } from './inputs';
import type { BytepageModule } from './library';
import { sampleTexts, withEmoji } from './prose';
import { Timer } from './timer';

/** The message that asks the child process to time one job. The reply is the speed in MB/s. */
export interface BaselineRequest {
  /** A key of `BASELINE_JOBS`. */
  readonly job: string;
  /** The length of each input, in characters. */
  readonly size: number;
  readonly language: keyof typeof PAGE_BY_LANGUAGE;
}

/** Sets up one benchmark job: builds its inputs from `texts`, and returns the function to time. */
type BaselineJob = (library: BytepageModule, page: string, texts: string[]) => Implementation;

const REPLACE_OPTIONS = { errors: 'replace' } as const;

export const BASELINE_JOBS: Record<string, BaselineJob> = {
  decode({ decode }, page, texts) {
    const inputs = texts.map((text) => iconv.encode(text, page));
    return (at) => decode(inputs[at], page);
  },
  encode({ encode }, page, texts) {
    return (at) => encode(texts[at], page);
  },
  'encode-into'({ encodeInto }, page, texts) {
    const output = Buffer.alloc(texts[0].length);
    return (at) => (encodeInto(texts[at], page, output).written ? output : '');
  },
  // Times encoding with errors. Each input starts with `✓`, which the code page cannot encode.
  // Inputs of 5,000 characters or more also contain emoji.
  'encode-dirty'({ encode }, page, texts) {
    const inputs = texts.map((text) => withEmoji(`✓${text.slice(1)}`));
    return (at) => encode(inputs[at], page, REPLACE_OPTIONS);
  },
  transliterate({ encode, transliterate }, _page, texts) {
    const options = { errors: transliterate };
    return (at) => encode(texts[at], 'us-ascii', options);
  },
  transcode({ transcode }, page, texts) {
    const inputs = texts.map((text) => Buffer.from(text));
    return (at) => transcode(inputs[at], 'utf-8', page);
  },
  'decode-range'({ decode }, page, texts) {
    const inputs = texts.map((text) => iconv.encode(`${text} and more`, page));
    return (at) => decode(inputs[at], page, 0, texts[at].length);
  },
  // Every non-ASCII byte is unassigned in ASCII, and nearly every one is malformed as UTF-8.
  'decode-dirty'({ decode }, page, texts) {
    const inputs = texts.map((text) => iconv.encode(text, page));
    return (at) => decode(inputs[at], 'us-ascii', REPLACE_OPTIONS);
  },
  'utf8-decode-dirty'({ decode }, page, texts) {
    const inputs = texts.map((text) => iconv.encode(text, page));
    return (at) => decode(inputs[at], 'utf-8', REPLACE_OPTIONS);
  },
  'utf8-decode'({ decode }, _page, texts) {
    const inputs = texts.map((text) => Buffer.from(text));
    return (at) => decode(inputs[at], 'utf-8');
  },
  'utf8-encode'({ encode }, _page, texts) {
    return (at) => encode(texts[at], 'utf-8');
  },
  'utf16-encode'({ encode }, _page, texts) {
    return (at) => encode(texts[at], 'utf-16le');
  },
  html({ encode }, _page, texts) {
    const options = { errors: 'html' } as const;
    return (at) => encode(texts[at], 'us-ascii', options);
  },
  normalize({ encode }, page, texts) {
    const inputs = texts.map((text) => text.normalize('NFD'));
    const options = { normalize: true };
    return (at) => encode(inputs[at], page, options);
  },
  'byte-length'({ byteLength }, page, texts) {
    return (at) => (byteLength(texts[at], page) ? texts[at] : '');
  },
};

/** Loads the build in `folder`, and answers each request from the parent process. */
function serveRequests(folder: string): void {
  const library: BytepageModule = createRequire(resolve(folder, 'package.json'))('bytepage');
  process.on('message', async ({ job, size, language }: BaselineRequest) => {
    const texts = sampleTexts(language, size, inputCountFor(size));
    const implementations = {
      build: BASELINE_JOBS[job](library, PAGE_BY_LANGUAGE[language], texts),
    };
    const comparison = { bytesPerCall: size, inputCount: texts.length, implementations };
    const speeds = await compareSpeeds(comparison, 1, secondsFor);
    process.send?.(speeds.build);
  });
}

const { serve } = Timer.parse();
if (serve) serveRequests(String(serve));
