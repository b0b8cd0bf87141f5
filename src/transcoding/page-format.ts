// A code page as a `Format`. It has no state, so it is also its own `Reader` and `Decoder`.
import { decode, decodeRange } from '../codec/decode';
import { PageTarget } from '../codec/page-target';
import type { IndexMapper } from '../codec/replacements';
import { type ErrorPolicy, STRICT_POLICY } from '../contract/error-policy';
import type { RunResult } from '../kernel/bytes-to-bytes';
import type { Page } from '../page/page';
import { isAsciiBased } from '../page/table';
import type { Decoder, Format, Reader, Segment } from './format';
import { locateByWidth } from './locate';

/**
 * Returns how many input bytes a decoded code unit stands for: 1, or 0 for a low surrogate. A
 * character above U+FFFF has two code units, but comes from one byte.
 */
function widthWithAstral(unit: number): number {
  return unit >> 10 === 0xdc00 >> 10 ? 0 : 1;
}

export class PageFormat extends PageTarget implements Format, Reader, Decoder {
  readonly format: Format = this;
  readonly isAsciiBased: boolean;
  readonly fixedWidth: number;
  readonly kernel: Page;

  constructor(page: Page) {
    super(page);
    this.isAsciiBased = isAsciiBased(page.table);
    this.fixedWidth = page.forward.hasAstral ? 0 : 1;
    this.kernel = page;
  }

  createReader(): Reader {
    return this;
  }

  next(block: Uint8Array): Segment {
    return { decoder: this, end: block.length };
  }

  decode(input: unknown, startOrOptions: unknown, end: unknown, options: unknown): string {
    return decode(this.page, input, startOrOptions, end, options);
  }

  measure(bytes: Uint8Array, at: number): number {
    return this.page.isUnassigned(bytes[at]) ? -1 : 1;
  }

  read(bytes: Uint8Array, start: number, end: number): RunResult {
    let at = start;
    while (at < end && this.measure(bytes, at) > 0) at++;
    const text = decodeRange(this.page, bytes, start, at, STRICT_POLICY, 0);
    return { read: at - start, hasWritten: false, text };
  }

  locate(text: string, endOffset: number): IndexMapper {
    return locateByWidth(this.fixedWidth || widthWithAstral, text, endOffset);
  }

  tryDecode(bytes: Uint8Array, policy: ErrorPolicy, origin: number): string {
    return decodeRange(this.page, bytes, 0, bytes.length, policy, origin);
  }
}
