// Compares a build of the library with the reference implementation, in any runtime. The tests
// bundle this file, so it must not use Node's APIs.
import fc from 'fast-check';
import { DECODE_BLOCK_BYTES } from '../../src/kernel/layout';
import {
  around,
  decodePolicies,
  encodePolicies,
  randomBytes,
  randomText,
  seeds,
  tables,
} from './arbitraries';
import { referenceDecode, referencePieces } from './reference';

/** The limits of both platforms, and the sizes at which the array of the builtins grows. */
const LENGTHS = fc.oneof(
  fc.nat(40),
  fc.nat(140),
  fc.constantFrom(...around(256, 512, 1024, 2048)),
  fc.nat(3000),
);

function outcomeOf(work) {
  try {
    return work();
  } catch (error) {
    if (!error.code) throw error;
    return `${error.code} at ${error.index}: ${error.byte ?? error.codePoint}`;
  }
}

/**
 * Counts the calls of the kernels that use the JS String Builtins. With `hidesBuiltins`, the engine
 * behaves like one that lacks them.
 */
function countBuiltinCalls(hidesBuiltins) {
  const calls = { pageToString: 0, stringToUnits: 0 };
  const { Instance, Module } = WebAssembly;
  if (hidesBuiltins)
    WebAssembly.Module = new Proxy(Module, { construct: (_, [code]) => new Module(code) });
  WebAssembly.Instance = new Proxy(Instance, {
    construct(_, args) {
      const exports = { ...new Instance(...args).exports };
      for (const name of Object.keys(calls).filter((name) => name in exports)) {
        const kernel = exports[name];
        exports[name] = (...values) => ++calls[name] && kernel(...values);
      }
      return { exports };
    },
  });
  return calls;
}

/**
 * Throws if a result differs. Returns the names of the kernels with builtins that ran often.
 * `sizes` has constants of kernel/text-to-bytes.ts, which imports Node's APIs.
 */
export function compareKernels({ createCodec, getCodec }, hidesBuiltins, sizes) {
  const { ENCODE_BLOCK_UNITS, ENCODING_MAP_THRESHOLD_UNITS, FIRST_BLOCK_UNITS } = sizes;
  const blockEnds = [FIRST_BLOCK_UNITS, ENCODE_BLOCK_UNITS, FIRST_BLOCK_UNITS + ENCODE_BLOCK_UNITS];
  const calls = countBuiltinCalls(hidesBuiltins);
  // With a standard name, a browser's own decoder takes part. The reference knows only tables.
  const codecs = fc.oneof(
    tables.map((table) => createCodec({ name: 'random', table })),
    fc.constantFrom(
      ...['windows-1251', 'windows-1252', 'windows-1253', 'cp437', 'cp037'].map((name) =>
        createCodec({ name, table: getCodec(name).table }),
      ),
    ),
  );

  function decodesAlike(codec, seed, length, padding, policy) {
    const bytes = randomBytes(seed, length + 2 * padding);
    const options = { ...policy, start: padding, end: padding + length };
    return (
      outcomeOf(() => codec.decode(bytes, options)) ===
      outcomeOf(() => referenceDecode(codec.table, bytes, options))
    );
  }

  function encodesAlike(codec, text, padding, policy) {
    // This builds the WebAssembly encoding map, and stops at the first lone surrogate.
    codec.canEncode('\udbff'.repeat(ENCODING_MAP_THRESHOLD_UNITS));
    const options = { ...policy, start: padding, end: text.length - padding };
    const expected = () =>
      [...referencePieces(codec.table, text, options)].flatMap(({ bytes }) => bytes);
    return (
      outcomeOf(() => codec.encode(text, options).join()) === outcomeOf(() => expected().join())
    );
  }

  const encodesRandomAlike = (codec, seed, length, padding, policy) =>
    encodesAlike(codec, randomText(seed, length + 2 * padding, codec.table), padding, policy);
  const paddings = fc.constantFrom(0, 0, 1, 9);
  const check = (lengths, policies, predicate, numRuns) =>
    fc.assert(fc.property(codecs, seeds, lengths, paddings, policies, predicate), {
      seed: 437,
      // Shrinking the seed of a large input would take many minutes.
      endOnFailure: true,
      numRuns,
    });

  check(LENGTHS, decodePolicies, decodesAlike, 2000);
  check(LENGTHS, encodePolicies, encodesRandomAlike, 2000);
  for (const length of around(DECODE_BLOCK_BYTES))
    check(fc.constant(length), decodePolicies, decodesAlike, 4);
  check(
    fc.constantFrom(...around(...blockEnds, 2 * ENCODE_BLOCK_UNITS)),
    encodePolicies,
    encodesRandomAlike,
    30,
  );

  // A pair or a lone surrogate lies before, across and after the end of a block.
  const table = getCodec('windows-1251').table.with(0x98, null).with(0x99, 0x1f600);
  const astral = createCodec({ name: 'astral', table });
  for (const before of around(...blockEnds.map((end) => end - 1)))
    for (const char of ['😀', '😁', '\ud83d', '\udc98'])
      for (const errors of ['strict', 'replace', 'ignore', 'html', 'preserve']) {
        if (!encodesAlike(astral, `${'я'.repeat(before)}${char}${'ю'.repeat(200)}`, 0, { errors }))
          throw new Error(`${escape(char)} after ${before} code units, with ${errors}`);
      }
  return Object.keys(calls).filter((name) => calls[name] > 100);
}
