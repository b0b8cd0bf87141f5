// Defines a code page, and races it against iconv-lite. Run it with `npx tsx scripts/bench/race.ts`.
//
// The file is also plain JavaScript. To use it in a project that has bytepage:
// 1. Run `npm install iconv-lite node-timer`. Any version of iconv-lite works.
// 2. Copy this file to race.mjs, and change its last import to `import Timer from 'node-timer'`.
// 3. Run `node race.mjs`. It prints the median speed of five rounds.
import { deepStrictEqual } from 'node:assert';
import { decode, defineEncoding, encode, tableFrom } from 'bytepage';
import iconv from 'iconv-lite';
import { Timer } from './timer';

const CALLS = 2000;
const ROUNDS = 5;

// Our table is ASCII with А to я at the bytes C0 to FF. windows-1251 has them there too.
const letters = [...'АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмнопрстуфхцчшщъыьэюя'];
defineEncoding(
  'my-russian',
  tableFrom(new Map(letters.map((letter, at) => [letter, 0xc0 + at])), 'ascii'),
);

const text = 'Все люди рождаются свободными и равными в своем достоинстве и правах.\n'.repeat(60);
const bytes = iconv.encode(text, 'windows-1251');
deepStrictEqual([decode(bytes, 'my-russian'), encode(text, 'my-russian')], [text, bytes]);

const racers = {
  'decode, bytepage': () => decode(bytes, 'my-russian'),
  'decode, iconv-lite': () => iconv.decode(bytes, 'windows-1251'),
  'encode, bytepage': () => encode(text, 'my-russian'),
  'encode, iconv-lite': () => iconv.encode(text, 'windows-1251'),
};

// The pause between rounds, in milliseconds.
Timer.delay(10);
for (const [name, convert] of Object.entries(racers)) {
  const speeds = new Float64Array(ROUNDS);
  for (let round = 0; round < ROUNDS; round++) {
    // `Timer` queues the function, calls it once, and passes the time to `oncomplete`.
    Timer(name, () => {
      for (let call = 0; call < CALLS; call++) convert();
    }).oncomplete((_name, [seconds, nanoseconds]) => {
      speeds[round] = (CALLS * bytes.length) / (seconds * 1e6 + nanoseconds / 1e3);
      if (round === ROUNDS - 1)
        console.log(`${name}: ${speeds.sort()[ROUNDS >> 1].toFixed(0)} MB/s`);
    });
  }
}
