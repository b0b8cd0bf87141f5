import type { Table } from '../contract/types';
import { PLACEHOLDER_UNIT } from './entries';

/**
 * Decodes bytes with the runtime's `TextDecoder`. Returns `undefined` if there is no usable
 * `TextDecoder`, or if it rejects the input. It may reject an unassigned byte, malformed input, or
 * a view of shared or resizable memory.
 */
export type RuntimeDecoder = (bytes: Uint8Array) => string | undefined;

/** The map from bytes to UTF-16 code units that is used to decode a code page. */
export class ByteMap {
  /**
   * The UTF-16 code unit for each byte. The entry is `PLACEHOLDER_UNIT` if the byte is unassigned,
   * or if its character is above U+FFFF and so needs two code units.
   */
  readonly units = new Uint16Array(256);
  /**
   * Whether any byte is unassigned or has a character above U+FFFF. Such a byte first decodes to
   * `PLACEHOLDER_UNIT` (U+FFFD), which the caller must then replace.
   */
  readonly hasPlaceholders: boolean;
  /** Whether any byte decodes to a character above U+FFFF. */
  readonly hasAstral: boolean;
  /**
   * Every byte below this number decodes to the code point with the same value. The number is at
   * least 128 if the code page includes all of ASCII, and 256 for Latin-1.
   */
  readonly identityLength: number;
  /**
   * The runtime's decoder for this code page, which `platform/portable.ts` sets on first use. It is
   * cached in this object because a lookup in a separate map would slow down short inputs.
   */
  runtimeDecoder: RuntimeDecoder | undefined = undefined;

  constructor(
    readonly name: string,
    table: Table,
  ) {
    table.forEach((codePoint, byte) => {
      this.units[byte] = codePoint === null || codePoint > 0xffff ? PLACEHOLDER_UNIT : codePoint;
    });
    this.hasAstral = table.some((codePoint) => (codePoint as number) > 0xffff);
    this.hasPlaceholders = this.hasAstral || table.includes(null);
    // The extra `null` makes the result 256 if every byte equals its code point.
    this.identityLength = [...table, null].findIndex((codePoint, byte) => codePoint !== byte);
  }
}
