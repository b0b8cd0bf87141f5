// Defines the layout of the memory that the low-level conversion and scanning loops share.
// Addresses and sizes are in bytes. The AssemblyScript code imports this file too.
//
// The memory has a fixed size. A region of it uses no physical memory until it is first
// accessed.
//
// Two kinds of region keep their contents between calls: the lookup tables of code pages,
// and the tables of patterns for the SIMD `swizzle` instruction. All other regions are
// temporary buffers, which each call fills again.

/**
 * The number of spare bytes after a buffer. The conversion loops work on whole SIMD vectors, so
 * they read and write a little past the end of their data.
 */
const PADDING = 0x4c0;

/**
 * The most bytes that are decoded as one block. Node creates a string several times faster
 * if it has about a million code units or more, because it then stores the string outside
 * the JavaScript heap. This size is just large enough for a full block to give such a
 * string.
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
 * `transcodeRun` can leave some decoded text unwritten, and receive it again as
 * `pendingText` in its next call. It copies that text into the memory directly before the
 * `UNITS` buffer. This is the size of that memory, in UTF-16 code units.
 */
export const MAX_PENDING_UNITS = 256;
/** The address of the buffer that stores the text being transcoded, as UTF-16 code units. */
export const UNITS = OUTPUT_END + 2 * MAX_PENDING_UNITS;
/** The address where `utf8ToUnits` stores its second result: the number of bytes that it read. */
export const BYTES_READ = UNITS + 2 * TRANSCODE_BLOCK_BYTES + PADDING;

/**
 * The addresses where `unitsToPageWithReplacements` stores two more results: the number of bytes
 * that it wrote, and the number of characters that it dropped or replaced.
 */
export const BYTES_WRITTEN = BYTES_READ + 4;
export const LOSSES = BYTES_WRITTEN + 4;

// The replacement table tells WebAssembly which bytes to write for some unmappable code units. It
// has 256 records, and the low byte of a code unit selects its record. A record starts with the
// replacement's bytes. The last four bytes of a record have the fields below.

export const REPLACEMENT_RECORD_SIZE = 16;
/** The offset of the code unit in a replacement record. The field has two bytes. */
export const REPLACEMENT_UNIT = 12;
/** The offset of the replacement's length in a replacement record. */
export const REPLACEMENT_LENGTH = 14;
/** The offset of the number of lost characters in a replacement record. */
export const REPLACEMENT_LOSSES = 15;
export const REPLACEMENT_TABLE_SIZE = 256 * REPLACEMENT_RECORD_SIZE;
/** The address of the replacement table. It is at the end of the input buffer. */
export const REPLACEMENT_TABLE = INPUT + DECODE_BLOCK_BYTES - REPLACEMENT_TABLE_SIZE;

/**
 * The size in bytes of a table of 256 patterns for the SIMD `swizzle` instruction. Each pattern
 * moves the wanted bytes of a vector to the front of the vector. See `storePacked` in
 * assembly/lanes.ts.
 */
const SWIZZLE_TABLE_SIZE = 4096;
/**
 * The address of a table of byte patterns for the SIMD `swizzle` instruction, which
 * rearranges the bytes of a vector. `utf8ToUnits` uses the patterns to remove unwanted code
 * units from a vector and close the gaps.
 */
export const UNIT_SWIZZLES = BYTES_READ + 64;
/**
 * The address of the SIMD swizzle patterns that remove the unused bytes from a vector of UTF-8
 * sequences, where each sequence has one or two bytes.
 */
export const TWO_BYTE_SWIZZLES = UNIT_SWIZZLES + SWIZZLE_TABLE_SIZE;
/**
 * The address of a table of patterns for the SIMD `swizzle` instruction, which reorders the
 * bytes of a vector. The UTF-8 encoder first computes three bytes for every character,
 * although some characters need only one or two. These patterns remove the unneeded bytes.
 */
export const THREE_BYTE_SWIZZLES = TWO_BYTE_SWIZZLES + SWIZZLE_TABLE_SIZE;

/**
 * The address in WebAssembly memory where the decoding maps start. A decoding map is a
 * lookup table for one code page. It gives the UTF-16 code unit for each byte value.
 */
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

// An encoding map is the lookup table for encoding text to one code page. Its header has
// two "range records". A range record describes consecutive code units that encode to
// consecutive bytes. For example, U+0410 to U+044F encode to the bytes C0 to FF in
// windows-1251.
//
// Each field of a record is a SIMD vector that has the field's value in every lane.

/**
 * The offset of the `first` field in a range record. The field is the first code unit of a range
 * that encodes to consecutive bytes, such as U+0410 for the Russian alphabet in windows-1251.
 */
export const RANGE_FIRST = 0;
/**
 * A range record describes consecutive code units that encode to consecutive bytes. This is
 * the byte offset of the record's `length` field, which holds the number of those code
 * units.
 */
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
