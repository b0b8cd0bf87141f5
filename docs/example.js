import { readFileSync } from 'node:fs';
import { decode, defineEncoding, encode, getCodec } from 'bytepage';

const bytes = readFileSync(new URL('sample.nfo', import.meta.url));
console.log(decode(bytes, 'cp437'));
console.log('The first 8 bytes:', decode(bytes, 'cp437', 0, 8));

defineEncoding('till', getCodec('cp437').table.with(0x9e, 0x20ac));
const receipt = encode('Café 3 €', 'till');
console.log('A page of our own:', receipt, decode(receipt, 'till'));
