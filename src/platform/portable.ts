// The exports of node.ts for browsers and other engines. It needs no global beyond the language.

/** How many units become arguments of one call. */
const ARGUMENTS_PER_CALL = 8192;

function makeDecoder(label: string): TextDecoder | undefined {
  try {
    return new TextDecoder(label, { ignoreBOM: true });
  } catch {
    return undefined;
  }
}

const utf16Decoder = /* @__PURE__ */ makeDecoder('utf-16le');
const utf8Encoder = typeof TextEncoder === 'undefined' ? undefined : new TextEncoder();

function fromUnits(units: Uint8Array | number[]): string {
  let text = '';
  for (let start = 0; start < units.length; start += ARGUMENTS_PER_CALL) {
    text += String.fromCharCode.apply(
      null,
      units.slice(start, start + ARGUMENTS_PER_CALL) as number[],
    );
  }
  return text;
}

export function allocate(length: number): Uint8Array {
  return globalThis.Buffer?.allocUnsafe(length) ?? new Uint8Array(length);
}

export function readLatin1(bytes: Uint8Array, length: number): string {
  return fromUnits(bytes.subarray(0, length));
}

export function readUtf16(bytes: Uint8Array, length: number): string {
  if (utf16Decoder) return utf16Decoder.decode(bytes.subarray(0, 2 * length));
  const units: number[] = [];
  for (let at = 0; at < 2 * length; at += 2) units.push(bytes[at] | (bytes[at + 1] << 8));
  return fromUnits(units);
}

export function readAscii(_bytes: Uint8Array): string | undefined {
  return undefined;
}

export function writeAscii(text: string, bytes: Uint8Array): boolean {
  // With one byte of room for each unit, only ASCII is read to the end.
  return utf8Encoder?.encodeInto?.(text, bytes.subarray(0, text.length)).read === text.length;
}

/** With no bulk copy out of a string, one loop over its characters is the fastest encoder. */
export const writeUtf16: undefined = undefined;
