// Learns how often each byte starts and ends a character in the double-byte encodings of Chinese,
// Japanese and Korean. bytepage cannot decode these encodings, but must recognize them.
import iconv from 'iconv-lite';
import {
  COARSE_STEP,
  FIRST_TRAIL,
  INVALID_BYTE,
  type PackedDoubleByte,
} from '../../src/detection/model/format';
import { udhrHalves } from '../udhr';
import { djangoText } from './corpus';
import { toDigit } from './counts';
import { DOUBLE_BYTE_LANGUAGES } from './languages';

/** The bytes of every valid character get this extra count, because 0 means "invalid". */
const EXTRA_COUNT = 0.02;

/** Returns a digit for how rare each byte from `first` to 0xFF is, or `INVALID_BYTE`. */
function pack(counts: readonly number[], first: number): string {
  const total = counts.reduce((sum, count) => sum + count);
  const digitOf = (count: number): string =>
    count
      ? toDigit(-Math.log(count / total) / COARSE_STEP, INVALID_BYTE - 1)
      : toDigit(INVALID_BYTE);
  return counts.slice(first).map(digitOf).join('');
}

function learn(encoding: string, text: string): PackedDoubleByte {
  const [leads, trails] = [0, 1].map(() => new Array<number>(256).fill(0));
  for (let lead = 0x80; lead < 256; lead++)
    for (let trail = FIRST_TRAIL; trail < 256; trail++) {
      if (!/^[^\ufffd]$/.test(iconv.decode(Buffer.of(lead, trail), encoding))) continue;
      leads[lead] += EXTRA_COUNT;
      trails[trail] += EXTRA_COUNT;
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
  return DOUBLE_BYTE_LANGUAGES.map(({ encoding, django, udhrCode }) => [
    encoding,
    learn(encoding, djangoText(django).join('') + udhrHalves(udhrCode).training),
  ]);
}
