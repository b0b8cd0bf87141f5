// Sets up the benchmark of one conversion for one input size and one language. This file also
// runs in browsers and in Bun, so it must not use Node's APIs.
import { createSinglebyteDecoder, createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import iconv from 'iconv-lite';
import iconv1 from 'iconv-lite-1';
import type { Comparison } from './comparison';
import type { BytepageModule } from './library';

export const DIRECTIONS = ['decode', 'encode'] as const;
export type Direction = (typeof DIRECTIONS)[number] | 'to-utf8';

/** `iconv-lite` is version 0.7, which most programs have, and `iconv-lite-1` is the newest. */
export const COMPETITORS = ['iconv-lite', 'iconv-lite-1', 'exodus', 'TextDecoder'];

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
  { decode, encode, transcode }: BytepageModule,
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
      'iconv-lite-1': (at) => iconv1.encode(texts[at], page),
      exodus: exodus && ((at) => exodus(texts[at])),
    };
    return { ...sizes, implementations, expected: (at) => bytes[at] };
  }
  const exodus = ifSupported(() => createSinglebyteDecoder(page));
  const textDecoder = ifSupported(() => new TextDecoder(page));
  const implementations: Comparison['implementations'] = {
    bytepage: (at) => decode(bytes[at], page),
    'iconv-lite': (at) => iconv.decode(bytes[at], page),
    'iconv-lite-1': (at) => iconv1.decode(bytes[at], page),
    exodus: exodus && ((at) => exodus(bytes[at])),
    TextDecoder: textDecoder && ((at) => textDecoder.decode(bytes[at])),
  };
  if (direction === 'decode') return { ...sizes, implementations, expected: (at) => texts[at] };
  // The competitors convert to UTF-8 by decoding, and then calling the runtime's encoder.
  const encoder = new TextEncoder();
  const converters = Object.entries(implementations).map(([name, toText]) => [
    name,
    toText && ((at: number) => encoder.encode(toText(at) as string)),
  ]);
  return {
    ...sizes,
    implementations: {
      ...Object.fromEntries(converters),
      bytepage: (at) => transcode(bytes[at], page, 'utf-8'),
    },
    expected: (at) => encoder.encode(texts[at]),
  };
}
