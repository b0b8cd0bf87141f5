// Learns how often each byte starts and ends a character in the double-byte encodings of Chinese,
// Japanese and Korean. The detector cannot read those, but must recognize them.
import iconv from 'iconv-lite';
import {
  COARSE_STEP,
  FIRST_TRAIL,
  INVALID_BYTE,
  type PackedDoubleByte,
} from '../../src/detection/model/format';
import { halvesOf } from '../udhr';
import { djangoText } from './corpus';
import { digit } from './counts';
import { DOUBLE_BYTE_LANGUAGES } from './languages';

/** Every valid character is counted this often besides its uses, so that none is impossible. */
const SMOOTHING = 0.02;

/** Packs the counts of the bytes from `first` on. A count of 0 marks an invalid byte. */
function pack(counts: readonly number[], first: number): string {
  const total = counts.reduce((sum, count) => sum + count);
  const digitOf = (count: number): string =>
    count ? digit(-Math.log(count / total) / COARSE_STEP, INVALID_BYTE - 1) : digit(INVALID_BYTE);
  return counts.slice(first).map(digitOf).join('');
}

function learn(encoding: string, text: string): PackedDoubleByte {
  const [leads, trails] = [0, 1].map(() => new Array<number>(256).fill(0));
  for (let lead = 0x80; lead < 256; lead++)
    for (let trail = FIRST_TRAIL; trail < 256; trail++) {
      if (!/^[^\ufffd]$/.test(iconv.decode(Buffer.of(lead, trail), encoding))) continue;
      leads[lead] += SMOOTHING;
      trails[trail] += SMOOTHING;
    }
  for (const char of text.replace(/[^\x80-\uffff]/g, '')) {
    const bytes = iconv.encode(char, encoding);
    if (bytes.length !== 2) continue;
    leads[bytes[0]]++;
    trails[bytes[1]]++;
  }
  return { leads: pack(leads, 0x80), trails: pack(trails, FIRST_TRAIL) };
}

export function learnDoubleByteEncodings(): [name: string, packed: PackedDoubleByte][] {
  return DOUBLE_BYTE_LANGUAGES.map(({ encoding, django, declaration }) => [
    encoding,
    learn(encoding, djangoText(django).join('') + halvesOf(declaration).training),
  ]);
}
