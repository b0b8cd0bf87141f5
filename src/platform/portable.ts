// Operations on bytes and strings for browsers and other runtimes. node.ts has the same exports for
// Node, and documents them.
//
// `Buffer`, `TextDecoder` and `TextEncoder` may be missing here. A `TextDecoder` or `TextEncoder`
// may also be an incomplete polyfill, so each is probed (tested on known input) before it is used.
import type { ByteMap, RuntimeDecoder } from '../page/byte-map';
import { PLACEHOLDER_UNIT } from '../page/entries';

export const MAX_SHORT_STRING_UNITS = 128;
export const MAX_SHORT_RANGE_UNITS = 40;
/** Up to this many bytes, the JS String Builtins decode fastest in every JavaScript engine. */
const MAX_SHORT_BUILTINS_BYTES = 256;
/**
 * Only Firefox has `InternalError`. In Firefox, the JS String Builtins create a long string at half
 * the speed of `TextDecoder`. Misidentifying the browser would affect only the speed.
 */
const IS_FIREFOX = 'InternalError' in globalThis;
/** The most bytes at the start of an input that `suitsStringBuiltins` examines. */
const MAX_SAMPLE_BYTES = 512;

/** The most arguments for one call of `String.fromCharCode`. Too many would make it throw. */
const ARGUMENTS_PER_CALL = 8192;

/** Stands in for a `TextDecoder` that is missing or unusable. */
const NO_DECODER: RuntimeDecoder = () => undefined;

// These variables are set on first use. `false` means that the class is missing or unusable.
// `Buffer` is cached because looking up a missing global is as slow as encoding a line of text.
let bufferClass: typeof Buffer | false | undefined;
let latin1Decoder: RuntimeDecoder | undefined;
let utf16Decoder: RuntimeDecoder | undefined;
let utf8Decoder: RuntimeDecoder | undefined;
let utf8Encoder: TextEncoder | false | undefined;

function undefinedIfThrows<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function stringFromCodeUnits(units: Uint8Array | Uint16Array): string {
  let text = '';
  for (let at = 0; at < units.length; at += ARGUMENTS_PER_CALL) {
    text += Reflect.apply(String.fromCharCode, null, units.subarray(at, at + ARGUMENTS_PER_CALL));
  }
  return text;
}

/** Returns a decoder for `label` if it decodes `sample` to `text`, and otherwise `NO_DECODER`. */
function probeDecoder(
  label: string,
  sample: Iterable<number>,
  text: string,
  fatal = false,
): RuntimeDecoder {
  // `ignoreBOM: true` keeps a byte-order mark (BOM) in the output. It is set only for UTF-8 and
  // UTF-16, because with Latin-1 it makes Node 20 drop a leading ÿ (0xFF).
  const decoder = undefinedIfThrows(
    () => new TextDecoder(label, { fatal, ignoreBOM: label.startsWith('utf-') }),
  );
  // Using `undefinedIfThrows` here would allocate a closure for every input.
  const decode: RuntimeDecoder = (bytes) => {
    try {
      return decoder?.decode(bytes);
    } catch {
      return undefined;
    }
  };
  // The zeros around `sample` expose a polyfill that ignores a typed array's offset or length.
  return decode(Uint8Array.of(0, 0, ...sample, 0, 0).subarray(2, -2)) === text
    ? decode
    : NO_DECODER;
}

/**
 * Returns a function that decodes a code page with `TextDecoder`. Returns `NO_DECODER` unless:
 * - the code page has a name that browsers may know,
 * - the `TextDecoder` rejects every byte that has a placeholder in `units`, and
 * - it decodes every other byte to the same character as `units`.
 */
function probePageDecoder({ name, units, hasPlaceholders }: ByteMap): RuntimeDecoder {
  if (!/^(windows-125|iso-8859|koi8|cp866|macintosh)/.test(name)) return NO_DECODER;
  const isPlaceholder = (byte: number): boolean =>
    hasPlaceholders && units[byte] === PLACEHOLDER_UNIT;
  const decodableBytes = [...units.keys()].filter((byte) => !isPlaceholder(byte));
  const text = String.fromCharCode(...decodableBytes.map((byte) => units[byte]));
  const decode = probeDecoder(name, decodableBytes, text, hasPlaceholders);
  const acceptsPlaceholderByte = units.some(
    (_, byte) => isPlaceholder(byte) && decode(Uint8Array.of(byte)) !== undefined,
  );
  return acceptsPlaceholderByte ? NO_DECODER : decode;
}

/**
 * Returns a `TextEncoder` if its `encodeInto` writes only inside the given subarray and reports how
 * much it has read. Otherwise returns `false`. Throws if the class or the method is missing.
 */
function probeEncoder(): TextEncoder | false {
  const encoder = new TextEncoder();
  const bytes = new Uint8Array(5);
  const { read } = encoder.encodeInto('aéb', bytes.subarray(1, 4));
  return read === 2 && bytes.join() === '0,97,195,169,0' && encoder;
}

function getUtf8Encoder(): TextEncoder | false {
  utf8Encoder ??= undefinedIfThrows(probeEncoder) ?? false;
  return utf8Encoder;
}

/**
 * Returns `true` if the JS String Builtins should decode this range of bytes. They decode every
 * short range. They decode a long range only if it has a character above U+00FF near its start,
 * because `TextDecoder` is faster for Latin-1 text. In Firefox, they never decode a long range.
 */
export function suitsStringBuiltins(
  { units }: ByteMap,
  bytes: Uint8Array,
  start: number,
  end: number,
): boolean {
  if (end - start <= MAX_SHORT_BUILTINS_BYTES) return true;
  if (IS_FIREFOX) return false;
  const sampleEnd = start + Math.min(16 + ((end - start) >> 7), MAX_SAMPLE_BYTES);
  for (let at = start; at < sampleEnd; at++) if (units[bytes[at]] > 0xff) return true;
  return false;
}

export function allocate(length: number): Uint8Array {
  bufferClass ??= globalThis.Buffer ?? false;
  return bufferClass ? bufferClass.allocUnsafe(length) : new Uint8Array(length);
}

export function allocateUnshared(length: number): Uint8Array {
  bufferClass ??= globalThis.Buffer ?? false;
  return bufferClass ? bufferClass.alloc(length) : new Uint8Array(length);
}

export function readLatin1(bytes: Uint8Array, length: number): string {
  const units = bytes.subarray(0, length);
  latin1Decoder ??= probeDecoder('latin1', [0, 0x7f, 0xc3, 0xa9, 0xff], '\0\x7f\xc3\xa9\xff');
  // On the web, the label `latin1` selects windows-1252. Wherever that code page differs from
  // Latin-1, it gives a character above U+00FF. So a result without such characters is correct.
  const text = latin1Decoder(units);
  return text?.length === length && !/[\u0100-\uffff]/.test(text)
    ? text
    : stringFromCodeUnits(units);
}

export function readUtf16(bytes: Uint8Array, length: number): string {
  utf16Decoder ??= probeDecoder(
    'utf-16le',
    [0xff, 0xfe, 0x4f, 4, 0x3d, 0xd8, 0, 0xde],
    '\ufeffя😀',
  );
  const text = utf16Decoder(bytes.subarray(0, 2 * length));
  // `TextDecoder` replaces a lone surrogate with U+FFFD, but this function must keep it.
  if (text !== undefined && !text.includes('\ufffd')) return text;
  return stringFromCodeUnits(
    new Uint16Array(length).map((_, at) => bytes[2 * at] | (bytes[2 * at + 1] << 8)),
  );
}

/**
 * Decodes a code page with the runtime's `TextDecoder`, which is faster than running a kernel and
 * then creating a string. Returns `undefined` if there is no usable decoder, or if it fails.
 */
export function decodeNatively(map: ByteMap, bytes: Uint8Array): string | undefined {
  map.runtimeDecoder ??= probePageDecoder(map);
  return map.runtimeDecoder(bytes);
}

/**
 * Copies `text` into `bytes`, which must have the same length. Returns `false` if the text is not
 * ASCII, or if there is no usable `TextEncoder`. The version in node.ts can copy Latin-1 too.
 */
export function writeIfAllBelow(_limit: number, text: string, bytes: Uint8Array): boolean {
  const encoder = getUtf8Encoder();
  // A non-ASCII character needs more UTF-8 bytes than code units, so only ASCII text fits `bytes`.
  return encoder && undefinedIfThrows(() => encoder.encodeInto(text, bytes).read) === text.length;
}

/** Browsers have no native function that copies a string into bytes as UTF-16. */
export const writeUtf16: undefined = undefined;

/**
 * Returns a UTF-8 decoder that rejects malformed input, or `NO_DECODER`. A polyfill may ignore the
 * `TextDecoder` option `fatal`, so the decoder is also tested on three malformed inputs.
 */
function probeUtf8Decoder(): RuntimeDecoder {
  const text = '\ufeffé😀';
  const decode = probeDecoder('utf-8', encodeUtf8(text) ?? [], text, true);
  // These are a truncated sequence, an overlong sequence and an encoded surrogate.
  const malformed = [[0xe9], [0xc0, 0x80], [0xed, 0xa0, 0x80]];
  return malformed.some((bytes) => decode(Uint8Array.from(bytes)) !== undefined)
    ? NO_DECODER
    : decode;
}

export function decodeUtf8(bytes: Uint8Array): string | undefined {
  utf8Decoder ??= probeUtf8Decoder();
  // Chromium returns '' if the text is too long for a string, so treat any '' as a failure.
  return utf8Decoder(bytes) || undefined;
}

export function encodeUtf8(text: string): Uint8Array | undefined {
  const encoder = getUtf8Encoder();
  if (!encoder) return undefined;
  const encoded = encoder.encode(text);
  if (!globalThis.Buffer) return encoded;
  const bytes = allocate(encoded.length);
  bytes.set(encoded);
  return bytes;
}

export function isAscii(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at++) if (bytes[at] >= 0x80) return false;
  return true;
}

/**
 * Returns `true` for well-formed UTF-8. The result is `false` for empty input too, and whenever the
 * runtime has no usable decoder. So use this function only to choose a fast path.
 */
export function isWellFormedUtf8(bytes: Uint8Array): boolean {
  return decodeUtf8(bytes) !== undefined;
}
