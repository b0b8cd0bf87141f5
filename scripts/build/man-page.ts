// Generates the command's man page from its table of flags.
import { version } from '../../package.json';
import { type Flag, flagsByHeading, spellingsOf } from '../../src/cli/arguments/flags';
import { EXAMPLES, EXIT_STATUS, SUMMARY, USAGE } from '../../src/cli/arguments/overview';

/** Escapes text for roff, the format of man pages. A plain `-` would be printed as a hyphen. */
function escaped(text: string): string {
  return text.replaceAll('\\', '\\e').replaceAll('-', '\\-').replace(/^[.']/, '\\&$&');
}

function flagEntry(entry: [string, Flag]): string {
  const [, { value, help }] = entry;
  const heading = spellingsOf(entry)
    .map((each) => `\\fB${escaped(each)}\\fR`)
    .join(', ');
  return `.TP\n${heading}${value ? ` \\fI${escaped(value)}\\fR` : ''}\n${escaped(help)}`;
}

export function manPage(): string {
  return [
    `.TH BYTEPAGE 1 "" "bytepage ${version}" "User Commands"`,
    // Do not hyphenate or stretch lines, because that would split the names of flags and encodings.
    '.nh\n.ad l',
    '.SH NAME\nbytepage \\- convert text between code pages and Unicode',
    `.SH SYNOPSIS\n${USAGE.map(escaped).join('\n.br\n')}`,
    `.SH DESCRIPTION\n${escaped(SUMMARY)}`,
    '.SH OPTIONS',
    ...flagsByHeading().flatMap(([heading, flags]) => [`.SS ${heading}`, ...flags.map(flagEntry)]),
    `.SH EXIT STATUS\n${escaped(EXIT_STATUS)}`,
    '.SH EXAMPLES',
    ...EXAMPLES.map(
      ([purpose, command]) => `.TP\n${escaped(purpose)}:\n\\fB${escaped(command)}\\fR`,
    ),
    '.SH SEE ALSO\n\\fBiconv\\fR(1)\n.PP',
    `${escaped('The package has a full manual. The last line of bytepage --help says where it is.')}\n`,
  ].join('\n');
}
