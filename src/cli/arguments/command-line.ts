// Formats options as a command line that the user can paste into a shell.
import { IS_WINDOWS } from '../files/file-names';
import { FLAGS, type Flag } from './flags';

type FlagName = keyof typeof FLAGS;

function quoted(word: string): string {
  if (IS_WINDOWS) return /^[\w./\\:=-]+$/.test(word) ? word : `"${word.replace(/\\$/, '\\\\')}"`;
  return /^[\w./,:=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/**
 * Returns a `bytepage` command line with the flags in `values` and the paths in `files`, quoted for
 * the shell. Returns `undefined` if an argument contains an unprintable character, such as a line
 * feed, because the user could not copy such a command from the terminal.
 */
export function formatCommandLine(
  values: { readonly [name in FlagName]?: string | boolean | readonly string[] | undefined },
  files: readonly string[],
): string | undefined {
  const flags = (Object.entries(FLAGS) as [FlagName, Flag][]).flatMap(([name, { short }]) => {
    const flag = short ? `-${short}` : `--${name}`;
    return [values[name] ?? []]
      .flat()
      .flatMap((value) => (value === true ? [flag] : [flag, String(value)]));
  });
  const words = [...flags, ...(files.some((file) => file.startsWith('-')) ? ['--'] : []), ...files];
  return words.some((word) => /\p{C}/u.test(word))
    ? undefined
    : ['bytepage', ...words.map(quoted)].join(' ');
}
