// Times common tasks other than plain decoding and encoding, such as converting short fields,
// UTF-16 and text with unmappable characters. Each task compares bytepage with the other libraries
// that can do the same task.
import { createSinglebyteDecoder, createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import iconv from 'iconv-lite';
import type { Comparison, Implementation } from './comparison';
import { CYRILLIC_PAGE, inputCountFor, MIB } from './inputs';
import { bytepage } from './library';
import { reportComparison } from './measure';
import { type SampleLanguage, sampleTexts, withEmoji } from './prose';

const { decode, encode, encodeField, encodeInto, transcode } = bytepage;
const REPLACE_OPTIONS = { errors: 'replace' } as const;

/**
 * Builds the inputs and the implementations of one benchmark. It is a function so that this work is
 * skipped for benchmarks that the `--exec` flag excludes.
 */
type EverydayJob = () => Comparison;
type EverydayImplementations = Record<string, Implementation> & { bytepage: Implementation };

/**
 * Defines a job on sample texts of `size` characters.
 *
 * @param prepare Returns the implementations for the texts, with bytepage first. The results of
 *   the second implementation are taken as the correct ones.
 */
function job(
  language: SampleLanguage,
  size: number,
  prepare: (texts: string[]) => EverydayImplementations,
): EverydayJob {
  return () => {
    const texts = sampleTexts(language, size, inputCountFor(size));
    const implementations = prepare(texts);
    const expected = Object.values(implementations)[1];
    return { bytesPerCall: size, inputCount: texts.length, implementations, expected };
  };
}

function encodeAll(texts: string[], encoding: string): Buffer[] {
  return texts.map((text) => iconv.encode(text, encoding));
}

function transcodeJob(size: number, from: string, to: 'utf-8' | 'utf-16le'): EverydayJob {
  return job('russian', size, (texts) => {
    const bytes = encodeAll(texts, from);
    return {
      bytepage: (at) => transcode(bytes[at], from, to),
      'iconv-lite': (at) => Buffer.from(iconv.decode(bytes[at], from), to),
    };
  });
}

/** Returns the jobs on short strings of `size` characters, like the fields of a database record. */
function fieldJobs(size: number): Record<string, EverydayJob> {
  const record = Buffer.alloc(size);
  return {
    [`transcode-field-${size}`]: transcodeJob(size, CYRILLIC_PAGE, 'utf-8'),
    [`decode-field-${size}`]: job('russian', size, (texts) => {
      const bytes = encodeAll(texts, CYRILLIC_PAGE);
      return {
        bytepage: (at) => decode(bytes[at], CYRILLIC_PAGE),
        'iconv-lite': (at) => iconv.decode(bytes[at], CYRILLIC_PAGE),
      };
    }),
    [`encode-field-${size}`]: job('russian', size, (texts) => ({
      bytepage: (at) => encode(texts[at], CYRILLIC_PAGE, REPLACE_OPTIONS),
      'iconv-lite': (at) => iconv.encode(texts[at], CYRILLIC_PAGE),
    })),
    [`pad-field-${size}`]: job('russian', size, (samples) => {
      const texts = samples.map((text, at) => text.slice(at % size));
      return {
        bytepage: (at) => encodeField(texts[at], CYRILLIC_PAGE, size, REPLACE_OPTIONS),
        'iconv-lite': (at) => iconv.encode(texts[at].padEnd(size), CYRILLIC_PAGE),
      };
    }),
    [`encode-into-field-${size}`]: job('russian', size, (texts) => ({
      bytepage(at) {
        encodeInto(texts[at], CYRILLIC_PAGE, record);
        return record;
      },
      'iconv-lite'(at) {
        iconv.encode(texts[at], CYRILLIC_PAGE).copy(record);
        return record;
      },
    })),
  };
}

const EVERYDAY_JOBS: Record<string, EverydayJob> = {
  'transcode-to-utf16': transcodeJob(MIB, CYRILLIC_PAGE, 'utf-16le'),
  'transcode-from-utf16': job('russian', MIB, (texts) => {
    const bytes = encodeAll(texts, 'utf-16le');
    return {
      bytepage: (at) => transcode(bytes[at], 'utf-16le', CYRILLIC_PAGE),
      'iconv-lite': (at) => iconv.encode(bytes[at].toString('utf16le'), CYRILLIC_PAGE),
    };
  }),
  'transcode-emoji': job('russian', MIB, (texts) => {
    const bytes = texts.map((text) => Buffer.from(withEmoji(text)));
    // iconv-lite replaces an emoji with `??`, one `?` for each UTF-16 code unit. Make bytepage do
    // the same, so that the two outputs can be compared.
    const likeIconvLite = { errors: 'replace', replacement: '??' } as const;
    return {
      bytepage: (at) => transcode(bytes[at], 'utf-8', CYRILLIC_PAGE, likeIconvLite),
      'iconv-lite': (at) => iconv.encode(bytes[at].toString(), CYRILLIC_PAGE),
    };
  }),
  ...fieldJobs(40),
  ...fieldJobs(80),
  'decode-unassigned': job('russian', 4096, (texts) => {
    const bytes = encodeAll(texts, CYRILLIC_PAGE);
    return {
      bytepage: (at) => decode(bytes[at], 'us-ascii', REPLACE_OPTIONS),
      'iconv-lite': (at) => iconv.decode(bytes[at], 'us-ascii'),
    };
  }),
  'encode-missing': job('russian', 4096, (texts) => ({
    bytepage: (at) => encode(texts[at], 'windows-1252', REPLACE_OPTIONS),
    'iconv-lite': (at) => iconv.encode(texts[at], 'windows-1252'),
  })),
  'encode-one-missing': job('russian', 80, (samples) => {
    const texts = samples.map((text, at) => [...text].with(at % 80, 'α').join(''));
    return {
      bytepage: (at) => encode(texts[at], CYRILLIC_PAGE, REPLACE_OPTIONS),
      'iconv-lite': (at) => iconv.encode(texts[at], CYRILLIC_PAGE),
    };
  }),
  'decode-koi8': job('russian', 4096, (texts) => {
    const bytes = encodeAll(texts, 'koi8-r');
    const [textDecoder, exodus] = [new TextDecoder('koi8-r'), createSinglebyteDecoder('koi8-r')];
    return {
      bytepage: (at) => decode(bytes[at], 'koi8-r'),
      TextDecoder: (at) => textDecoder.decode(bytes[at]),
      exodus: (at) => exodus(bytes[at]),
    };
  }),
  'encode-koi8': job('russian', 4096, (samples) => {
    // Encode and decode the samples once. That replaces any character that KOI8-R lacks with `?`,
    // so the timed calls meet no errors.
    const texts = encodeAll(samples, 'koi8-r').map((bytes) => iconv.decode(bytes, 'koi8-r'));
    const exodus = createSinglebyteEncoder('koi8-r');
    return {
      bytepage: (at) => encode(texts[at], 'koi8-r'),
      'iconv-lite': (at) => iconv.encode(texts[at], 'koi8-r'),
      exodus: (at) => exodus(texts[at]),
    };
  }),
  'decode-latin1': job('french', 4096, (texts) => {
    const bytes = encodeAll(texts, 'latin1');
    return {
      bytepage: (at) => decode(bytes[at], 'latin1'),
      Node: (at) => bytes[at].toString('latin1'),
    };
  }),
  'encode-latin1': job('french', 4096, (samples) => {
    // Encode and decode the samples once. That replaces any character that Latin-1 lacks with `?`,
    // so the timed calls meet no errors.
    const texts = encodeAll(samples, 'latin1').map((bytes) => bytes.toString('latin1'));
    return {
      bytepage: (at) => encode(texts[at], 'latin1'),
      Node: (at) => Buffer.from(texts[at], 'latin1'),
    };
  }),
};

export async function runEveryday(): Promise<void> {
  for (const [name, setUp] of Object.entries(EVERYDAY_JOBS))
    await reportComparison(`everyday/${name}`, setUp);
}
