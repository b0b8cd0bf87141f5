// The one table of the command's flags. The argument parser, `--help`, the man page and the shell
// completions are all built from it.
import { ERROR_MODES } from '../../contract/error-modes';

/** The headings under which `--help` lists the flags, in order. */
const FLAG_GROUPS = {
  encodings: 'Choosing the encodings',
  output: 'Writing the output',
  errors: 'Text that cannot be converted',
  folders: 'Converting many files',
  detection: 'Detecting the encoding',
  records: 'Mainframe records',
  information: 'Messages and information',
} as const;

export interface Flag {
  readonly type: 'string' | 'boolean';
  readonly short?: string;
  readonly multiple?: boolean;
  /** The word that `--help` prints for the flag's value, such as `FILE` in `--output FILE`. */
  readonly value?: string;
  /** What tab completion offers as the value: a category such as `'files'`, or the exact words. */
  readonly suggests?:
    | 'sources'
    | 'targets'
    | 'code pages'
    | 'languages'
    | 'files'
    | readonly string[];
  readonly group: keyof typeof FLAG_GROUPS;
  readonly help: string;
}

export const FLAGS = {
  'from-code': {
    type: 'string',
    short: 'f',
    value: 'NAME',
    suggests: 'sources',
    group: 'encodings',
    help: 'Read the input in this encoding. The default is UTF-8. Use auto to detect the encoding.',
  },
  'to-code': {
    type: 'string',
    short: 't',
    value: 'NAME',
    suggests: 'targets',
    group: 'encodings',
    help: 'Write the output in this encoding. The default is UTF-8. NAME//TRANSLIT approximates the characters that it cannot encode, and NAME//IGNORE drops them.',
  },
  fallback: {
    type: 'string',
    value: 'NAME',
    suggests: 'code pages',
    group: 'encodings',
    help: 'Read the input as UTF-8, and use this code page for the parts that are not UTF-8.',
  },
  table: {
    type: 'string',
    multiple: true,
    value: 'NAME=FILE',
    group: 'encodings',
    help: 'Define an encoding from a mapping file (.txt, .ucm, .tbl or a charmap), which may be multi-byte. -f and -t also accept the path of a single-byte mapping file, if it contains a slash.',
  },
  output: {
    type: 'string',
    short: 'o',
    value: 'FILE',
    suggests: 'files',
    group: 'output',
    help: 'Write to FILE. It is replaced only if the whole conversion succeeds. If FILE is a folder or ends in a slash, convert each input file into that folder.',
  },
  bom: {
    type: 'boolean',
    group: 'output',
    help: 'Start UTF-8 or UTF-16 output with a byte-order mark.',
  },
  c: {
    type: 'boolean',
    short: 'c',
    group: 'errors',
    help: 'Drop whatever cannot be converted.',
  },
  errors: {
    type: 'string',
    value: 'MODE',
    suggests: [...Object.keys(ERROR_MODES), 'transliterate'],
    group: 'errors',
    help: 'Choose the error mode: strict (the default), replace, ignore, html, preserve or transliterate.',
  },
  'in-place': {
    type: 'boolean',
    short: 'i',
    group: 'folders',
    help: 'Replace each file with its converted version. Files that are already in the target encoding are not changed.',
  },
  extensions: {
    type: 'string',
    multiple: true,
    value: 'LIST',
    group: 'folders',
    help: "In each folder, convert the files with these extensions, such as txt,csv. '*' is all files.",
  },
  exclude: {
    type: 'string',
    multiple: true,
    value: 'NAME',
    suggests: 'files',
    group: 'folders',
    help: 'In each folder, leave out the files and folders with this name or path. * is a wildcard.',
  },
  'keep-declarations': {
    type: 'boolean',
    group: 'folders',
    help: 'Do not update the encoding that a file declares, as XML and HTML files do.',
  },
  'dry-run': {
    type: 'boolean',
    group: 'folders',
    help: 'Report what would happen, and change nothing.',
  },
  json: {
    type: 'boolean',
    group: 'folders',
    help: 'Print the report as JSON. This also works with --detect.',
  },
  detect: {
    type: 'boolean',
    group: 'detection',
    help: 'Print the likely encodings of each file, and convert nothing. With --extensions, it also takes folders.',
  },
  language: {
    type: 'string',
    value: 'TAG',
    suggests: 'languages',
    group: 'detection',
    help: 'Name the language of the text, such as de. It helps detection, and selects the rules of //TRANSLIT.',
  },
  unblock: {
    type: 'string',
    value: 'FORMAT',
    suggests: ['rdw', 'bdw'],
    group: 'records',
    help: 'Turn each record of the input into a line. FORMAT is a record length in bytes, rdw for records with record descriptor words, or bdw for blocks of such records.',
  },
  block: {
    type: 'string',
    value: 'FORMAT',
    suggests: ['rdw'],
    group: 'records',
    help: 'Write each line as a record. FORMAT is a record length in bytes, or rdw.',
  },
  silent: {
    type: 'boolean',
    short: 's',
    group: 'information',
    help: 'Print no warnings and no progress.',
  },
  verbose: {
    type: 'boolean',
    group: 'information',
    help: 'Print the name of each file as it is converted.',
  },
  list: {
    type: 'boolean',
    short: 'l',
    group: 'information',
    help: 'List the encodings with their aliases. With words, such as czech or dos greek, search their names, descriptions and languages.',
  },
  chart: {
    type: 'string',
    value: 'NAME',
    suggests: 'code pages',
    group: 'information',
    help: 'Show a code page as a 16 x 16 grid.',
  },
  help: { type: 'boolean', short: 'h', group: 'information', help: 'Show this help.' },
  version: { type: 'boolean', short: 'V', group: 'information', help: 'Show the version.' },
} as const satisfies Record<string, Flag>;

/** Returns the ways to write a flag, such as `-o` and `--output`. */
export function spellingsOf([name, { short }]: [string, Flag]): string[] {
  return [...(short ? [`-${short}`] : []), ...(name === short ? [] : [`--${name}`])];
}

export function flagsByHeading(): [heading: string, flags: [string, Flag][]][] {
  const flags: [string, Flag][] = Object.entries(FLAGS);
  return Object.entries(FLAG_GROUPS).map(([group, heading]) => [
    heading,
    flags.filter(([, flag]) => flag.group === group),
  ]);
}
