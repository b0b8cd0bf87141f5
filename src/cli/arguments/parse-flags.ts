// Splits the command line into flags and other words, as GNU programs do.
import { parseArgs } from 'node:util';
import { describeError, usageFailure } from '../failure';
import { showName } from '../printable';
import { FLAGS } from './flags';

/**
 * The long flags, from oldest to newest. The first list has GNU iconv's flags. The next three lists
 * were added in bytepage 0.2.0, 0.3.0 and 0.4.0. The last list has every flag.
 *
 * An abbreviation is looked up in each list in turn, until one has a match. So a new flag cannot
 * change the meaning of an old abbreviation. For example, `--e` still means `--errors`, although
 * `--extensions` was added later.
 */
const FLAGS_BY_AGE = [
  'from-code to-code output list silent verbose help usage version'.split(' '),
  'c errors fallback detect json bom table chart'.split(' '),
  'in-place extensions dry-run language unblock block'.split(' '),
  'exclude keep-declarations'.split(' '),
  Object.keys(FLAGS),
];

export type FlagValues = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>['values'];

function expandAbbreviation(given: string): string {
  if (Object.hasOwn(FLAGS, given)) return given;
  const matches = FLAGS_BY_AGE.map((names) => names.filter((name) => name.startsWith(given)));
  const [name = given, ...others] = matches.find((names) => names.length) ?? [];
  if (others.length)
    throw usageFailure(`--${given} is ambiguous: --${[name, ...others].join(', --')}`);
  return name === 'usage' ? 'help' : name;
}

/**
 * Expands abbreviated flags, and joins each flag with its value: `--out -x.txt` becomes
 * `--output=-x.txt`. GNU programs let a value begin with a dash, but `parseArgs` accepts such a
 * value only if it is joined.
 */
function normalizeArguments(argv: readonly string[]): string[] {
  const rest = [...argv];
  const words: string[] = [];
  while (rest.length && rest[0] !== '--') {
    const word = (rest.shift() as string)
      .replace(/^-\?$/, '-h')
      .replace(/(?<=^--)[^=]+/, expandAbbreviation);
    const isLong = word.startsWith('--');
    const takesValue = Object.entries(FLAGS).some(
      ([name, flag]) =>
        flag.type === 'string' &&
        (isLong
          ? word === `--${name}`
          : 'short' in flag && new RegExp(`^-[csi]*${flag.short}$`).test(word)),
    );
    words.push(takesValue && rest[0] ? `${word}${isLong ? '=' : ''}${rest.shift()}` : word);
  }
  return [...words, ...rest];
}

export function parseFlags(argv: readonly string[]): { values: FlagValues; positionals: string[] } {
  const args = normalizeArguments(argv);
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    throw usageFailure(showName(describeError(error).split(/\.\s/)[0]));
  }
}
