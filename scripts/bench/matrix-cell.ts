// Sets up the benchmark of `decode` or `encode` for one input size and one language. This file also
// runs in browsers and in Bun, so it must not use Node's APIs.
import { createSinglebyteDecoder, createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import iconv from 'iconv-lite';
import type { Comparison } from './comparison';
import type { BytepageModule } from './library';

export const DIRECTIONS = ['decode', 'encode'] as const;
export type Direction = (typeof DIRECTIONS)[number];

export const COMPETITORS = ['iconv-lite', 'exodus', 'TextDecoder'];

/**
 * Returns the result of `create`, or `undefined` if `create` throws. Other libraries throw when
 * they are asked for a code page that they do not support.
 */
function ifSupported<Created>(create: () => Created): Created | undefined {
  try {
    return create();
  } catch {
    return undefined;
  }
}

/** Returns a comparison of bytepage with each competitor that supports the code page. */
export function setUpCell(
  { decode, encode }: BytepageModule,
  direction: Direction,
  page: string,
  texts: string[],
): Comparison {
  const bytes = texts.map((text) => iconv.encode(text, page));
  const sizes = { bytesPerCall: texts[0].length, inputCount: texts.length };
  if (direction === 'encode') {
    const exodus = ifSupported(() => createSinglebyteEncoder(page));
    const implementations: Comparison['implementations'] = {
      bytepage: (at) => encode(texts[at], page),
      'iconv-lite': (at) => iconv.encode(texts[at], page),
      exodus: exodus && ((at) => exodus(texts[at])),
    };
    return { ...sizes, implementations, expected: (at) => bytes[at] };
  }
  const exodus = ifSupported(() => createSinglebyteDecoder(page));
  const textDecoder = ifSupported(() => new TextDecoder(page));
  const implementations: Comparison['implementations'] = {
    bytepage: (at) => decode(bytes[at], page),
    'iconv-lite': (at) => iconv.decode(bytes[at], page),
    exodus: exodus && ((at) => exodus(bytes[at])),
    TextDecoder: textDecoder && ((at) => textDecoder.decode(bytes[at])),
  };
  return { ...sizes, implementations, expected: (at) => texts[at] };
}
