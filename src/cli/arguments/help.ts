// Formats `--help` from the table of flags.
import { resolve } from 'node:path';
import { type Flag, flagsByHeading, spellingsOf } from './flags';
import { EXAMPLES, EXIT_STATUS, SUMMARY, USAGE } from './overview';

const LINE_WIDTH = 80;
const DESCRIPTION_COLUMN = 26;

/** Breaks text at spaces into lines of at most `width` characters. */
function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)`, 'g')) ?? [];
}

function formatFlag(entry: [string, Flag]): string {
  const [, { short, value, help }] = entry;
  // Indent a flag that has no short form, so that the long forms line up.
  const names = (short ? '' : '    ') + spellingsOf(entry).join(', ');
  const heading = `  ${names} ${value ?? ''}`.padEnd(DESCRIPTION_COLUMN);
  const lines = wrap(help, LINE_WIDTH - DESCRIPTION_COLUMN);
  return heading + lines.join(`\n${' '.repeat(DESCRIPTION_COLUMN)}`);
}

export function formatHelp(): string {
  const groups = flagsByHeading().map(([heading, flags]) => [
    `${heading}:`,
    ...flags.map(formatFlag),
  ]);
  // After the build, this code runs from the package's dist/node/ folder.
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
