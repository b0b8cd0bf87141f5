// The addresses and sizes, in bytes, of the regions in the memory that all kernels share. A kernel
// is an inner loop that converts or scans one block of data. The AssemblyScript code imports this
// file too.
//
// The memory never grows, and a region uses no physical memory until it is first touched. Only the
// lookup maps of code pages and the tables of SIMD swizzle patterns keep their contents between
// calls. All other regions are scratch space, which each call fills from its own arguments.

/**
 * The number of spare bytes after a buffer. The conversion loops work on whole SIMD vectors, so
 * they read and write a little past the end of their data.
 */
const PADDING = 0x4c0;

/**
 * The most bytes that are decoded as one block. Node stores a string of about a million code units
 * or more outside the JavaScript heap, and creates such a string several times faster. A full block
 * is just long enough to get that speed.
 */
export const DECODE_BLOCK_BYTES = 0x10_0000;
/** The most bytes that one call of `transcodeRun` converts. */
export const TRANSCODE_BLOCK_BYTES = 0x1_0000;

/** The address of the input buffer. */
export const INPUT = 0;
/** The address of the output buffer, which has room for two bytes per input byte. */
export const OUTPUT = INPUT + DECODE_BLOCK_BYTES + PADDING;
/**
 * The end of the output buffer. A runtime without WebAssembly needs no memory past this address.
 */
export const OUTPUT_END = OUTPUT + 2 * DECODE_BLOCK_BYTES + PADDING;

/**
 * The most code units that `transcodeRun` can take over from an earlier call that left them
 * unwritten. Space for them is reserved directly before the `UNITS` buffer.
 */
export const MAX_PENDING_UNITS = 256;
/** The address of the buffer that stores the text being transcoded, as UTF-16 code units. */
export const UNITS = OUTPUT_END + 2 * MAX_PENDING_UNITS;
/** The address where `utf8ToUnits` stores its second result: the number of bytes that it read. */
export const BYTES_READ = UNITS + 2 * TRANSCODE_BLOCK_BYTES + PADDING;

/**
 * The size in bytes of a table of 256 patterns for the SIMD `swizzle` instruction. Each pattern
 * moves the wanted bytes of a vector to the front of the vector. See `storePacked` in
 * assembly/lanes.ts.
 */
const SWIZZLE_TABLE_SIZE = 4096;
/**
 * The address of the SIMD swizzle patterns with which `utf8ToUnits` drops unwanted code units from
 * a vector.
 */
export const UNIT_SWIZZLES = BYTES_READ + 64;
/**
 * The address of the SIMD swizzle patterns that remove the unused bytes from a vector of UTF-8
 * sequences, where each sequence has one or two bytes.
 */
export const TWO_BYTE_SWIZZLES = UNIT_SWIZZLES + SWIZZLE_TABLE_SIZE;
/**
 * The address of the SIMD swizzle patterns that remove the unused bytes from a vector of UTF-8
 * sequences, where each sequence has one to three bytes.
 */
export const THREE_BYTE_SWIZZLES = TWO_BYTE_SWIZZLES + SWIZZLE_TABLE_SIZE;

/** The address of the first decoding map. Such a map has one UTF-16 code unit for each byte. */
export const DECODING_MAPS = THREE_BYTE_SWIZZLES + SWIZZLE_TABLE_SIZE;
export const DECODING_MAP_SIZE = 512;
export const DECODING_MAP_COUNT = 384;

/**
 * The address of the UTF-8 pair map, which gives the UTF-8 for each of the 65,536 pairs of bytes in
 * a code page. There is room for only one such map. assembly/page-to-utf8.ts describes its entries.
 */
export const UTF8_PAIR_MAP = DECODING_MAPS + DECODING_MAP_COUNT * DECODING_MAP_SIZE;
export const UTF8_PAIR_MAP_SIZE = 0x8_0000;

/**
 * The address of the first pair map. A pair map has two UTF-16 code units for each of the 65,536
 * pairs of bytes, so that one lookup decodes two bytes.
 */
export const PAIR_MAPS = UTF8_PAIR_MAP + UTF8_PAIR_MAP_SIZE;
export const PAIR_MAP_SIZE = 0x4_0000;
export const PAIR_MAP_COUNT = 16;

// An encoding map is the lookup table for encoding to one code page. It starts with two range
// records. Each record describes a series of consecutive code units that encode to consecutive
// bytes. Each field of a record is a SIMD vector with the same value in all lanes.

/**
 * The offset of the `first` field in a range record. The field is the first code unit of a range
 * that encodes to consecutive bytes, such as U+0410 for the Russian alphabet in windows-1251.
 */
export const RANGE_FIRST = 0;
/** The offset of the `length` field in a range record: how many code units the range has. */
export const RANGE_LENGTH = 16;
/**
 * The offset of the `delta` field in a range record. Adding `delta` to a code unit in the range
 * gives its byte (modulo 256).
 */
export const RANGE_DELTA = 32;
export const RANGE_RECORD_SIZE = 48;
/**
 * The offset in an encoding map where the header ends and the entries start. There is one 16-bit
 * entry for each of the 65,536 UTF-16 code units.
 */
export const ENTRIES_OFFSET = 2 * RANGE_RECORD_SIZE;

/** The address of the first encoding map. Such a map gives the byte for each UTF-16 code unit. */
export const ENCODING_MAPS = PAIR_MAPS + PAIR_MAP_COUNT * PAIR_MAP_SIZE;
export const ENCODING_MAP_SIZE = 0x2_0080;
export const ENCODING_MAP_COUNT = 48;

/** The size of the whole memory, in WebAssembly memory pages of 64 KiB. */
export const MEMORY_PAGES = ((ENCODING_MAPS + ENCODING_MAP_COUNT * ENCODING_MAP_SIZE) >> 16) + 1;
