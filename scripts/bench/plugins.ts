// Compares plug-ins with iconv-lite, and checks their time on invalid input and their memory use.
import iconv from 'iconv-lite';
import type { MultiByteEntry } from '../../src/index';
import { seededRandom } from '../random';
import { udhrText } from '../udhr';
import type { Comparison } from './comparison';
import { figures, recordMean } from './figures';
import { buildTexts, inputCountFor, MIB } from './inputs';
import { bytepage, iconvLiteHooks } from './library';
import { DIRECTIONS, type Direction } from './matrix-cell';
import { reportComparison } from './measure';
import { runScript } from './processes';
import { reportScaling, WORST_CASE_SIZES_MIB } from './scaling';
import { isSelected } from './timer';

const { decode, encode, transcode } = bytepage;

/** For each borrowed encoding, the translation of the UDHR that is its sample text. */
const TRANSLATIONS = {
  shift_jis: 'jpn',
  'euc-jp': 'jpn',
  gbk: 'cmn_hans',
  gb18030: 'cmn_hans',
  big5: 'cmn_hant',
  'euc-kr': 'kor',
  'utf-7': 'fra',
  'utf-32le': 'jpn',
  cesu8: 'jpn',
};
const SIZES = { '4KiB': 4096, '64KiB': 65_536, '1MiB': MIB };
/** The label of Shift_JIS when it is defined by entries. */
const ENTRIES_LABEL = 'shift-jis-entries';

function shiftJisEntries(): MultiByteEntry[] {
  return Array.from({ length: 0x1_0000 }, (_, unit) => String.fromCharCode(unit))
    .map((char) => [iconv.encode(char, 'shift_jis'), char] as const)
    .filter(([bytes, char]) => iconv.decode(bytes, 'shift_jis') === char);
}

/** `label` is bytepage's name for iconv-lite's `encoding`. `size` is about the size in bytes. */
function versusIconvLite(
  direction: Direction,
  label: string,
  encoding: keyof typeof TRANSLATIONS,
  size: number,
): Comparison {
  const lines = udhrText(TRANSLATIONS[encoding])
    .split('\n')
    .filter((line) => line && iconv.decode(iconv.encode(line, encoding), encoding) === line);
  const sample = lines.join('\n');
  const length = Math.ceil((size * sample.length) / iconv.encode(sample, encoding).length);
  const texts = buildTexts(lines, length, inputCountFor(size));
  const inputs = texts.map((text) => iconv.encode(text, encoding));
  const [ours, theirs] =
    direction === 'decode'
      ? [
          (at: number) => decode(inputs[at], label),
          (at: number) => iconv.decode(inputs[at], encoding),
        ]
      : [
          (at: number) => encode(texts[at], label),
          (at: number) => iconv.encode(texts[at], encoding),
        ];
  const implementations = { bytepage: ours, 'iconv-lite': theirs };
  return { bytesPerCall: size, inputCount: texts.length, implementations, expected: theirs };
}

async function runValidInput(): Promise<void> {
  const borrowed = Object.keys(TRANSLATIONS) as (keyof typeof TRANSLATIONS)[];
  const cases = [
    ...borrowed.map((encoding) => ['borrowed', encoding, encoding] as const),
    ['entries', ENTRIES_LABEL, 'shift_jis'] as const,
  ];
  for (const direction of DIRECTIONS) {
    for (const [kind, label, encoding] of cases) {
      for (const [sizeName, size] of Object.entries(SIZES)) {
        await reportComparison(`plugins/${kind}/${direction}/${encoding}/${sizeName}`, () =>
          versusIconvLite(direction, label, encoding, size),
        );
      }
    }
    for (const kind of ['borrowed', 'entries'])
      recordMean(`mean/plugins/${kind}/${direction}`, new RegExp(`^plugins/${kind}/${direction}/`));
  }
}

async function runInvalidInput(label: string): Promise<void> {
  const randomBelow = seededRandom(932);
  const junk = (mib: number): Uint8Array =>
    Uint8Array.from({ length: mib * MIB }, () => randomBelow(256));
  const jobs: Record<string, (mib: number) => () => unknown> = {
    decode(mib) {
      const bytes = junk(mib);
      return () => decode(bytes, label, { errors: 'replace' });
    },
    encode(mib) {
      const text = '日한'.repeat((mib * MIB) / 2);
      return () => encode(text, label, { errors: 'replace' });
    },
    preserve(mib) {
      const text = '日\udcff'.repeat((mib * MIB) / 2);
      return () => encode(text, label, { errors: 'preserve' });
    },
    // The handler is told the byte offset of every character that ASCII lacks.
    locate(mib) {
      const bytes = junk(mib);
      return () => transcode(bytes, label, 'us-ascii', { errors: () => '?' });
    },
  };
  for (const [job, prepare] of Object.entries(jobs))
    await reportScaling(`plugins/faults/${label}/${job}`, WORST_CASE_SIZES_MIB, prepare);
}

/**
 * Measures the peak memory of a pipeline that decodes Shift_JIS with errors, and encodes EUC-JP.
 */
function runStreamMemory(): void {
  if (!isSelected('plugins/memory')) return;
  const peaks = [16, 256].map((mib) => {
    const script = `const { decodeStream, encodeStream } = require('bytepage/stream');
      const { pipeline, Writable } = require('node:stream');
      require('bytepage/iconv-lite').useIconvLite(require('iconv-lite'));
      const chunk = Buffer.alloc(2 ** 16, '${'93fa967b'.repeat(500)}ff', 'hex');
      const options = { errors: 'replace' };
      pipeline(
        Array(${16 * mib}).fill(chunk),
        decodeStream('shift_jis', options),
        encodeStream('euc-jp', options),
        new Writable({ write: (_chunk, _encoding, done) => done() }),
        (error) => console.log(error ?? process.resourceUsage().maxRSS * 1024),
      );`;
    const megabytes = Number(runScript(script)) / 1e6;
    figures[`plugins/memory/${mib}MiB, MB`] = megabytes;
    return `${megabytes.toFixed(0)} MB at ${mib} MiB`;
  });
  console.log(`plugins/memory: peak ${peaks.join(', ')}`);
}

export async function runPlugins(): Promise<void> {
  iconvLiteHooks.useIconvLite(iconv);
  bytepage.defineMultiByteEncoding(ENTRIES_LABEL, shiftJisEntries());
  await runValidInput();
  for (const label of ['shift_jis', ENTRIES_LABEL]) await runInvalidInput(label);
  runStreamMemory();
}
