// A first example of bytepage. Run it with `node docs/example.js`.
import { readFileSync } from 'node:fs';
import { decode, defineEncoding, encode, getCodec } from 'bytepage';

// sample.nfo is a text file in cp437, the code page of DOS. Read its bytes, and decode them.
const bytes = readFileSync(new URL('sample.nfo', import.meta.url));
console.log(decode(bytes, 'cp437'));

// Decode only a part of the bytes: from offset 0 up to, but not including, offset 8.
console.log('The first 8 bytes:', decode(bytes, 'cp437', 0, 8));

// cp437 has no euro sign. Define a copy of cp437 in which byte 0x9e is "€" (U+20AC).
defineEncoding('cp437-euro', getCodec('cp437').table.with(0x9e, 0x20ac));

// The new name works like the name of a built-in code page.
const receipt = encode('Café 3 €', 'cp437-euro');
console.log('In a custom code page:', receipt, decode(receipt, 'cp437-euro'));
