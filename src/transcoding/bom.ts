import type { UnicodeForm } from '../kernel/bytes-to-bytes';

export const BOMS: Readonly<Record<UnicodeForm, readonly number[]>> = {
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
};

function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, at) => bytes[at] === byte);
}

function findBom(bytes: Uint8Array): UnicodeForm | undefined {
  return (Object.keys(BOMS) as UnicodeForm[]).find((name) => startsWith(bytes, BOMS[name]));
}

export function encodingOfBom(bytes: Uint8Array): UnicodeForm | undefined {
  // Each of `BOMS` starts with a byte of at least 0xEF, so most input can skip the slower search.
  return bytes[0] < BOMS['utf-8'][0] ? undefined : findBom(bytes);
}

/** Returns `true` if the bytes are the start of a BOM, but too few to be all of it. */
export function isIncompleteBom(bytes: Uint8Array): boolean {
  return Object.values(BOMS).some(
    (bom) => bytes.length < bom.length && startsWith(bytes, bom.slice(0, bytes.length)),
  );
}

/**
 * Returns `true` if `bytes` starts with a UTF-32 BOM. Call this before `encodingOfBom`, which
 * mistakes the UTF-32LE BOM (FF FE 00 00) for the UTF-16LE BOM (FF FE).
 */
export function hasUtf32Bom(bytes: Uint8Array): boolean {
  return (
    startsWith(bytes, [...BOMS['utf-16le'], 0, 0]) || startsWith(bytes, [0, 0, ...BOMS['utf-16be']])
  );
}
