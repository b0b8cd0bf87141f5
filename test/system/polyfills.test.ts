// Tests the portable build with faulty or missing `TextDecoder` and `TextEncoder` polyfills.
import { expect, inject, test } from 'vitest';
import { temporaryFolder } from '../support/helpers';
import { projectWith } from '../support/installed';

const { inBrowser } = projectWith(inject('tarball'), temporaryFolder());

test.each([
  [
    'a TextDecoder that ignores its label',
    {
      TextDecoder: class extends TextDecoder {
        constructor() {
          super('utf-8');
        }
      },
    },
  ],
  [
    'a TextDecoder that ignores the offset of a view',
    {
      TextDecoder: class extends TextDecoder {
        decode(view) {
          return super.decode(view.buffer);
        }
      },
    },
  ],
  [
    'a TextDecoder that ignores its options',
    {
      TextDecoder: class extends TextDecoder {
        constructor(label) {
          super(String(label));
        }
      },
    },
  ],
  [
    'a TextEncoder with no encodeInto',
    {
      TextEncoder: class {
        encode = (text) => Buffer.from(text);
      },
    },
  ],
  [
    'a TextEncoder whose encodeInto returns a wrong count',
    {
      TextEncoder: class extends TextEncoder {
        encodeInto(text, bytes) {
          return { ...super.encodeInto(text, bytes), read: text.length };
        }
      },
    },
  ],
  ['no TextDecoder and no TextEncoder', {}],
])('the portable build gives the right results with %s', (_name, globals) => {
  const script = `import { createCodec, decode, encode, transcode } from 'bytepage';
    const filled = (length, ...bytes) => Uint8Array.from({ length }, (_, at) => bytes[at % bytes.length]);
    report([
      ...[42, 420].flatMap((length) => [decode(filled(length, 0xd1), 'koi8-r'), decode(filled(length, 0xc3, 0xa9), 'latin1')]),
      createCodec({ name: 'marks', table: '\\ufeff'.repeat(256) }).decode(filled(42, 0)),
      [...transcode([0xe9, 0, 0x4f, 4], 'utf-16le', 'utf-8')],
      [...transcode([0xc3, 0xa9], 'utf-8', 'utf-16be')],
      [...new Set(encode('é'.repeat(2000), 'cp437'))],
    ]);`;
  expect(inBrowser(script, globals)).toEqual([
    ...[42, 420].flatMap((length) => ['я'.repeat(length), 'Ã©'.repeat(length / 2)]),
    '\ufeff'.repeat(42),
    [0xc3, 0xa9, 0xd1, 0x8f],
    [0, 0xe9],
    [0x82],
  ]);
});
