// Encodings for the tests of plug-ins, and a way to run a conversion in chunks.
import iconv from 'iconv-lite';
import { bytesOf } from './helpers';

const ASCII = Array.from({ length: 127 }, (_, byte) => [byte, String.fromCharCode(byte)]);

/** ASCII, with prefix bytes, a character above U+FFFF, and entries of several characters. */
export const GAME_ENTRIES = [
  ...ASCII,
  [[0x80], 'th'],
  [[0x81], 'the'],
  [[0x90, 0x41], 'α'],
  [[0x90, 0xa1], 'ü'],
  [[0x91, 0xa1, 0xa2, 0xa3], '😀'],
  [[0x92, 0xa1], '〈END〉'],
];

/** Encodes with entries in the plainest way: it tries every entry at every position. */
export function encodeWithEntries(entries, text) {
  const bytes = [];
  for (let rest = text; rest; ) {
    const matches = entries.filter(([, each]) => rest.startsWith(each));
    const [found, matched] = matches.sort((a, b) => b[1].length - a[1].length)[0];
    bytes.push(found);
    rest = rest.slice(matched.length);
  }
  return Buffer.from(bytes.flat());
}

const [SHIFT_OUT, SHIFT_IN] = [0x0e, 0x0f];
const GREEK = 'αβγ';

/** Printable ASCII. Between the bytes 0E and 0F, `a` to `c` are Greek. It reads one unit a call. */
export const SHIFTING = {
  decode([byte], _isLast, state) {
    if (byte === SHIFT_OUT || byte === SHIFT_IN) {
      state.isGreek = byte === SHIFT_OUT;
      return { text: '', read: 1 };
    }
    const ascii = byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : undefined;
    const text = state.isGreek ? GREEK[byte - 0x61] : ascii;
    return text ? { text, read: 1 } : { text: '', read: 0, invalid: 1 };
  },
  encode(text, _isLast, state) {
    if (!text) return { bytes: state.isGreek ? [SHIFT_IN] : [], read: 0 };
    const isGreek = GREEK.includes(text[0]);
    if (!isGreek && !/^[ -~]/.test(text)) return { bytes: [], read: 0, unmappable: true };
    const shift = isGreek === !!state.isGreek ? [] : [isGreek ? SHIFT_OUT : SHIFT_IN];
    state.isGreek = isGreek;
    const byte = isGreek ? 0x61 + GREEK.indexOf(text[0]) : text.charCodeAt(0);
    return { bytes: [...shift, byte], read: 1 };
  },
};

export function encodeShifting(text) {
  const toLatin = (greek) => greek.replace(/./g, (letter) => 'abc'[GREEK.indexOf(letter)]);
  return Buffer.from(text.replace(/[αβγ]+/g, (greek) => `\x0e${toLatin(greek)}\x0f`));
}

const borrowed = (label, words, invalid, more = {}) => ({
  label,
  words,
  invalid: bytesOf(invalid),
  bytesOf: (text) => iconv.encode(text, label),
  ...more,
});
const UNICODE = { isUnicode: true };

/**
 * One or more encodings of each kind. `words` are encodable besides ASCII, `invalid` is one invalid
 * sequence in any context, and `bytesOf` is an encoder that does not use the library. A kind with
 * `hasShifts` has bytes between its characters.
 */
export const KINDS = [
  borrowed('windows-1253', ['α', 'β', '€'], 'aa'),
  borrowed('utf-8', ['α', 'ü', '日', '😀'], 'ff', UNICODE),
  borrowed('utf-16le', ['α', '日', '😀'], '00 dc', UNICODE),
  {
    label: 'game',
    words: ['α', 'ü', '😀', 'th', 'the', 't', '〈END〉'],
    invalid: bytesOf('ff'),
    bytesOf: (text) => encodeWithEntries(GAME_ENTRIES, text),
  },
  {
    label: 'shifting',
    words: ['α', 'β', 'γ'],
    invalid: bytesOf('ff'),
    bytesOf: encodeShifting,
    hasShifts: true,
  },
  borrowed('shift_jis', ['α', '日', 'ｱ', '表'], 'ff'),
  borrowed('big5-hkscs', ['α', '日', 'Ê', 'Ê\u0304', '𠄌'], 'ff'),
  borrowed('utf-32be', ['α', '😀'], '00 11 00 00', UNICODE),
  borrowed('cesu-8', ['α', '日', '😀'], 'ff', UNICODE),
  borrowed('utf-7', ['α', '日', '😀', '+', '-'], 'ff', { ...UNICODE, hasShifts: true }),
  borrowed('utf-7-imap', ['α', '😀', '&', '-'], 'ff', { ...UNICODE, hasShifts: true }),
];

/** Defines the plug-ins of `KINDS` in one copy of the library. */
export function defineKinds({ defineMultiByteEncoding, useIconvLite }) {
  defineMultiByteEncoding('game', GAME_ENTRIES);
  defineMultiByteEncoding('shifting', SHIFTING);
  useIconvLite(iconv);
}

/** Passes `input` to a step in chunks whose lengths cycle through `lengths`, and joins the output. */
export function runInChunks(step, input, lengths) {
  const parts = [];
  const emit = (part) => parts.push(part);
  for (let at = 0, turn = 0; at < input.length; turn++) {
    const end = at + lengths[turn % lengths.length];
    step.write(input.slice(at, end), emit);
    at = end;
  }
  step.end(emit);
  return parts.every((part) => typeof part === 'string') ? parts.join('') : Buffer.concat(parts);
}
