// Checks plug-ins of the packed package against GNU iconv and Python, and that they cost nothing
// unless they are used.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, inject, test } from 'vitest';
import { udhrText } from '../../scripts/udhr';
import { hexOf, temporaryFolder } from '../support/helpers';
import { projectWith } from '../support/installed';

const { cwd, bundle, run } = projectWith(inject('tarball'), temporaryFolder());
const require = createRequire(join(cwd, 'package.json'));
const {
  canEncode,
  decode,
  defineMultiByteEncoding,
  encode,
  parseMultiByteMapping,
} = require('bytepage');
require('bytepage/iconv-lite').useIconvLite(iconv);

const BMP = Array.from({ length: 0x1_0000 }, (_, unit) => String.fromCharCode(unit)).filter(
  (char) => char !== '\n' && char.isWellFormed(),
);
/** Every byte from 0x20 up, alone and before another such byte. */
const SEQUENCES = Array.from({ length: 224 }, (_, at) => 0x20 + at).flatMap((first, _, all) => [
  [first],
  ...(first < 0x80 ? [] : all.map((second) => [first, second])),
]);
function tryDecode(bytes, label) {
  let isValid = true;
  const errors = () => {
    isValid = false;
    return '';
  };
  const text = decode(bytes, label, { errors });
  return isValid ? text : null;
}
const tryEncode = (char, label) => (canEncode(char, label) ? hexOf(encode(char, label)) : null);

/** Runs a Python expression of `item` for each input. A conversion error gives `null`. */
function inPython(setUp, expression, inputs) {
  const script = `import json, sys
${setUp}
def convert(item):
    try: return ${expression}
    except UnicodeError: return None
print(json.dumps([convert(item) for item in json.load(sys.stdin)]))`;
  const options = { input: JSON.stringify(inputs), maxBuffer: 2 ** 26 };
  return JSON.parse(String(execFileSync('python3', ['-c', script], options)));
}

/** Defines `gnu`, which calls glibc's iconv(3). Starting the command for each input would be slow. */
const GNU_ICONV = `from ctypes import *
libc = CDLL('libc.so.6')
libc.iconv_open.restype = c_void_p
handles = {}
def gnu(data, source, target):
    if (source, target) not in handles:
        handles[source, target] = c_void_p(libc.iconv_open(target.encode(), source.encode()))
    output, room = create_string_buffer(64), c_size_t(64)
    sizes = byref(c_char_p(data)), byref(c_size_t(len(data))), byref(c_void_p(addressof(output))), byref(room)
    if libc.iconv(handles[source, target], *sizes) < 0: raise UnicodeError
    return output.raw[:64 - room.value]`;

describe.each([
  ['ISO_6937', 'ces', ''],
  // GNU iconv has one-way mappings for these characters, which the charmap does not list.
  ['SHIFT_JIS', 'jpn', '\\~￠￡￢'],
])("glibc's charmap %s", (name, translation, oneWay) => {
  const file = `/usr/share/i18n/charmaps/${name}.gz`;
  const label = `glibc-${name}`;
  defineMultiByteEncoding(label, parseMultiByteMapping(String(gunzipSync(readFileSync(file)))));

  test('decodes and refuses the same sequences as GNU iconv', () => {
    const expected = inPython(
      GNU_ICONV,
      `gnu(bytes(item), '${name}', 'UTF-8').decode()`,
      SEQUENCES,
    );
    expect(
      SEQUENCES.filter((bytes, at) => tryDecode(bytes, label) !== expected[at]).map(hexOf),
    ).toEqual([]);
  });

  test('encodes and refuses the same characters as GNU iconv', () => {
    const expected = inPython(
      GNU_ICONV,
      `gnu(item.encode(), 'UTF-8', '${name}').hex(' ').upper()`,
      BMP,
    );
    expect(BMP.filter((char, at) => tryEncode(char, label) !== expected[at]).join('')).toBe(oneWay);
  });

  test('the command converts prose as GNU iconv does', () => {
    const input = udhrText(translation).replaceAll('\u2010', '-');
    const bytes = execFileSync('iconv', ['-f', 'UTF-8', '-t', name], { input });
    const convert = (flag, data) =>
      spawnSync(join(cwd, 'node_modules/.bin/bytepage'), ['--table', `own=${file}`, flag, 'own'], {
        input: data,
      }).stdout;
    expect(hexOf(convert('-t', input))).toBe(hexOf(bytes));
    expect(String(convert('-f', bytes))).toBe(input);
  });
});

describe.each([
  ['shift_jis', 'cp932', 'jpn'],
  ['euc-jp', 'euc_jp', 'jpn'],
  ['gbk', 'gbk', 'cmn_hans'],
  ['gb18030', 'gb18030', 'cmn_hans'],
  ['euc-kr', 'cp949', 'kor'],
  ['cp950', 'cp950', 'cmn_hant'],
  ['big5', 'big5hkscs', 'cmn_hant'],
  ['utf-32be', 'utf_32_be', 'jpn'],
])("iconv-lite's %s and Python's %s", (label, codec, translation) => {
  test('agree on prose, and on the position of an error in it', () => {
    const lines = udhrText(translation).replaceAll('\u2010', '-').split('\n');
    const encoded = inPython('', `item.encode('${codec}').hex(' ').upper()`, lines);
    // cp950 has 十 twice, and iconv-lite writes the copy that Python does not.
    const asInPython = (hex) =>
      (label === 'cp950' ? hex?.replaceAll('A2 CC', 'A4 51') : hex) ?? null;
    expect(lines.map((line) => asInPython(tryEncode(line, label)))).toEqual(encoded);
    const cut = encoded.filter(Boolean).map((hex) =>
      hex
        .split(' ')
        .map((byte) => parseInt(byte, 16))
        .slice(0, 41),
    );
    const findError = `def first_error(data):
    try: return data.decode('${codec}')
    except UnicodeDecodeError as error: return error.start`;
    const firstError = (bytes) => {
      try {
        return decode(bytes, label);
      } catch (error) {
        return error.index;
      }
    };
    expect(cut.map(firstError)).toEqual(inPython(findError, 'first_error(bytes(item))', cut));
  });

  test('differ only where their tables differ', () => {
    const expected = inPython('', `bytes(item).decode('${codec}')`, SEQUENCES);
    const differing = SEQUENCES.filter((bytes, at) => tryDecode(bytes, label) !== expected[at]);
    const byIconvLite = (bytes) => {
      const text = iconv.decode(Buffer.from(bytes), label);
      return text.includes('\ufffd') ? null : text;
    };
    expect(differing.length).toBeLessThan(SEQUENCES.length / 10);
    expect(differing.map((bytes) => tryDecode(bytes, label))).toEqual(differing.map(byIconvLite));
  });
});

test("UTF-7 reads Python's output, and Python reads ours", () => {
  const lines = ['jpn', 'fra', 'ccp'].flatMap((code) => udhrText(code).split('\n'));
  const theirs = inPython('', "item.encode('utf_7').decode()", lines);
  expect(theirs.map((line) => decode(Buffer.from(line), 'utf-7'))).toEqual(lines);
  const ours = lines.map((line) => String(encode(line, 'utf-7')));
  expect(inPython('', "item.encode().decode('utf_7')", ours)).toEqual(lines);
});

test('a program that uses no plug-in does not bundle or load their code', () => {
  const hasEngines = (source) => /made no progress/.test(bundle(source));
  expect(
    hasEngines(
      "export { decode, encode, transcode, defineEncoding } from 'bytepage'; export { extendIconvLite } from 'bytepage/iconv-lite';",
    ),
  ).toBe(false);
  expect(hasEngines("export { defineMultiByteEncoding } from 'bytepage';")).toBe(true);
  const script = `const { decode, defineMultiByteEncoding, DecodeError } = require('bytepage');
    require('bytepage/iconv-lite');
    const isLoaded = () => Object.keys(require.cache).some((file) => /made no progress/.test(fs.readFileSync(file)));
    decode([1], 'cp437');
    const before = isLoaded();
    // A test runner may clear the module cache before the plug-in is defined.
    for (const file in require.cache) delete require.cache[file];
    defineMultiByteEncoding('own', [[[1, 2], 'a']]);
    try { decode([1], 'own'); } catch (error) { console.log(before, isLoaded(), decode([1, 2], 'own'), error instanceof DecodeError); }`;
  expect(run('node', '-e', script)).toBe('false true a true');
});
