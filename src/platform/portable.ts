// The exports of node.ts for browsers and other engines. Every global beyond the language is
// optional, and may be a polyfill that does half the job, so each is probed before it is trusted.
import type { ByteMap, HostDecoder } from '../page/byte-map';
import { GAP } from '../page/entries';

/** How many units become arguments of one call. */
const ARGUMENTS_PER_CALL = 8192;

const REFUSE: HostDecoder = () => undefined;

/** Looking for a global that is missing takes as long as encoding a line, so it is done once. */
let hostBuffer: typeof Buffer | false | undefined;
let latin1Decoder: HostDecoder | undefined;
let utf16Decoder: HostDecoder | undefined;
let utf8Decoder: HostDecoder | undefined;
let utf8Encoder: TextEncoder | false | undefined;

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function fromUnits(units: Uint8Array | Uint16Array): string {
  let text = '';
  for (let at = 0; at < units.length; at += ARGUMENTS_PER_CALL) {
    text += Reflect.apply(String.fromCharCode, null, units.subarray(at, at + ARGUMENTS_PER_CALL));
  }
  return text;
}

/** The host's decoder, if it reads the sample as the text, from the middle of a buffer. */
function probeDecoder(
  label: string,
  sample: Iterable<number>,
  text: string,
  fatal = false,
): HostDecoder {
  // `ignoreBOM` keeps a byte-order mark. For Latin-1, it makes Node 20 drop a leading ÿ.
  const decoder = attempt(
    () => new TextDecoder(label, { fatal, ignoreBOM: label.startsWith('utf-') }),
  );
  const decode: HostDecoder = (bytes) => {
    try {
      return decoder?.decode(bytes);
    } catch {
      return undefined;
    }
  };
  return decode(Uint8Array.of(0, 0, ...sample, 0, 0).subarray(2, -2)) === text ? decode : REFUSE;
}

/** A decoder is trusted only if it is a single-byte one that reads each byte as the map does, and refuses its gaps. */
function probePageDecoder({ name, units, hasGaps }: ByteMap): HostDecoder {
  if (!/^(windows-125|iso-8859|koi8|cp866|macintosh)/.test(name)) return REFUSE;
  const isGap = (byte: number): boolean => hasGaps && units[byte] === GAP;
  const assigned = [...units.keys()].filter((byte) => !isGap(byte));
  const text = String.fromCharCode(...assigned.map((byte) => units[byte]));
  const decode = probeDecoder(name, assigned, text, hasGaps);
  const readsGap = units.some(
    (_, byte) => isGap(byte) && decode(Uint8Array.of(byte)) !== undefined,
  );
  return readsGap ? REFUSE : decode;
}

function probeEncoder(): TextEncoder | false {
  const encoder = new TextEncoder();
  const bytes = new Uint8Array(5);
  const { read } = encoder.encodeInto('aéb', bytes.subarray(1, 4));
  return read === 2 && bytes.join() === '0,97,195,169,0' && encoder;
}

function hostEncoder(): TextEncoder | false {
  utf8Encoder ??= attempt(probeEncoder) ?? false;
  return utf8Encoder;
}

export function allocate(length: number): Uint8Array {
  hostBuffer ??= globalThis.Buffer ?? false;
  return hostBuffer ? hostBuffer.allocUnsafe(length) : new Uint8Array(length);
}

export function allocateUnshared(length: number): Uint8Array {
  hostBuffer ??= globalThis.Buffer ?? false;
  return hostBuffer ? hostBuffer.alloc(length) : new Uint8Array(length);
}

export function readLatin1(bytes: Uint8Array, length: number): string {
  const units = bytes.subarray(0, length);
  latin1Decoder ??= probeDecoder('latin1', [0, 0x7f, 0xc3, 0xa9, 0xff], '\0\x7f\xc3\xa9\xff');
  // The web has no Latin-1 decoder, but windows-1252 differs from it only by leaving its range.
  const text = latin1Decoder(units);
  return text?.length === length && !/[\u0100-\uffff]/.test(text) ? text : fromUnits(units);
}

export function readUtf16(bytes: Uint8Array, length: number): string {
  utf16Decoder ??= probeDecoder(
    'utf-16le',
    [0xff, 0xfe, 0x4f, 4, 0x3d, 0xd8, 0, 0xde],
    '\ufeffя😀',
  );
  const text = utf16Decoder(bytes.subarray(0, 2 * length));
  // The host has put U+FFFD for any lone surrogate.
  if (text !== undefined && !text.includes('\ufffd')) return text;
  return fromUnits(
    new Uint16Array(length).map((_, at) => bytes[2 * at] | (bytes[2 * at + 1] << 8)),
  );
}

/** A browser builds a string faster from its own pages than from any units we can hand it. */
export function decodeNatively(map: ByteMap, bytes: Uint8Array): string | undefined {
  map.hostDecoder ??= probePageDecoder(map);
  return map.hostDecoder(bytes);
}

export function writeBelow(_limit: number, text: string, bytes: Uint8Array): boolean {
  const encoder = hostEncoder();
  // With one byte of room for each unit, only ASCII is read to the end.
  return encoder && attempt(() => encoder.encodeInto(text, bytes).read) === text.length;
}

/** With no bulk copy out of a string, one loop over its characters is the fastest encoder. */
export const writeUtf16: undefined = undefined;

/** A polyfill may ignore `fatal`, so the decoder must also prove that it refuses malformed input. */
function probeUtf8Decoder(): HostDecoder {
  const text = '\ufeffé😀';
  const decode = probeDecoder('utf-8', encodeUtf8(text) ?? [], text, true);
  const malformed = [[0xe9], [0xc0, 0x80], [0xed, 0xa0, 0x80]];
  return malformed.some((bytes) => decode(Uint8Array.from(bytes)) !== undefined) ? REFUSE : decode;
}

export function decodeUtf8(bytes: Uint8Array): string | undefined {
  utf8Decoder ??= probeUtf8Decoder();
  // Chromium returns an empty string for a result that is too long.
  return utf8Decoder(bytes) || undefined;
}

export function encodeUtf8(text: string): Uint8Array | undefined {
  const encoder = hostEncoder();
  return encoder ? encoder.encode(text) : undefined;
}

export function isAscii(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at++) if (bytes[at] >= 0x80) return false;
  return true;
}

/** It returns `false` where the host has no decoder, so use it only to choose a fast path. */
export function isWellFormedUtf8(bytes: Uint8Array): boolean {
  return decodeUtf8(bytes) !== undefined;
}
