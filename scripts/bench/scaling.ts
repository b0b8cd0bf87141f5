// Checks that the time grows linearly with the size of the input, for worst-case and huge inputs.
import { seededRandom } from '../random';
import { figures } from './figures';
import { CYRILLIC_PAGE, MIB } from './inputs';
import { bytepage } from './library';
import { medianSeconds } from './measure';
import { sampleTexts } from './prose';
import { isSelected } from './timer';

const { decode, encode, transcode } = bytepage;
export const WORST_CASE_SIZES_MIB = [0.1, 1];
const LARGE_SIZES_MIB = [16, 160];
const SCALING_ROUNDS = 5;

/**
 * Prints the time per byte at two input sizes, and their ratio. A ratio near 1 means linear time.
 *
 * @param prepare Builds an input of the given size in MiB, and returns the call that is timed.
 */
export async function reportScaling(
  name: string,
  sizesInMib: number[],
  prepare: (mib: number) => () => unknown,
): Promise<void> {
  if (!isSelected(name)) return;
  const times = await medianSeconds(name, sizesInMib.map(prepare), SCALING_ROUNDS);
  const nsPerByte = times.map((time, at) => (1e9 * time) / (sizesInMib[at] * MIB));
  const parts = nsPerByte.map((time, at) => `${time.toFixed(2)} ns/B at ${sizesInMib[at]} MiB`);
  figures[`${name}, ns/B`] = nsPerByte[1];
  const growth = nsPerByte[1] / nsPerByte[0];
  figures[`${name}, growth`] = growth;
  console.log(`${name}: ${parts.join(', ')} (${growth.toFixed(2)}x)`);
}

/** Times the error modes on input that is full of unmappable characters or malformed bytes. */
async function runFrequentErrors(): Promise<void> {
  const modes = {
    replace: 'replace',
    ignore: 'ignore',
    html: 'html',
    transliterate: bytepage.transliterate,
  } as const;
  for (const [name, errors] of Object.entries(modes)) {
    await reportScaling(`faults/script/${name}`, WORST_CASE_SIZES_MIB, (mib) => {
      const [text] = sampleTexts('russian', Math.round(mib * MIB));
      return () => encode(text, 'us-ascii', { errors });
    });
  }
  await reportScaling('faults/alternating/ignore', WORST_CASE_SIZES_MIB, (mib) => {
    // Every second character is unmappable, because windows-1251 has `ж` but no `é`.
    const text = 'éж'.repeat((mib * MIB) / 2);
    return () => encode(text, CYRILLIC_PAGE, { errors: 'ignore' });
  });
  const randomBelow = seededRandom(8);
  for (const errors of ['replace', 'ignore', 'preserve'] as const) {
    await reportScaling(`faults/junk/${errors}`, WORST_CASE_SIZES_MIB, (mib) => {
      const randomBytes = Uint8Array.from({ length: mib * MIB }, () => randomBelow(256));
      return () => transcode(randomBytes, 'utf-8', 'utf-16le', { errors });
    });
  }
}

/** Times normalization on one letter that is followed by a huge number of combining marks. */
async function runCombiningMarks(): Promise<void> {
  await reportScaling('marks', WORST_CASE_SIZES_MIB, (mib) => {
    const text = `ế${'\u0301\u0323'.repeat((mib * MIB) / 2)}`;
    return () => encode(text, 'windows-1258', { normalize: true });
  });
}

async function runLargeInputs(): Promise<void> {
  for (const [language, page] of [
    ['russian', CYRILLIC_PAGE],
    ['german', 'cp437'],
  ] as const) {
    const encodedSample = (mib: number): Buffer =>
      Buffer.alloc(mib * MIB, encode(sampleTexts(language, MIB)[0], page));
    await reportScaling(`large/decode/${language}`, LARGE_SIZES_MIB, (mib) => {
      const bytes = encodedSample(mib);
      return () => decode(bytes, page).charCodeAt(0);
    });
    await reportScaling(`large/encode/${language}`, LARGE_SIZES_MIB, (mib) => {
      const text = decode(encodedSample(mib), page);
      return () => encode(text, page);
    });
  }
  // For reference, this case shows how Node itself scales when it only allocates and copies.
  await reportScaling('large/floor', LARGE_SIZES_MIB, (mib) => {
    const text = Buffer.alloc(mib * MIB, 'a').toString('latin1');
    return () => Buffer.from(text, 'latin1');
  });
}

export async function runScaling(): Promise<void> {
  await runFrequentErrors();
  await runCombiningMarks();
  await runLargeInputs();
}
