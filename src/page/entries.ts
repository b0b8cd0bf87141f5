// Special values in the lookup maps of a code page. The WebAssembly kernels use them too.

/**
 * A decoding kernel writes this for a byte that is unassigned, or whose character is above U+FFFF.
 * It cannot be confused with real text, because U+FFFD in a table always means "unassigned".
 */
export const PLACEHOLDER_UNIT = 0xfffd;

/**
 * A code page's encoding map has one entry for each code unit. The entry is
 * `ENCODABLE_FLAG | byte`, or 0 if the code unit is unmappable. Without the flag, the byte 0 would
 * look unmappable.
 */
export const ENCODABLE_FLAG = 0x100;

/** Pass this value as the fill byte to make a kernel stop at the first unmappable character. */
export const NO_FILL = -1;

/** The lowest code point that is a combining mark. */
export const FIRST_COMBINING_MARK = 0x300;
