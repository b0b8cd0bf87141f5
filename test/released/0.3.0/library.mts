// A program written against 0.3.0, which uses what that release added to the library.
import assert from 'node:assert/strict';
import {
  createRegistry,
  decode,
  defineEncoding,
  encode,
  getCodec,
  isRegistered,
  type Registry,
  transliterate,
  transliterator,
} from 'bytepage';
import { type DetectOptions, detect, detectAndDecode } from 'bytepage/detect';

const ukrainian = transliterator({ language: 'uk' });
assert.equal(encode('Юрій', 'ascii', { errors: ukrainian }).toString(), 'Yurii');
assert.equal(encode('10²³', 'ascii', { errors: transliterate }).toString(), '10^23');

// The default registry's functions have the types of any other registry's.
const decoders: Registry['decode'][] = [decode, createRegistry([getCodec(437)]).decode];
const encoders: Registry['encode'][] = [encode, createRegistry([getCodec(437)]).encode];
for (const each of decoders) assert.equal(each([0x82], 437), 'é');
for (const each of encoders) assert.deepEqual([...each('é', 437)], [0x82]);

// Options that a code page does not use are ignored.
const shared = { errors: 'replace', bom: true, fallback: 'none' } as const;
assert.equal(decode(encode('é', 437, shared), 437, shared), 'é');

assert.equal(isRegistered('utf-8'), false);
assert.throws(() => getCodec('utf-8'), { code: 'ERR_UNKNOWN_ENCODING', family: 'unicode' });
defineEncoding('65001', getCodec(437).table);
assert.equal(decode([0x82], 65001), 'é');

const options: DetectOptions = { languages: ['de'] };
assert.equal(detectAndDecode(encode('Müller', 850), options).text, 'Müller');
assert.equal(detectAndDecode(encode('Müller', 850)).confidence < 0.95, true);
assert.equal(detectAndDecode(Buffer.from('Привет').subarray(0, -1)).text, 'Приве\ufffd');
const mixture = Buffer.concat([Buffer.from('Привет, мир\n'), encode('Это пример', 866)]);
assert.deepEqual(detect(mixture), []);
