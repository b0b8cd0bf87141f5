// A code page as a target. It tries the kernels first, and uses the slower `Writer` only if needed.
import { allocate } from '#platform';
import type { ErrorPolicy } from '../contract/error-policy';
import { ByteQueue } from '../kernel/byte-queue';
import { encodeUpToUnmappable, tryEncodeFast } from '../kernel/text-to-bytes';
import type { Page } from '../page/page';
import { clusterStart } from './clusters';
import { encodeWithWriter } from './encode';
import { fillByteOf } from './fill-byte';
import { GROUP_HANDLER_REACH, groupHandlerOf } from './group-handler';
import { PageEncoder } from './page-encoder';
import type { Encoder, Target } from './target';

export class PageTarget implements Target {
  readonly name: string;
  readonly repertoire: Page;
  readonly bom: readonly number[] = [];
  readonly writesBom = false;

  constructor(readonly page: Page) {
    this.name = page.name;
    this.repertoire = page;
  }

  createEncoder(policy: ErrorPolicy, queue: ByteQueue): Encoder {
    return new PageEncoder(this.page, policy, queue);
  }

  tryEncode(text: string, start: number, end: number, policy: ErrorPolicy): Uint8Array {
    const bytes = allocate(end - start);
    // `encodeWithKernel` is a separate method, so that this one is small enough to be inlined.
    return tryEncodeFast(this.page, text, start, end, bytes, 0)
      ? bytes
      : this.encodeWithKernel(text, start, end, policy, bytes);
  }

  private encodeWithKernel(
    text: string,
    start: number,
    end: number,
    policy: ErrorPolicy,
    bytes: Uint8Array,
  ): Uint8Array {
    const { page } = this;
    const fillByte = fillByteOf(page, policy);
    const stoppedAt = encodeUpToUnmappable(page, text, start, end, bytes, 0, fillByte);
    if (stoppedAt === end) return bytes;

    // The writer must start early enough to see the whole group of the unmappable character.
    let resumeAt = stoppedAt;
    if (groupHandlerOf(page, policy)) resumeAt = Math.max(stoppedAt - GROUP_HANDLER_REACH, start);
    else if (policy.normalize) resumeAt = clusterStart(text, stoppedAt, start);
    const queue = new ByteQueue(bytes, resumeAt - start);
    return encodeWithWriter(this, text, start, end, policy, queue, resumeAt);
  }

  tryEncodeInto(
    text: string,
    start: number,
    end: number,
    policy: ErrorPolicy,
    destination: Uint8Array,
    offset: number,
  ): boolean {
    const { page } = this;
    // With `normalize` or a group handler, a letter and its combining mark may be replaced
    // together. The kernel stops only at the mark, after it has written the letter's byte. If the
    // replacement then did not fit, that stray byte would stay in `destination`. But `encodeInto`
    // must change only the bytes that it reports as `written`.
    if (policy.normalize || groupHandlerOf(page, policy)) return false;
    const fillByte = fillByteOf(page, policy);
    return encodeUpToUnmappable(page, text, start, end, destination, offset, fillByte) === end;
  }
}
