// A program written against 0.4.0, which uses what that release added to the library.
import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import {
  type BytepageError,
  type DecodeMode,
  decode,
  type EncodeMode,
  encode,
  getCodec,
  isSupported,
} from 'bytepage';
import {
  type AutoDecodeOptions,
  AutoDecoderStream,
  autoDecodeStream,
  Detector,
  detectAndDecode,
  type UndetectedEncodingError,
  type Verdict,
} from 'bytepage/detect';

const text = 'Жду вашего ответа, спасибо.\n';
const legacy = encode(text, 866);
const mixture = Buffer.concat([Buffer.from(text), legacy]);

const modes: [DecodeMode, EncodeMode] = ['strict', 'html'];
assert.deepEqual([isSupported('utf-16le'), isSupported('shift_jis')], [true, false]);
assert.equal(encode('é', 'utf-8', { bom: true, errors: modes[1] }).toString('hex'), 'efbbbfc3a9');
assert.equal(decode(mixture, 'utf-8', { fallback: 'cp866', errors: modes[0] }), text + text);
assert.deepEqual([getCodec('UNOC').name, getCodec('IBMPC').name], ['iso-8859-1', 'cp437']);

const verdict: Verdict = new Detector({ language: 'ru' }).write(legacy).end();
assert.deepEqual(
  [verdict.kind, verdict.isSure, verdict.guesses[0].encoding],
  ['single-byte', true, 'cp866'],
);

const options: AutoDecodeOptions = { minConfidence: 0.95, fallback: 'cp866' };
assert.equal(detectAndDecode(mixture, options).text, text + text);

const stream = autoDecodeStream();
assert.equal((await Readable.from([legacy]).pipe(stream).toArray()).join(''), text);
assert.deepEqual([stream.encoding, new AutoDecoderStream().encoding], ['cp866', undefined]);

assert.throws(
  () => detectAndDecode(mixture),
  (error: UndetectedEncodingError) => error.verdict.kind === 'mixed',
);
assert.throws(
  () => getCodec('macintsh'),
  (error: BytepageError) =>
    error.code === 'ERR_UNKNOWN_ENCODING' && error.suggestions[0] === 'macintosh',
);
