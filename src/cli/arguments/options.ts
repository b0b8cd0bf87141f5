// Checks the values of the flags and their combinations.

import { ERROR_MODES } from '../../contract/error-modes';
import type { EncodeMode } from '../../contract/handler-types';
import { usageFailure } from '../failure';
import { Exclusion } from '../files/exclusion';
import { isFolder, SEPARATOR } from '../files/file-names';
import { showName } from '../printable';
import { type FlagValues, parseFlags } from './parse-flags';
import { isMappingFile } from './table-files';

/** The largest fixed record length in bytes. It is limited because a record is held in memory. */
const MAX_RECORD_LENGTH = 1 << 16;

/** The error modes for undecodable input (`malformed`) and for `unmappable` characters. */
interface ErrorModes {
  readonly malformed: EncodeMode;
  readonly unmappable: EncodeMode | 'transliterate';
}

/**
 * The layout of mainframe records: a fixed length in bytes, `rdw` for records that each start with
 * their length, or `bdw` for blocks of such records.
 */
export type RecordFormat = number | 'rdw' | 'bdw';

export interface CommandOptions extends Omit<FlagValues, 'extensions' | 'unblock' | 'block'> {
  readonly files: readonly string[];
  /** The arguments that are not flags. `--list` uses them as search words. */
  readonly words: readonly string[];
  readonly from: string;
  readonly to: string;
  readonly modes: ErrorModes;
  /** The values of `--extensions`, in lower case and with no leading dot. `*` means all files. */
  readonly extensions: readonly string[] | undefined;
  readonly exclusions: readonly Exclusion[];
  /** Whether each input file gets its own output file, as with `--in-place` and `-o FOLDER`. */
  readonly convertsEachFile: boolean;
  readonly unblock: RecordFormat | undefined;
  readonly block: RecordFormat | undefined;
}

/** Splits `ascii//TRANSLIT//IGNORE` into the name and its suffixes. */
function splitSuffixes(given: string | undefined): [name: string, suffixes: string[]] {
  const [name, ...rest] = given && isMappingFile(given) ? [given] : (given ?? '').split('//');
  const suffixes = rest.join().toUpperCase().split(/[,/]/).filter(Boolean);
  const unknown = suffixes.find((suffix) => suffix !== 'TRANSLIT' && suffix !== 'IGNORE');
  if (unknown) throw usageFailure(`Unknown suffix //${unknown}: use //TRANSLIT or //IGNORE`);
  if (given !== undefined && !name && !suffixes.length)
    throw usageFailure('The name of an encoding is empty');
  return [name || 'utf-8', suffixes];
}

function modesFor(mode: string | undefined, drops: boolean, translit: boolean): ErrorModes {
  if (translit || mode === 'transliterate') {
    // As in iconv, transliteration does not apply to malformed input.
    if (mode === undefined || mode === 'transliterate')
      return { malformed: drops ? 'ignore' : 'strict', unmappable: 'transliterate' };
  } else if (drops) {
    if (mode === undefined || mode === 'ignore')
      return { malformed: 'ignore', unmappable: 'ignore' };
  } else {
    const names = Object.keys(ERROR_MODES) as EncodeMode[];
    const known = names.find((candidate) => candidate === (mode ?? 'strict'));
    if (known) return { malformed: known, unmappable: known };
    throw usageFailure(`Unknown mode '${mode}': use ${names.join(', ')} or transliterate`);
  }
  throw usageFailure(`--errors ${mode} contradicts ${translit ? '//TRANSLIT' : '-c and //IGNORE'}`);
}

function toRecordFormat(flag: string, given: string | undefined): RecordFormat | undefined {
  if (given === undefined) return undefined;
  const names = flag === 'unblock' ? (['rdw', 'bdw'] as const) : (['rdw'] as const);
  const name = names.find((each) => each === given.toLowerCase());
  if (name) return name;
  if (/^\d+$/.test(given) && Number(given) >= 1 && Number(given) <= MAX_RECORD_LENGTH)
    return Number(given);
  throw usageFailure(
    `--${flag} takes ${names.join(', ')} or a length from 1 to ${MAX_RECORD_LENGTH}, not '${given}'`,
  );
}

function toExtensions(given: string | undefined): string[] | undefined {
  const extensions = given?.split(',').map((word) =>
    word
      .trim()
      .replace(/^\*?\./, '')
      .toLowerCase(),
  );
  if (extensions?.some((word) => word !== '*' && (!word || /[*?/\\ ;|]/.test(word))))
    throw usageFailure(
      `--extensions takes a list such as txt,csv, or '*' for all files, not '${given}'`,
    );
  return extensions;
}

function namesFolder(output: string | undefined): boolean {
  if (output === undefined || output === '-') return false;
  return SEPARATOR.test(output.slice(-1)) || isFolder(output);
}

function checkCombination(
  values: FlagValues,
  files: readonly string[],
  convertsEachFile: boolean,
): void {
  const refuse = (names: (keyof FlagValues)[], problem: string): void => {
    const given = names.find((name) => values[name] !== undefined);
    if (given) throw usageFailure(`--${given} ${problem}`);
  };
  if (values.output === '') throw usageFailure('The output file name is empty');
  if (!convertsEachFile) {
    const hint = values.output ? '. To name a new folder with -o, end the name with a slash' : '';
    refuse(['dry-run', 'keep-declarations'], `needs -o FOLDER/ or --in-place${hint}`);
    if (!values.detect)
      refuse(['extensions', 'exclude', 'json'], `needs -o FOLDER/, --in-place or --detect${hint}`);
    return;
  }
  const mode = values['in-place'] ? '--in-place' : '-o FOLDER';
  if (values['in-place']) refuse(['output'], `cannot be used with ${mode}`);
  refuse(['detect', 'unblock', 'block'], `cannot be used with ${mode}`);
  if (!files.length || files.includes('-'))
    throw usageFailure(`${mode} needs files or folders. It cannot read standard input`);
  const folder = values.extensions ? undefined : files.find(isFolder);
  if (folder !== undefined)
    throw usageFailure(`${showName(folder)} is a folder. Choose the files in it with --extensions`);
}

export function parseOptions(argv: readonly string[]): CommandOptions {
  const { values, positionals } = parseFlags(argv);
  const [from] = splitSuffixes(values['from-code']);
  const [to, suffixes] = splitSuffixes(values['to-code']);
  const drops = values.c === true || suffixes.includes('IGNORE');
  const convertsEachFile = !!values['in-place'] || (!values.detect && namesFolder(values.output));
  checkCombination(values, positionals, convertsEachFile);
  return {
    ...values,
    files: positionals.length ? positionals : ['-'],
    words: positionals,
    from,
    to,
    extensions: toExtensions(values.extensions?.join()),
    exclusions: values.exclude?.map((given) => new Exclusion(given)) ?? [],
    convertsEachFile,
    unblock: toRecordFormat('unblock', values.unblock),
    block: toRecordFormat('block', values.block),
    modes: modesFor(values.errors, drops, suffixes.includes('TRANSLIT')),
  };
}
