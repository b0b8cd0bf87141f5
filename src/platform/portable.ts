// The same exports as node.ts, for browsers and other runtimes. node.ts documents what they do.
//
// `Buffer`, `TextDecoder` and `TextEncoder` may be missing here. A `TextDecoder` or `TextEncoder`
// may also be an incomplete polyfill, so each is probed (tested on a sample) before it is used.
import type { ByteMap, RuntimeDecoder } from '../page/byte-map';
import { PLACEHOLDER_UNIT } from '../page/entries';

export const MAX_SHORT_STRING_UNITS = 128;
export const MAX_SHORT_RANGE_UNITS = 40;
/** Up to this many bytes, the JS String Builtins are the best choice in every engine. */
const MAX_SHORT_BUILTINS_BYTES = 256;
/**
 * Firefox, the only engine with `InternalError`, creates a long string with the builtins at half
 * the speed of `TextDecoder`. If this test mistakes the engine, decoding is only slower.
 */
const IS_FIREFOX = 'InternalError' in globalThis;
/** `suitsStringBuiltins` samples 16 bytes and a 128th of the input, up to this many bytes. */
const MAX_SAMPLE_BYTES = 512;

/**
 * The most code units to pass to `String.fromCharCode` in one call, because JavaScript engines
 * limit the number of arguments.
 */
const ARGUMENTS_PER_CALL = 8192;

/**
 * Used instead of a `TextDecoder` that is missing or unusable. It returns `undefined` for all
 * input, which tells the caller to decode in another way.
 */
const NO_DECODER: RuntimeDecoder = () => undefined;

// These variables cache the runtime's `Buffer`, decoders and encoder on first use. `false` means
// missing or unusable. `Buffer` is cached because looking up a global that does not exist is slow:
// it takes as long as encoding a line of text.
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

/**
 * Creates a `TextDecoder` for the encoding `label`, and tests that it decodes the bytes
 * `sample` to `text`. If it does, returns a function that decodes with it. Otherwise
 * returns `NO_DECODER`.
 *
 * If `fatal` is `true`, the decoder is asked to reject invalid input instead of replacing
 * it.
 */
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
  // `decode` runs for every input. It has its own try/catch, because using `undefinedIfThrows`
  // would allocate a closure on each call.
  const decode: RuntimeDecoder = (bytes) => {
    try {
      return decoder?.decode(bytes);
    } catch {
      return undefined;
    }
  };
  // The sample is put in the middle of a larger buffer, to detect a polyfill that ignores the
  // offset or the length of a view.
  return decode(Uint8Array.of(0, 0, ...sample, 0, 0).subarray(2, -2)) === text
    ? decode
    : NO_DECODER;
}

/**
 * Returns the runtime's decoder for a code page if all of these are true, and else `NO_DECODER`:
 * - The name of the code page looks like the name of one of the web's single-byte encodings.
 * - The decoder rejects every byte that is unassigned or whose character is above U+FFFF.
 * - The decoder gives the same code unit as `units` for every other byte.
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
 * Returns a `TextEncoder` if its `encodeInto` stays inside the given view and reports how much it
 * has read. Otherwise it returns `false`, or throws if the class or the method is missing.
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
 * A long input suits the builtins only if a sample of it has a character above U+00FF.
 * `TextDecoder` is faster for text that the engine can store with one byte per character.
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
  // `TextDecoder` replaces a lone surrogate with U+FFFD, but this function must keep it. So a
  // result that contains U+FFFD is discarded.
  if (text !== undefined && !text.includes('\ufffd')) return text;
  return stringFromCodeUnits(
    new Uint16Array(length).map((_, at) => bytes[2 * at] | (bytes[2 * at + 1] << 8)),
  );
}

/**
 * Decodes with the runtime's `TextDecoder` for the code page, if there is a usable one. In a
 * browser, that is faster than decoding to code units in WebAssembly or JavaScript, and then making
 * a string of them.
 */
export function decodeNatively(map: ByteMap, bytes: Uint8Array): string | undefined {
  map.runtimeDecoder ??= probePageDecoder(map);
  return map.runtimeDecoder(bytes);
}

/**
 * Copies `text` into `bytes`, which must have the same length. Returns `false` if the text is not
 * ASCII, or if there is no usable `TextEncoder`. Only the version in node.ts uses `_limit`.
 */
export function writeIfAllBelow(_limit: number, text: string, bytes: Uint8Array): boolean {
  const encoder = getUtf8Encoder();
  // A non-ASCII character needs more UTF-8 bytes than it has code units. So if `bytes` has one byte
  // for each code unit, `encodeInto` reads the whole text only if the text is ASCII.
  return encoder && undefinedIfThrows(() => encoder.encodeInto(text, bytes).read) === text.length;
}

/** Browsers have no such call. kernel/strings.ts uses the JS String Builtins instead. */
export const writeUtf16: undefined = undefined;

/**
 * Returns the runtime's UTF-8 decoder if it decodes a sample correctly, and else `NO_DECODER`. A
 * polyfill may ignore the `fatal` option, so the decoder must also reject three malformed samples.
 */
function probeUtf8Decoder(): RuntimeDecoder {
  const text = '\ufeffé😀';
  const decode = probeDecoder('utf-8', encodeUtf8(text) ?? [], text, true);
  // The samples are a truncated sequence, an overlong sequence and an encoded surrogate.
  const malformed = [[0xe9], [0xc0, 0x80], [0xed, 0xa0, 0x80]];
  return malformed.some((bytes) => decode(Uint8Array.from(bytes)) !== undefined)
    ? NO_DECODER
    : decode;
}

export function decodeUtf8(bytes: Uint8Array): string | undefined {
  utf8Decoder ??= probeUtf8Decoder();
  // Chromium returns an empty string if the result is too long, so that counts as a failure.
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
 * Returns `true` if `bytes` is known to be well-formed UTF-8. The result is always `false` if the
 * input is empty, or if the runtime has no usable decoder. So `false` does not prove that the input
 * is malformed. Use this function only to choose a fast path.
 */
export function isWellFormedUtf8(bytes: Uint8Array): boolean {
  return decodeUtf8(bytes) !== undefined;
}
