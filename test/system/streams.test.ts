// Tests the streams of the packed package in a real Node.js process.
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import iconv from 'iconv-lite';
import { expect, inject, test } from 'vitest';
import { temporaryFolder } from '../support/helpers';
import { projectWith } from '../support/installed';

const { cwd, run, write, evaluate } = projectWith(inject('tarball'), temporaryFolder());

test("a web stream's chunks do not share memory with other buffers", () => {
  const script = `import { EncoderStream, TranscoderStream } from 'bytepage';
    for (const [stream, input] of [[new EncoderStream(437), 'é'], [new TranscoderStream(437, 'utf-8'), [0x82]]]) {
      const { value } = await ReadableStream.from([input]).pipeThrough(stream).getReader().read();
      const facts = [Buffer.isBuffer(value), value.toString('hex'), value.buffer.byteLength];
      new ReadableStream({ type: 'bytes', start: (bytes) => bytes.enqueue(value) });
      console.log(...facts, Buffer.from('pool').length);
    }`;
  expect(evaluate(script)).toBe('true 82 1 4\ntrue c3a9 2 4');
});

test('an encoding stream rejects a string chunk in hex', () => {
  const script = `import { encodeStream } from 'bytepage/stream';
    encodeStream(37).on('error', ({ code, message }) => console.log(code, message)).end('4869', 'hex');`;
  expect(evaluate(script)).toMatch(/^ERR_INVALID_ARG_TYPE A string chunk in hex is not accepted/);
});

test('an upload of unknown encoding streams into csv-parse in three lines', () => {
  run('npm', 'install', resolve('node_modules/csv-parse'));
  write(
    'upload.mjs',
    `import { createServer } from 'node:http';
    import { readFileSync } from 'node:fs';
    import { pipeline } from 'node:stream/promises';
    import { autoDecodeStream } from 'bytepage/detect';
    import { parse } from 'csv-parse';
    const server = createServer(async (upload, response) => {
      const parser = parse({ delimiter: ';' });
      const [rows] = await Promise.all([parser.toArray(), pipeline(upload, autoDecodeStream(), parser)]);
      response.end(JSON.stringify(rows));
    }).listen(0, '127.0.0.1', async () => {
      const url = 'http://127.0.0.1:' + server.address().port;
      console.log(await (await fetch(url, { method: 'POST', body: readFileSync(0) })).text());
      process.exit();
    });`,
  );
  const rows = [
    ['Jméno', 'Město'],
    ['Jiří Dvořák', 'České Budějovice'],
    ['Růžena Šťastná', 'Žďár nad Sázavou'],
  ];
  const csv = rows.map((row) => `${row.join(';')}\r\n`).join('');
  for (const encoding of ['utf-8', 'utf-16', 'windows-1250', 'cp852']) {
    const input = iconv.encode(csv, encoding);
    const output = execFileSync('node', ['upload.mjs'], { cwd, input });
    expect(JSON.parse(output), encoding).toEqual(rows);
  }
});
