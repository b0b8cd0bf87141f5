// Tests the Node.js streams, the web streams, and the steps that both are built on.
import { once } from 'node:events';
import { resolve } from 'node:path';
import { Readable } from 'node:stream';
import { Worker } from 'node:worker_threads';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  DecoderStream,
  decode,
  EncoderStream,
  encode,
  getCodec,
  TranscoderStream,
  transcode,
  transliterate,
} from '../../src/index';
import { decodeStream, encodeStream, transcodeStream } from '../../src/stream';
import { decodeStep, encodeStep, transcodeStep } from '../../src/streams/steps';
import {
  encodePolicies as basicPolicies,
  chunksOf,
  decodePolicies,
  seeds,
} from '../support/arbitraries';
import { bytesOf, hexOf, outcomeOf } from '../support/helpers';

const join = (pieces) => (typeof pieces[0] === 'string' ? pieces.join('') : Buffer.concat(pieces));

/** Writes all the chunks to a step, ends the step, and returns its joined output. */
function runStep(step, chunks) {
  const pieces = [];
  for (const chunk of chunks) step.write(chunk, (piece) => pieces.push(piece));
  step.end((piece) => pieces.push(piece));
  return join(pieces);
}

const texts = fc
  .array(
    fc.constantFrom(
      ...'aeuêế1½μ\x85\n😀ж\u0301\u0302\u0308\u0323\u0331\u{1d165}\ufeff',
      '\ud83d',
      '\udc81',
    ),
    { maxLength: 20 },
  )
  .map((chars) => chars.join(''));
/** An error handler that writes the neighbouring code points, to show what context it was given. */
const showContext = ({ before = '', after = '' }) =>
  `<${before.codePointAt(0)} ${after.codePointAt(0)}>`;
const encodePolicies = fc.oneof(
  basicPolicies,
  fc.constantFrom({ errors: transliterate }, { errors: showContext }),
);
const pages = fc.constantFrom('windows-1258', 'windows-1252', 'windows-1253');

describe('the result is the same as that of one call, however the input is split', () => {
  test('decoding', () => {
    fc.assert(
      fc.property(fc.uint8Array(), seeds, decodePolicies, (bytes, seed, options) => {
        expect(
          outcomeOf(() => runStep(decodeStep('ascii', options), chunksOf(bytes, seed))),
        ).toEqual(outcomeOf(() => decode(bytes, 'ascii', options)));
      }),
    );
  });

  test('encoding', () => {
    fc.assert(
      fc.property(
        texts,
        pages,
        seeds,
        encodePolicies,
        fc.boolean(),
        (text, page, seed, policy, normalize) => {
          const options = { ...policy, normalize };
          expect(
            outcomeOf(() => runStep(encodeStep(page, options), chunksOf(text, seed, 3))),
          ).toEqual(outcomeOf(() => encode(text, page, options)));
        },
      ),
      { numRuns: 5000 },
    );
  });

  test('transcoding', () => {
    const sources = fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1258');
    const targets = fc.oneof(pages, sources);
    fc.assert(
      fc.property(
        texts,
        sources,
        targets,
        seeds,
        encodePolicies,
        fc.boolean(),
        (text, from, to, seed, policy, normalize) => {
          const whole = transcode(Buffer.from(text, 'utf16le'), 'utf-16le', from, {
            errors: from === 'windows-1258' ? 'ignore' : 'preserve',
            bom: from !== 'windows-1258' && seed % 3 === 0,
          });
          // For some seeds, remove one byte to make the input malformed.
          const bytes = whole.filter((_, at) => seed % 4 || at !== seed % 23);
          const options = { ...policy, normalize };
          expect(
            outcomeOf(() => runStep(transcodeStep(from, to, options), chunksOf(bytes, seed, 3))),
          ).toEqual(outcomeOf(() => transcode(bytes, from, to, options)));
        },
      ),
      { numRuns: 10000 },
    );
  });

  test('a long run of combining marks, with one in each chunk', () => {
    const chars = ['e', ...Array(50_000).fill('\u0323'), '\u0302'];
    const expected = Buffer.alloc(50_001, 0xf2).fill(0xea, 0, 1);
    const options = { normalize: true };
    expect(expected.equals(runStep(encodeStep('windows-1258', options), chars))).toBe(true);
    expect(
      expected.equals(
        runStep(
          transcodeStep('utf-8', 'windows-1258', options),
          chars.map((char) => Buffer.from(char)),
        ),
      ),
    ).toBe(true);
  });
});

async function throughWeb(stream, chunks) {
  const pieces = [];
  for await (const piece of Readable.toWeb(Readable.from(chunks)).pipeThrough(stream))
    pieces.push(piece);
  return join(pieces);
}

const throughNode = async (stream, chunks) =>
  join(await Readable.from(chunks).pipe(stream).toArray());

describe.each([
  ['Node', throughNode, decodeStream, encodeStream, transcodeStream],
  [
    'web',
    throughWeb,
    ...[DecoderStream, EncoderStream, TranscoderStream].map(
      (Stream) =>
        (...args) =>
          new Stream(...args),
    ),
  ],
])('%s streams', (_name, through, decoder, encoder, transcoder) => {
  test('convert', async () => {
    expect(
      await through(decoder('windows-1253', { errors: 'preserve' }), [
        bytesOf('E1'),
        bytesOf('AA'),
      ]),
    ).toBe('α\udcaa');
    expect(await through(decoder('koi8-r'), [Buffer.alloc(100_000, 0xd1)])).toBe(
      'я'.repeat(100_000),
    );
    expect(
      hexOf(await through(encoder('windows-1252', { errors: 'replace' }), ['\ud83d', '\ude00'])),
    ).toBe('3F');
    expect(
      hexOf(await through(transcoder('utf-8', 'cp037'), [bytesOf('41 C3'), bytesOf('A9')])),
    ).toBe('C1 51');
  });

  test('report errors with the position in the whole input', async () => {
    await expect(
      through(decoder('ascii'), [bytesOf('41 42'), bytesOf('43 FF')]),
    ).rejects.toMatchObject({ index: 3, byte: 0xff });
    await expect(through(encoder('ascii'), ['ab', 'c\ud83d'])).rejects.toMatchObject({
      index: 3,
      codePoint: 0xd83d,
    });
    await expect(
      through(transcoder('utf-8', 'latin1'), [bytesOf('41'), bytesOf('C3')]),
    ).rejects.toMatchObject({ index: 1, code: 'ERR_INVALID_BYTE' });
  });

  test('reject chunks of the wrong type', async () => {
    await expect(through(decoder('ascii'), ['text'])).rejects.toThrow(/already decoded/);
    await expect(through(encoder('ascii'), [bytesOf('41')])).rejects.toThrow(/transcode/);
  });
});

test('complete characters are emitted at once, and so are line ends with normalize', () => {
  const written = (stream, chunk) => stream.write(chunk) && hexOf(stream.read() ?? []);
  expect(written(encodeStream('latin1'), 'u')).toBe('75');
  expect(written(transcodeStream('utf-8', 'latin1'), bytesOf('75 C3'))).toBe('75');
  expect(written(encodeStream('latin1', { normalize: true }), 'u\n')).toBe('75 0A');
  expect(written(transcodeStream('utf-8', 'latin1', { normalize: true }), bytesOf('75 0A'))).toBe(
    '75 0A',
  );
});

test('a character that needs the error handler is buffered until the next one arrives', () => {
  const stream = encodeStream('ascii', { errors: transliterate });
  const written = (chunk) => stream.write(chunk) && String(stream.read() ?? '');
  expect(['1', '½', '2'].map(written)).toEqual(['1', '', ' 1/2 2']);
});

test('a Node stream applies backpressure', () => {
  const stream = transcodeStream('cp437', 'utf-8');
  let accepted = 0;
  while (accepted < 1000 && stream.write(Buffer.alloc(4096))) accepted++;
  expect(accepted).toBeLessThan(100);
});

test('a web stream is a TransformStream, and applies backpressure', () => {
  const stream = new DecoderStream('cp437');
  expect([stream instanceof TransformStream, stream instanceof DecoderStream]).toEqual([
    true,
    true,
  ]);
  const writer = stream.writable.getWriter();
  writer.write(bytesOf('41'));
  expect(writer.desiredSize).toBe(0);
});

test('a worker uses a table that was posted to it', async () => {
  const worker = new Worker(
    `const { parentPort, workerData } = require('node:worker_threads');
    const { defineEncoding, transcode } = require(workerData);
    parentPort.once('message', (table) => {
      defineEncoding('receipt', table);
      parentPort.postMessage(transcode(Buffer.alloc(100, 0x9e), 'receipt', 'utf-8').toString());
    });`,
    { eval: true, workerData: resolve('dist/node/index.cjs') },
  );
  worker.postMessage(getCodec('cp437').table.with(0x9e, 0x20ac));
  expect(await once(worker, 'message')).toEqual(['€'.repeat(100)]);
});
