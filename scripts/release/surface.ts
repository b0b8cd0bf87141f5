// Reads the public interface of a built or installed copy of the package: its exports, command-line
// flags, encoding names and character mappings. Users' programs and files depend on these, so the
// tests compare the current interface with the interface of each earlier release.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript';
import type { Codec } from '../../src/contract/codec-types';

/** The labels and the mappings of one built-in code page. */
export interface PageRecord {
  /** The name of the code page and then its aliases, separated by spaces. */
  readonly labels: string;
  /** A hash of the result of decoding all 256 bytes. */
  readonly decodes: string;
  /** A hash of the result of encoding every character up to U+FFFF. */
  readonly encodes: string;
}

export interface Surface {
  /** For each entry point, the names of its exported values and types, separated by spaces. */
  readonly exports: Record<string, { values: string; types: string }>;
  /** The keys of `exports` in package.json. */
  readonly entryPoints: string[];
  /** The flags that the command accepts. */
  readonly flags: string[];
  /** For each long flag, all abbreviations that the command accepts, separated by spaces. */
  readonly abbreviations: Record<string, string>;
  readonly pages: PageRecord[];
}

/** Flags that work for compatibility with GNU iconv, although `--help` does not list them. */
const UNLISTED_FLAGS = ['--from', '--to', '--out', '--usage', '-?'];

const ALL_BYTES = Uint8Array.from(Array(256).keys());
/** Every character up to U+FFFF, without surrogates. No built-in code page has a higher one. */
const ALL_CHARACTERS = Array.from(Array(0x10000).keys(), (codeUnit) =>
  codeUnit >= 0xd800 && codeUnit <= 0xdfff ? '' : String.fromCharCode(codeUnit),
).join('');

function digest(...parts: Uint8Array[]): string {
  return createHash('sha256').update(Buffer.concat(parts)).digest('hex').slice(0, 16);
}

/**
 * Returns hashes of what a codec's `decode` and `encode` functions produce. Hashing real results,
 * instead of `codec.table`, also catches changes in the conversion code.
 */
export function digestsOf({ decode, encode }: Codec): Omit<PageRecord, 'labels'> {
  const text = decode(ALL_BYTES, { errors: 'replace' });
  // Encode twice, with different replacement characters. In a single pass, a character that was
  // replaced with `?` would look the same as a character that really encodes to `?`.
  const [first, second] = new Set(text.replaceAll('\ufffd', ''));
  const encoded = [first, second].map((replacement) =>
    encode(ALL_CHARACTERS, { errors: 'replace', replacement }),
  );
  return { decodes: digest(Buffer.from(text)), encodes: digest(...encoded) };
}

/** Returns the names of all values and types that a TypeScript declaration file exports. */
function declaredNames(file: string): string[] {
  const program = ts.createProgram([file], { module: ts.ModuleKind.Node16, types: [] });
  const checker = program.getTypeChecker();
  const symbol = checker.getSymbolAtLocation(program.getSourceFile(file) as ts.SourceFile);
  return checker.getExportsOfModule(symbol as ts.Symbol).map(({ name }) => name);
}

/**
 * Returns the abbreviations that the command accepts for each long flag, such as `--out` for
 * `--output`.
 *
 * To learn which flag a prefix stands for, this function misuses the prefix on purpose, and reads
 * the flag's full name from the error message. It tries two forms:
 * - `--prefix`, which is an error if the flag needs a value.
 * - `--prefix=`, which is an error if the flag takes no value.
 *
 * @param stderrFor Runs the command with one argument, and returns its error output.
 */
function abbreviationsOf(
  flags: readonly string[],
  stderrFor: (argument: string) => string,
): Record<string, string> {
  const prefixes = flags
    .filter((flag) => flag.startsWith('--'))
    .flatMap((flag) => Array.from(flag.slice(2), (_, at) => flag.slice(0, at + 3)));
  const abbreviations: Record<string, string> = {};
  for (const prefix of new Set(prefixes)) {
    const flagInError = (argument: string): string | undefined =>
      /Option '(?:-\w, )?(--[\w-]+)/.exec(stderrFor(argument))?.[1];
    const flag = flagInError(prefix) ?? flagInError(`${prefix}=`);
    if (flag) abbreviations[flag] = `${abbreviations[flag] ?? ''} ${prefix}`.trim();
  }
  return abbreviations;
}

/**
 * Reads the exports, command-line flags and built-in code pages of the package whose package.json
 * is in the folder `root`.
 */
export function readSurface(root: string): Surface {
  const require = createRequire(join(root, 'package.json'));
  const packageJson = require('./package.json');
  const entries = Object.keys(packageJson.exports).filter(
    (path) => packageJson.exports[path].types,
  );
  const exports = entries.map((path) => {
    const entry = `bytepage${path.slice(1)}`;
    const values = Object.keys(require(entry)).sort();
    const declared = declaredNames(join(root, packageJson.exports[path].types.require));
    const types = declared.filter((name) => !values.includes(name)).sort();
    return [entry, { values: values.join(' '), types: types.join(' ') }];
  });

  const runCommand = (flag: string): { stdout: string; stderr: string } =>
    spawnSync(process.execPath, [join(root, packageJson.bin.bytepage), flag], {
      input: '',
      encoding: 'utf8',
    });
  const listed = runCommand('--help').stdout.match(/(?<=^ +|^ +-\w, )--?[\w-]+/gm) ?? [];
  const flags = [...listed, ...UNLISTED_FLAGS].filter(
    (flag) => !/Unknown option|ambiguous/.test(runCommand(flag).stderr),
  );

  const { getCodec, listEncodings }: typeof import('../../src/index') = require('bytepage');
  const pages = listEncodings().map(({ name, aliases }) => ({
    labels: [name, ...aliases].join(' '),
    ...digestsOf(getCodec(name)),
  }));
  return {
    exports: Object.fromEntries(exports),
    entryPoints: Object.keys(packageJson.exports),
    flags,
    abbreviations: abbreviationsOf(flags, (argument) => runCommand(argument).stderr),
    pages,
  };
}
