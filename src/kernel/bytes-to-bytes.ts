// Converts bytes from one encoding to another with WebAssembly. Usually, one kernel decodes the
// source bytes to UTF-16 code units in the workspace's `UNITS` buffer, and another kernel encodes
// those code units. A string is created only for text that is decoded but not encoded here, such as
// an unmappable character and the text after it.
import { readUtf16 } from '#platform';
import type { ByteMap } from '../page/byte-map';
import { FIRST_COMBINING_MARK } from '../page/entries';
import type { Page } from '../page/page';
import type { ByteQueue } from './byte-queue';
import {
  decodingMapAddress,
  MIN_PAIR_MAP_INPUT_BYTES,
  PAIR_MAP_THRESHOLD_BYTES,
  pairMapAddress,
} from './decoding-maps';
import { encodeUnitsInJavaScript } from './javascript';
import * as layout from './layout';
import { INPUT, MAX_PENDING_UNITS, OUTPUT, TRANSCODE_BLOCK_BYTES, UNITS } from './layout';
import { MapCache } from './map-cache';
import { UNICODE_MODULE } from './modules.generated';
import { encoderModule, encodingMapAddress } from './text-to-bytes';
import { lazyModule, outputView, type Wasm, workspace } from './workspace';

/** The exports of assembly/unicode.ts, which documents them. A boolean is passed as 0 or 1. */
interface UnicodeModule {
  utf8ToUnits(from: number, length: number): number;
  utf16ToUnits(from: number, length: number, isBigEndian: number): number;
  unitsToUtf8(from: number, to: number, length: number): number;
  unitsToUtf16(from: number, to: number, length: number, isBigEndian: number): number;
  buildUtf8PairMap(map: number, scratch: number): void;
  pageToUtf8(from: number, to: number, length: number): number;
}

export type UnicodeForm = 'utf-8' | 'utf-16le' | 'utf-16be';

/** An encoding that the kernels can read and write. */
export type KernelEncoding = Page | UnicodeForm;

export interface TranscodeOutput {
  /** The output encoding. If it is `undefined`, `transcodeRun` only decodes, and returns text. */
  readonly target: KernelEncoding | undefined;
  readonly queue: ByteQueue;
  /** The fill byte, or the constant `NO_FILL` (-1) to stop at the first unmappable character. */
  readonly fill: number;
  /**
   * When `transcodeRun` encodes to a code page, it may stop before the end of the whole input. It
   * then holds back at least this many of the last encoded code units, and returns them as text.
   * Their bytes may depend on the text that follows. For example, `e` and a combining accent may
   * have to be encoded together as `é`.
   */
  readonly heldBackUnits: number;
}

/** The result of `transcodeRun`, and of the JavaScript decoders that are used in its place. */
export interface RunResult {
  /** The number of source bytes that were read. */
  readonly read: number;
  /** Whether the `pendingText` argument of `transcodeRun` was written to the output. */
  readonly hasWritten: boolean;
  /** The text that was read but not written. The caller must write it. */
  readonly text: string;
}

const unicodeModule = /* @__PURE__ */ lazyModule<UnicodeModule>(UNICODE_MODULE);

interface UnicodeKernel {
  /** Decodes `length` bytes of the input buffer to `UNITS`. Returns the number of code units. */
  decode(length: number): number;
  /** Returns how many bytes the last call of `decode` read. `unitCount` is what it returned. */
  bytesRead(unitCount: number): number;
  /** Encodes `unitCount` code units of `UNITS` to the output buffer. Returns the byte count. */
  encode(unitCount: number): number;
}

function utf16Kernel(isBigEndian: number): UnicodeKernel {
  return {
    decode: (length) => unicodeModule().utf16ToUnits(INPUT, length >> 1, isBigEndian),
    bytesRead: (unitCount) => 2 * unitCount,
    encode: (unitCount) => unicodeModule().unitsToUtf16(UNITS, OUTPUT, unitCount, isBigEndian),
  };
}

const UNICODE_KERNELS: Record<UnicodeForm, UnicodeKernel> = {
  'utf-8': {
    decode: (length) => unicodeModule().utf8ToUnits(INPUT, length),
    bytesRead: () => workspace().view.getInt32(layout.BYTES_READ, true),
    encode: (unitCount) => unicodeModule().unitsToUtf8(UNITS, OUTPUT, unitCount),
  },
  'utf-16le': /* @__PURE__ */ utf16Kernel(0),
  'utf-16be': /* @__PURE__ */ utf16Kernel(1),
};

const utf8PairMaps = /* @__PURE__ */ new MapCache<ByteMap>(
  [layout.UTF8_PAIR_MAP, layout.UTF8_PAIR_MAP_SIZE, 1],
  PAIR_MAP_THRESHOLD_BYTES,
  (map) => unicodeModule().buildUtf8PairMap(decodingMapAddress(map), OUTPUT),
);

/**
 * Returns `true` if `transcodeRun` can decode `source`. WebAssembly must be available. A code page
 * must also have no character above U+FFFF, because the kernel writes one code unit for each byte.
 */
export function canTranscode(source: KernelEncoding | undefined): source is KernelEncoding {
  const isReadable = typeof source === 'object' ? !source.forward.hasAstral : !!source;
  return isReadable && workspace().wasm !== undefined;
}

/** Decodes the input buffer to `UNITS`, up to the first error. Returns the number of code units. */
function decodeToUnits(source: KernelEncoding, length: number): number {
  if (typeof source === 'string') return UNICODE_KERNELS[source].decode(length);
  const map = source.forward;
  const pairMap = pairMapAddress(map, length);
  const { decoder } = workspace().wasm as Wasm;
  return decoder.pageToUnits(
    decodingMapAddress(map),
    pairMap,
    INPUT,
    UNITS,
    length,
    +map.hasPlaceholders,
  );
}

/**
 * Converts the input buffer from a code page directly to UTF-8, and appends the result to `queue`.
 * Returns the number of bytes read, which is `length` rounded down to a multiple of 8.
 *
 * Returns 0 and appends nothing in three cases:
 * - The input is too short.
 * - The lookup table for this conversion (see `utf8PairMaps`) is not built yet.
 * - The input has an unassigned byte.
 */
function tryDirectToUtf8({ forward }: Page, length: number, queue: ByteQueue): number {
  const read = length & ~7;
  if (read < MIN_PAIR_MAP_INPUT_BYTES || !utf8PairMaps.addressOf(forward, read)) return 0;
  const written = unicodeModule().pageToUtf8(INPUT, OUTPUT, read);
  queue.append(outputView(written));
  return written && read;
}

/**
 * Encodes `pendingText`, followed by `unitCount` code units from `UNITS`, and appends the bytes to
 * `output.queue`. Returns the number of code units written, including the units of `pendingText`.
 *
 * Encoding may stop at an unmappable character, and may leave the last code units unwritten (see
 * `heldBackUnits`). If it would stop inside `pendingText`, this function writes nothing.
 */
function encodeToPage(
  page: Page,
  output: TranscodeOutput,
  pendingText: string,
  unitCount: number,
  isLast: boolean,
): number {
  const { view } = workspace();
  // Put `pendingText` directly before the `UNITS` buffer, so that one call encodes both.
  const from = UNITS - 2 * pendingText.length;
  for (let at = 0; at < pendingText.length; at++)
    view.setUint16(from + 2 * at, pendingText.charCodeAt(at), true);
  const length = pendingText.length + unitCount;
  const map = encodingMapAddress(page, length);
  let written = map
    ? encoderModule().unitsToPage(map, from, OUTPUT, length, output.fill)
    : encodeUnitsInJavaScript(page.reverse, view, from, length);
  if (written < length || !isLast) {
    written -= output.heldBackUnits;
    // Do not stop between a letter and its combining marks. To keep the test simple, every code
    // unit from U+0300 up is treated as a possible combining mark.
    while (written > 0 && view.getUint16(from + 2 * written, true) >= FIRST_COMBINING_MARK)
      written--;
  }
  if (written < pendingText.length) return 0;
  output.queue.append(outputView(written));
  return written;
}

/**
 * Transcodes at most `TRANSCODE_BLOCK_BYTES` of `bytes`, and stops before any malformed sequence or
 * unassigned byte. Some text may be decoded but not written, such as an unmappable character and
 * everything after it. That text is returned, and the caller must write it.
 *
 * @param source The encoding of `bytes`. `canTranscode(source)` must be true.
 * @param pendingText Text from earlier input that must be written first. It must be empty if
 *   `output.target` is UTF-8 or UTF-16.
 * @param isLast Whether the whole input ends with `bytes`.
 */
export function transcodeRun(
  source: KernelEncoding,
  bytes: Uint8Array,
  output: TranscodeOutput,
  pendingText: string,
  isLast: boolean,
): RunResult {
  const { input, view } = workspace();
  const { target, queue } = output;
  const length = Math.min(bytes.length, TRANSCODE_BLOCK_BYTES);
  input.set(length < bytes.length ? bytes.subarray(0, length) : bytes);
  const isPage = typeof source === 'object';
  const readDirectly = isPage && target === 'utf-8' ? tryDirectToUtf8(source, length, queue) : 0;
  if (readDirectly) return { read: readDirectly, hasWritten: true, text: '' };

  const unitCount = decodeToUnits(source, length);
  const read = isPage ? unitCount : UNICODE_KERNELS[source].bytesRead(unitCount);
  if (typeof target === 'string') {
    // The bytes have just been validated, so they can be copied if the encodings are the same.
    queue.append(
      source === target
        ? input.subarray(0, read)
        : outputView(UNICODE_KERNELS[target].encode(unitCount)),
    );
    return { read, hasWritten: true, text: '' };
  }
  const written =
    !target || pendingText.length > MAX_PENDING_UNITS
      ? 0
      : encodeToPage(target, output, pendingText, unitCount, isLast);
  // Find the index in `UNITS` of the first unwritten code unit. A nonzero `written` includes the
  // length of `pendingText`, which is not in `UNITS`, so subtract that length.
  const firstUnwritten = written && written - pendingText.length;
  const unwritten = unitCount - firstUnwritten;
  const text = unwritten
    ? readUtf16(new Uint8Array(view.buffer, UNITS + 2 * firstUnwritten), unwritten)
    : '';
  return { read, hasWritten: written > 0, text };
}
