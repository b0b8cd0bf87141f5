// Tests the reader for input that mixes UTF-8 with a fallback code page.
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { udhrText } from '../../scripts/udhr';
import { STRICT_POLICY } from '../../src/contract/error-policy';
import { autoDecodeStream } from '../../src/detect';
import { ByteQueue } from '../../src/kernel/byte-queue';
import { decodeStep, transcodeStep } from '../../src/streams/steps';
import { Converter } from '../../src/transcoding/converter';
import { FallbackReader, LOOKAHEAD, MAX_LINE } from '../../src/transcoding/fallback-reader';
import { toFallback, toPlan } from '../../src/transcoding/plan';
import { chunksOf } from '../support/arbitraries';
import { bytesOf } from '../support/helpers';
import { runInChunks } from '../support/plugins';

function read(page, chunks) {
  const sink = new ByteQueue();
  const reader = new FallbackReader(toFallback(page));
  const converter = new Converter(reader, toPlan('utf-8', 'utf-8', STRICT_POLICY), sink);
  for (const chunk of chunks) converter.write(chunk, false);
  converter.write(Buffer.of(), true);
  return String(sink.take());
}

/** Encodes the parts alternately in the code page and in UTF-8. */
const mixture = (page, parts) =>
  Buffer.concat(parts.map((part, at) => iconv.encode(part, at % 2 ? 'utf-8' : page)));

const PROSE = [
  ['rus ukr bul bel srp_cyrl', 'cp866 cp855 cp1251 koi8-r koi8-u iso-8859-5 maccyrillic'],
  ['ell_monotonic', 'cp737 cp869 cp1253 iso-8859-7 macgreek'],
  ['fra deu_1996 spa por_PT swe isl', 'cp437 cp850 cp1252 iso-8859-1 iso-8859-15 macintosh'],
  ['ces slk pol hun ron_2006', 'cp852 cp1250 iso-8859-2 iso-8859-16 maccenteuro'],
  ['tur', 'cp857 cp1254'],
  ['lit lav est', 'cp775 cp1257 iso-8859-4 iso-8859-13'],
].flatMap(([codes, pages]) => pages.split(' ').map((page) => [page, codes.split(' ')]));

test.each(PROSE)(
  'prose is decoded correctly in %s, in UTF-8, and in alternating lines of both',
  (page, codes) => {
    for (const whole of codes.map(udhrText)) {
      for (const cased of [whole, whole.toUpperCase()]) {
        const text = iconv.decode(iconv.encode(cased, page), page);
        for (const parts of [[text], ['', text], text.split(/(?<=\n)/)])
          expect(read(page, [mixture(page, parts)]).split('\n')).toEqual(text.split('\n'));
      }
    }
  },
);

test.each([
  ['cp866', ['Это пример работы программы.']],
  ['cp866', ['так\nход\nи вот\nсам']],
  ['cp866', ['┌─┐\n│Имя│ ├┤\n']],
  ['cp866', ['', '室\nтак\n']],
  ['cp866', ['сам и так, ', 'Привет', ' тем\n', 'и\n', 'так\n']],
  ['cp1251', ['Её\nНі, витамин В» ще\n']],
  ['cp1251', ['«', 'Привет', '» он']],
  ['cp1251', ['', 'и\n', 'вот\n', 'Привет']],
  ['cp855', ['ТіБ\nВід\nвот']],
  ['iso-8859-5', ['ВЫ ХОТИТЕ\nВОТ']],
  ['cp1250', ['DĹŽKA\nmá\n', 'dĺžka']],
  ['cp1250', ['PÄŤ\nVÝŠE nejnižší\n']],
  ['cp1252', ['café ', 'café']],
  ['cp1252', ['', 'café', 'café']],
  ['cp1252', ['«\xa0été\xa0» “IRMÃ” NESTLÉ®']],
  ['cp1252', ['né ', 'Über à 10\xa0kg → α']],
  ['cp1252', ['Olá AMANHÃ\xa0de MAÇÃ® BHÂSHÂ\xa0;']],
  ['cp1250', ['', 'žluťoučký\nčást', ' část']],
  ['cp1250', ['', 'Uživatel Vítejte', ' část']],
  ['cp866', ['', 'да на', ' да']],
  ['cp1251', ['', 'не', ' не']],
  ['cp1253', ['', 'με', ' με']],
  ['macgreek', ['ΟΔΟΣ\nΈΞΟΔΟΣ\nοδός']],
  ['cp850', ['für ', 'Menü']],
  ['cp1252', ['café\n', '你好世界\n<n> 文\n<n> 方\n', 'café\xa0»\n']],
  ['cp866', [`так\n${'-\n'.repeat(LOOKAHEAD / 4)}вот`]],
  ['cp866', ['сам так вот '.repeat(MAX_LINE)]],
  ['cp866', ['', '室'.repeat(2 * MAX_LINE)]],
])('%s: %#', (page, parts) => {
  const bytes = mixture(page, parts);
  for (const longest of [bytes.length > 1000 ? 999 : 2, bytes.length])
    expect(read(page, chunksOf(bytes, 1, longest)) === parts.join('')).toBe(true);
});

test('ASCII bytes are never decoded with the fallback code page', () => {
  expect(read('cp864', [bytesOf('25 B1 25')])).toBe('%١%');
});

describe('a live stream', () => {
  const options = { fallback: 1252, live: true };

  test.each([
    ['decoding', () => decodeStep('utf-8', options)],
    ['transcoding', () => transcodeStep('utf-8', 'utf-8', options)],
  ])('waits only for the rest of a UTF-8 sequence when %s', (_, createStep) => {
    const step = createStep();
    const outputs = ['C3 A0', '66 FC 72', '20 E2 82', 'AC', '20 E9', '0A', 'F0 9F'].map((hex) => {
      let output = '';
      step.write(bytesOf(hex), (part) => (output += part));
      return output;
    });
    step.end((part) => outputs.push(String(part)));
    expect(outputs).toEqual(['à', 'für', ' ', '€', ' ', 'é\n', '', 'ðŸ']);
  });

  test.each([
    ['rus', 'cp866'],
    ['ukr', 'cp1251'],
    ['fra', 'cp1252'],
    ['deu_1996', 'cp850'],
  ])('reads alternating lines of %s in %s and UTF-8, even byte by byte', (code, page) => {
    const text = iconv.decode(iconv.encode(udhrText(code), page), page);
    const bytes = mixture(page, text.split(/(?<=\n)/));
    for (const length of [1, 16, 1000]) {
      const step = decodeStep('utf-8', { fallback: page, live: true });
      expect(runInChunks(step, bytes, [length]).split('\n')).toEqual(text.split('\n'));
    }
  });

  test('reads a Chinese word that arrives byte by byte after a line in the code page', () => {
    const bytes = mixture('cp1252', ['café\n', '工程师\n']);
    expect(runInChunks(decodeStep('utf-8', options), bytes, [1])).toBe('café\n工程师\n');
  });

  test('needs a boolean, and a stream that does not detect', () => {
    expect(() => decodeStep('utf-8', { live: 'yes' })).toThrow('live must be true or false');
    expect(() => autoDecodeStream(options)).toThrow('cannot be live');
  });
});
