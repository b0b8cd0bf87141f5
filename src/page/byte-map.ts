import type { Table } from '../contract/types';
import { PLACEHOLDER_UNIT } from './entries';

/**
 * Decodes with the runtime's `TextDecoder`. Returns `undefined` if there is no usable one, or if it
 * throws. It may throw for an unassigned byte, malformed input, or shared or resizable memory.
 */
export type RuntimeDecoder = (bytes: Uint8Array) => string | undefined;

/** The map from bytes to UTF-16 code units that is used to decode a code page. */
export class ByteMap {
  /** The UTF-16 code unit for each byte, or `PLACEHOLDER_UNIT`. */
  readonly units = new Uint16Array(256);
  /** Whether any byte is unassigned or has a character above U+FFFF. */
  readonly hasPlaceholders: boolean;
  /** Whether any byte decodes to a character above U+FFFF. */
  readonly hasAstral: boolean;
  /** Every byte below this number decodes to the code point with the same value. */
  readonly identityLength: number;
  /**
   * The `TextDecoder` wrapper for this code page, which platform/portable.ts sets on first use.
   * Looking it up in a separate `Map` would slow down the decoding of short inputs.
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
