// Formats `--help` from the table of flags.
import { resolve } from 'node:path';
import { FLAG_GROUPS, FLAGS, type Flag } from './flags';

const LINE_WIDTH = 80;
/** The description of each flag starts at this column. */
const DESCRIPTION_COLUMN = 26;

const USAGE = [
  'bytepage [-f FROM] [-t TO] [FILE...] [-o OUT]',
  'bytepage [-f FROM] [-t TO] [--extensions LIST] PATH... -o FOLDER/',
  'bytepage -i [-f FROM] [-t TO] [--extensions LIST] PATH...',
];

const SUMMARY =
  'Converts text between code pages, UTF-8 and UTF-16. With no FILE, or with -, it reads standard ' +
  'input. Line endings are not changed. A character that cannot be converted is an error, unless ' +
  'you choose otherwise.';

const EXAMPLES: readonly [purpose: string, command: string][] = [
  ['Show a DOS file', 'bytepage -f cp437 readme.nfo'],
  ['Find out the encoding of a file', 'bytepage --detect unknown.txt'],
  ['Convert a folder to UTF-8', 'bytepage -f auto --extensions txt,csv archive -o converted/'],
  ['Convert a file for a Windows program', 'bytepage -t windows-1252 export.csv -o export.csv'],
  ['Reduce text to ASCII', 'bytepage -t ascii//TRANSLIT names.txt'],
  ['Read mainframe records of 80 bytes', 'bytepage -f cp037 --unblock 80 records.dat'],
  ['Use a code page of your own', 'bytepage --table printer=printer.ucm -t printer receipt.txt'],
];

const EXIT_STATUS =
  'The exit status is 0 for success, 1 for a problem with the data or a file, and 2 for wrong usage.';

/** Breaks text at spaces into lines of at most `width` characters. */
function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)`, 'g')) ?? [];
}

function formatFlag([name, { short, value, help }]: [string, Flag]): string {
  const names = name === short ? `-${short}` : `${short ? `-${short},` : '   '} --${name}`;
  const heading = `  ${names} ${value ?? ''}`.padEnd(DESCRIPTION_COLUMN);
  const lines = wrap(help, LINE_WIDTH - DESCRIPTION_COLUMN);
  return heading + lines.join(`\n${' '.repeat(DESCRIPTION_COLUMN)}`);
}

export function formatHelp(): string {
  const flags: [string, Flag][] = Object.entries(FLAGS);
  const groups = Object.entries(FLAG_GROUPS).map(([group, heading]) => [
    `${heading}:`,
    ...flags.filter(([, flag]) => flag.group === group).map(formatFlag),
  ]);
  // After the build, this code runs from the package's dist/node/ folder. The manual is in the
  // package's docs/ folder.
  const manual = resolve(__dirname, '../../docs');
  const paragraphs = [
    [`Usage: ${USAGE.join('\n       ')}`],
    wrap(SUMMARY, LINE_WIDTH),
    ...groups,
    ['Examples:', ...EXAMPLES.map(([purpose, command]) => `  ${purpose}:\n    ${command}`)],
    wrap(EXIT_STATUS, LINE_WIDTH),
    ['The manual is in this folder. Start with guide.md or command.md.', `  ${manual}`],
  ];
  return `${paragraphs.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
