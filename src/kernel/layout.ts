// The regions of the workspace. A constant such as `INPUT` or `PAIR_MAPS` is the address of a
// region. Addresses, offsets and sizes are in bytes. The kernels in assembly/ import this file too.

/** The spare bytes after a buffer. SIMD kernels read and write a little past their data's end. */
const PADDING = 0x4c0;

/**
 * The most bytes that are decoded as one block. Node's string creation becomes several times faster
 * once a string reaches about a million code units. A full block gives a string just that long.
 */
export const DECODE_BLOCK_BYTES = 0x10_0000;
/** The most input bytes that are converted from one encoding to another as one block. */
export const TRANSCODE_BLOCK_BYTES = 0x1_0000;

export const INPUT = 0;
/** The address of the output buffer, which has room for two bytes per byte of input. */
export const OUTPUT = INPUT + DECODE_BLOCK_BYTES + PADDING;
/** The end of the output buffer. Without WebAssembly, the workspace ends here too. */
export const OUTPUT_END = OUTPUT + 2 * DECODE_BLOCK_BYTES + PADDING;

/**
 * Transcoding can leave the end of a block's text unencoded. That text is later placed directly
 * before `UNITS`, in a gap that has room for this many code units.
 */
export const MAX_PENDING_UNITS = 256;
/** The buffer for the text that is being transcoded, as UTF-16 code units. */
export const UNITS = OUTPUT_END + 2 * MAX_PENDING_UNITS;
/** The kernel that decodes UTF-8 stores here how many input bytes it has read. */
export const BYTES_READ = UNITS + 2 * TRANSCODE_BLOCK_BYTES + PADDING;

/** The kernel `unitsToPageWithReplacements` stores here the number of bytes that it has written. */
export const BYTES_WRITTEN = BYTES_READ + 4;
/** `unitsToPageWithReplacements` stores here how many characters it has dropped or replaced. */
export const LOSSES = BYTES_WRITTEN + 4;

// The replacement table tells WebAssembly which bytes to write for some unmappable code units. The
// table lies at the end of the input buffer. It has 256 records, and the low byte of a code unit
// selects the record. A record has these fields, in order:
// - The replacement (up to 12 bytes).
// - The unmappable code unit (2 bytes).
// - The replacement's length in bytes (1 byte).
// - The number to add to the count at `LOSSES` each time the replacement is written (1 byte).

export const REPLACEMENT_RECORD_SIZE = 16;
export const REPLACEMENT_UNIT = 12;
export const REPLACEMENT_LENGTH = 14;
export const REPLACEMENT_LOSSES = 15;
export const REPLACEMENT_TABLE_SIZE = 256 * REPLACEMENT_RECORD_SIZE;
export const REPLACEMENT_TABLE = INPUT + DECODE_BLOCK_BYTES - REPLACEMENT_TABLE_SIZE;

/**
 * The size of each of the next three tables, which have 256 patterns of 16 bytes each. A pattern
 * tells the SIMD instruction `swizzle` which bytes of a vector to keep and move to the front.
 */
const SWIZZLE_TABLE_SIZE = 4096;
/**
 * The UTF-8 decoder first computes one code unit per input byte, so a 3-byte character gets three.
 * These patterns discard the extra code units, and keep one for each character.
 */
export const UNIT_SWIZZLES = BYTES_READ + 64;
/**
 * The UTF-8 encoder gives each of 8 characters a 2-byte slot in a vector. An ASCII character uses
 * only 1 byte of its slot. These patterns remove the unused bytes.
 */
export const TWO_BYTE_SWIZZLES = UNIT_SWIZZLES + SWIZZLE_TABLE_SIZE;
/** Like `TWO_BYTE_SWIZZLES`, but for 4 characters that each use 1 to 3 bytes of a 4-byte slot. */
export const THREE_BYTE_SWIZZLES = TWO_BYTE_SWIZZLES + SWIZZLE_TABLE_SIZE;

/** A decoding map has the UTF-16 code unit for each byte of one code page. */
export const DECODING_MAPS = THREE_BYTE_SWIZZLES + SWIZZLE_TABLE_SIZE;
export const DECODING_MAP_SIZE = 512;
export const DECODING_MAP_COUNT = 384;

/** This map gives the UTF-8 for each pair of input bytes. Only one code page's map fits here. */
export const UTF8_PAIR_MAP = DECODING_MAPS + DECODING_MAP_COUNT * DECODING_MAP_SIZE;
export const UTF8_PAIR_MAP_SIZE = 0x8_0000;

/** A pair map has two code units for each of the 65,536 pairs of bytes. */
export const PAIR_MAPS = UTF8_PAIR_MAP + UTF8_PAIR_MAP_SIZE;
export const PAIR_MAP_SIZE = 0x4_0000;
export const PAIR_MAP_COUNT = 16;

// An encoding map gives the byte for each code unit in one code page. It starts with two range
// records. From `ENTRIES_OFFSET` on, it has a 16-bit entry for each code unit.
//
// A range record describes consecutive code units that encode to consecutive bytes, as U+0410 to
// U+044F do in windows-1251. Its fields, at the offsets below, are the first code unit, the number
// of code units, and a delta. Adding the delta to a code unit in the range gives its byte (modulo
// 256). Each field is a SIMD vector with the same value in every lane.

export const RANGE_FIRST = 0;
export const RANGE_LENGTH = 16;
export const RANGE_DELTA = 32;
export const RANGE_RECORD_SIZE = 48;
export const ENTRIES_OFFSET = 2 * RANGE_RECORD_SIZE;

export const ENCODING_MAPS = PAIR_MAPS + PAIR_MAP_COUNT * PAIR_MAP_SIZE;
export const ENCODING_MAP_SIZE = 0x2_0080;
export const ENCODING_MAP_COUNT = 48;

/** The size of the whole memory, in WebAssembly memory pages of 64 KiB. */
export const MEMORY_PAGES = ((ENCODING_MAPS + ENCODING_MAP_COUNT * ENCODING_MAP_SIZE) >> 16) + 1;
