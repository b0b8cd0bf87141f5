// A simple reference implementation. The tests compare the fast paths with it.

function fail(code, facts) {
  throw Object.assign(new Error(code), { code, ...facts });
}

export function referenceDecode(
  table,
  bytes,
  { start = 0, end = bytes.length, errors, replacement } = {},
) {
  const parts = [];
  for (let index = start; index < end; index++) {
    const byte = bytes[index];
    if (table[byte] !== null) parts.push(String.fromCodePoint(table[byte]));
    else if (errors === 'replace') parts.push(replacement ?? '\ufffd');
    else if (errors === 'preserve') parts.push(String.fromCharCode(0xdc00 + byte));
    else if (typeof errors === 'function') parts.push(errors({ index, byte }));
    else if (errors !== 'ignore') fail('ERR_INVALID_BYTE', { index, byte });
  }
  return parts.join('');
}

/** Yields the bytes for each character in turn, and the units that it takes. */
export function* referencePieces(
  table,
  text,
  { start = 0, end = text.length, errors, replacement } = {},
) {
  const byteOf = new Map(table.map((codePoint, byte) => [codePoint, byte]).reverse());
  const spell = (word) => Array.from(word, (char) => byteOf.get(char.codePointAt(0)));
  let index = start;
  for (const char of text.slice(start, Math.max(start, end))) {
    const codePoint = char.codePointAt(0);
    let bytes = [byteOf.get(codePoint)];
    if (bytes[0] === undefined) {
      if (errors === 'replace') bytes = spell(replacement ?? '?');
      if (errors === 'ignore') bytes = [];
      if (errors === 'html') bytes = spell(`&#${codePoint};`);
      if (errors === 'preserve' && table[codePoint - 0xdc00] === null) bytes = [codePoint - 0xdc00];
      if (typeof errors === 'function') bytes = spell(errors({ index, char, codePoint }));
    }
    if (bytes.includes(undefined)) fail('ERR_UNMAPPABLE_CHARACTER', { index, codePoint });
    yield { bytes, units: char.length };
    index += char.length;
  }
}

export function referenceEncode(table, text, options) {
  const all = [];
  for (const { bytes } of referencePieces(table, text, options))
    for (const byte of bytes) all.push(byte);
  return Buffer.from(all);
}
