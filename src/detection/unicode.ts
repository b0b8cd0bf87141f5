// Recognizes the encodings that their structure gives away: UTF-16, and some that we cannot read.
import type { UnicodeName } from '../transcoding/bom';

/** How much is looked at, where the whole input does not have to be. */
const SAMPLE = 4096;

function isEastAsian(unit: number): boolean {
  return (
    (unit >= 0x3000 && unit < 0x3100) ||
    (unit >= 0x4e00 && unit < 0xa000) ||
    (unit >= 0xac00 && unit < 0xd7a4) ||
    (unit > 0xff00 && unit < 0xffa0)
  );
}

/**
 * How sure it is that the bytes are UTF-16 in this order. Its units keep to a few blocks, and either
 * have spaces and stops among them or share one small high byte; neither happens in other text.
 */
function utf16Evidence(bytes: Uint8Array, high: number): number {
  const count = Math.min(bytes.length, SAMPLE) >> 1;
  const blocks = new Map<number, number>();
  let separators = 0;
  let faults = 0;
  for (let at = 0; at < 2 * count; at += 2) {
    const unit = (bytes[at + high] << 8) | bytes[at + 1 - high];
    const isSeparator =
      unit === 0x20 ||
      unit === 0x0a ||
      unit === 0x0d ||
      unit === 9 ||
      unit === 0x3001 ||
      unit === 0x3002 ||
      unit === 0xff0c;
    if (isSeparator) separators++;
    else if (unit < 0x20 || (unit >= 0x7f && unit < 0xa0) || (unit >= 0xe000 && unit < 0xf900))
      faults++;
    if (faults > count / 100) return 0;
    const block = isEastAsian(unit) ? -1 : unit >> 11 === 0xd800 >> 11 ? -2 : unit >> 8;
    blocks.set(block, (blocks.get(block) ?? 0) + 1);
  }
  const sizes = [...blocks.values()].sort((a, b) => b - a);
  const inFewBlocks = sizes.slice(0, 5).reduce((sum, size) => sum + size, 0);
  const inAlphabets = [0, 1, 3, 4, 5, 6, 0x0e].reduce(
    (sum, block) => sum + (blocks.get(block) ?? 0),
    0,
  );
  const isText = separators >= count / 100 || (inAlphabets >= 0.9 * count && count > 1);
  return isText && inFewBlocks >= 0.97 * count ? separators + inAlphabets : 0;
}

export function formOfUtf16(bytes: Uint8Array): UnicodeName | undefined {
  const [little, big] = [utf16Evidence(bytes, 1), utf16Evidence(bytes, 0)];
  return little === 0 && big === 0 ? undefined : little >= big ? 'utf-16le' : 'utf-16be';
}

/** ISO 2022 and HZ write Chinese, Japanese and Korean in ASCII's bytes, between escapes. */
export function isSevenBitCjk(bytes: Uint8Array): boolean {
  const shiftsAt = (marker: number, isShift: (at: number) => boolean): boolean => {
    const first = bytes.indexOf(marker);
    return (
      first >= 0 &&
      bytes
        .subarray(first, first + SAMPLE)
        .some((byte, at) => byte === marker && isShift(first + at + 1))
    );
  };
  const isHz = (at: number): boolean =>
    /^\{([!-w][!-~])+~\}/.test(String.fromCharCode(...bytes.subarray(at, at + 200)));
  return (
    shiftsAt(0x1b, (at) => bytes[at] === 0x24) ||
    shiftsAt(0x7e, (at) => bytes[at] === 0x7b && isHz(at))
  );
}
