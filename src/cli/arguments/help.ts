// Formats `--help` from the table of flags.
import { resolve } from 'node:path';
import { FLAG_GROUPS, FLAGS, type Flag } from './flags';
import { EXAMPLES, EXIT_STATUS, SUMMARY, USAGE } from './overview';

const LINE_WIDTH = 80;
/** The description of each flag starts at this column. */
const DESCRIPTION_COLUMN = 26;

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
