// Special values in the maps of a code page. The AssemblyScript code imports this file too.

/**
 * A decoding kernel writes this for a byte that is unassigned, or whose character is above U+FFFF.
 * It cannot be confused with real text, because U+FFFD in a table always means "unassigned".
 */
export const PLACEHOLDER_UNIT = 0xfffd;

/**
 * This bit is set in each mappable entry of a code page's map from code units to bytes. It
 * distinguishes the byte 0 (entry 0x100) from an unmappable code unit (entry 0).
 */
export const ENCODABLE_FLAG = 0x100;

/** Passed instead of a fill byte, this makes a kernel stop at the first unmappable character. */
export const NO_FILL = -1;

/** The lowest code point that is a combining mark. */
export const FIRST_COMBINING_MARK = 0x300;
