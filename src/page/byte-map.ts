import type { Table } from '../contract/types';
import { PLACEHOLDER_UNIT } from './entries';

/**
 * Decodes with the runtime's `TextDecoder`. Returns `undefined` if there is no usable one, or if
 * the `TextDecoder` rejects the input: invalid bytes, or shared or resizable memory.
 */
export type RuntimeDecoder = (bytes: Uint8Array) => string | undefined;

/** The map from bytes to UTF-16 code units that is used to decode a code page. */
export class ByteMap {
  /** The code unit of each byte, or U+FFFD if the byte is unassigned or decodes above U+FFFF. */
  readonly units = new Uint16Array(256);
  /** Whether any byte is unassigned or has a character above U+FFFF. */
  readonly hasPlaceholders: boolean;
  /** Whether any byte decodes to a character above U+FFFF. */
  readonly hasAstral: boolean;
  /** Every byte below this number decodes to the code point with the same value. */
  readonly identityLength: number;
  /**
   * The `RuntimeDecoder` for this code page, which platform/portable.ts sets on first use. It is
   * stored here because looking it up in a `Map` would slow down the decoding of short inputs.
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
