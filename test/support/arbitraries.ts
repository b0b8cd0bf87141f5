import fc from 'fast-check';
import { seededRandom } from '../../scripts/random';

export const seeds = fc.nat();

/** Returns each size together with the sizes one below and one above it. */
export const around = (...sizes) => sizes.flatMap((size) => [size - 1, size, size + 1]);

const ORIGINS = [
  0, 0x20, 0xa0, 0xf8, 0x3f0, 0x7f8, 0x2500, 0x7ff0, 0xd7f0, 0xfef8, 0xfff0, 0x1f600,
];

/** Random tables with runs, gaps and duplicates. Some have characters above U+FFFF. */
export const tables = fc
  .tuple(seeds, fc.boolean(), fc.constantFrom(1, 5, 70), fc.constantFrom(3, 11, 12), fc.boolean())
  .map(([seed, startsWithAscii, longestRun, origins, hasPlaceholders]) => {
    const below = seededRandom(seed);
    const table = startsWithAscii ? [...Array(128).keys()] : [];
    while (table.length < 256) {
      const first = ORIGINS[below(origins)] + below(16);
      for (let step = below(longestRun); step >= 0; step--)
        table.push(table.length && first + longestRun - step);
      if (hasPlaceholders && below(4) === 0) table.push(null);
    }
    if (!startsWithAscii) table[0] = ORIGINS[below(origins)];
    const isValid = (entry) => entry !== 0xfffd && (entry < 0xd800 || entry > 0xdfff);
    return table.slice(0, 256).map((entry) => (isValid(entry) ? entry : 0x3f));
  });

/** Returns bytes from a narrow range, as in text, mixed with other bytes at a random rate. */
export function randomBytes(seed, length) {
  const below = seededRandom(seed);
  const [first, width, rarity] = [
    below(2) * below(224),
    1 + below(32),
    [1, 8, 60, 5000, 1e9][below(5)],
  ];
  return new Uint8Array(length).map(() => (below(rarity) ? first + below(width) : below(256)));
}

const FOREIGN = ['α', '\ufffd', '😀', '\ud83d', '\udc41', '\udcfe', '\0', '\uffff', 'é'];

/** `length` units of the table's own characters, with foreign ones at a random rate. */
export function randomText(seed, length, table) {
  const below = seededRandom(seed + 1);
  const rarity = [3, 100, 1e9, 1e9][below(4)];
  const fallback = table.find((entry) => entry !== null);
  const own = table.map((entry) => String.fromCodePoint(entry ?? fallback));
  let text = '';
  for (const byte of randomBytes(seed, length))
    text += below(rarity) ? own[byte] : FOREIGN[below(FOREIGN.length)];
  return text.slice(0, length);
}

/** Cuts a string or bytes at random places, empty pieces included. */
export function chunksOf(input, seed, longest = 5) {
  const below = seededRandom(seed);
  const chunks = [];
  for (let at = 0; at < input.length; at += chunks.at(-1).length) {
    chunks.push(input.slice(at, at + below(longest + 1)));
  }
  return chunks;
}

export const encodePolicies = fc.constantFrom(
  {},
  { errors: 'replace' },
  { errors: 'replace', replacement: '<?>' },
  { errors: 'replace', replacement: '??' },
  { errors: 'ignore' },
  { errors: 'html' },
  { errors: 'preserve' },
  { errors: ({ index }) => '!'.repeat(index % 4) },
);

export const decodePolicies = encodePolicies.filter(({ errors }) => errors !== 'html');
