// Recognizes the encodings ISO 2022 and HZ, which write CJK text in ASCII bytes, between escapes.
import { readLatin1 } from '#platform';

/** Matches an ISO 2022 escape that selects a multi-byte character set, or HZ text in `~{...~}`. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: ISO 2022 escapes start with ESC
const SHIFT_TO_CJK = /\x1b\$[@AB()*+]|~\{(?:[!-w][!-~]){1,99}~\}/;

export function hasSevenBitCjk(bytes: Uint8Array): boolean {
  return SHIFT_TO_CJK.test(readLatin1(bytes, bytes.length));
}
