// Special values in the decoding and encoding maps of a code page, and related constants. The
// AssemblyScript code imports this file too.

/**
 * The decoding loops write this placeholder for a byte that is unassigned, or whose character is
 * above U+FFFF. It cannot be confused with a real character, because U+FFFD in a code page's table
 * always means "unassigned".
 */
export const PLACEHOLDER_UNIT = 0xfffd;

/**
 * A bit that is set in `Page.reverse` for every code unit that the code page can encode. It
 * distinguishes byte 0 (entry 0x100) from an unmappable character (entry 0).
 */
export const ENCODABLE_FLAG = 0x100;

/**
 * The encoding functions have a parameter `fill`: the byte to write for each unmappable character,
 * such as the byte for `?`. Passing `NO_FILL` instead makes them stop at the first unmappable
 * character.
 */
export const NO_FILL = -1;

/** The lowest code point that is a combining mark. */
export const FIRST_COMBINING_MARK = 0x300;
