// Formats options as a command line that the user can paste into a shell.
import { IS_WINDOWS } from '../files/file-names';
import { FLAGS, type Flag } from './flags';

type FlagName = keyof typeof FLAGS;

/** The characters that cmd or PowerShell interpret even between double quotes. */
const UNQUOTABLE_ON_WINDOWS = /["%!$`“”„]/;

/** Quotes a shell argument, unless all its characters are known to be safe in every shell. */
function quoted(word: string): string {
  if (IS_WINDOWS) return /^[\w./\\:-]+$/.test(word) ? word : `"${word.replace(/\\$/, '\\\\')}"`;
  // `'` and `\` are escaped outside the quotes. The fish shell would interpret a `\` inside them.
  return /^[\w./,:+-]+$/.test(word) ? word : `'${word.replace(/['\\]/g, "'\\$&'")}'`;
}

function canBePasted(word: string): boolean {
  return !/\p{C}/u.test(word) && !(IS_WINDOWS && UNQUOTABLE_ON_WINDOWS.test(word));
}

/**
 * Returns a `bytepage` command line with the flags in `values`, followed by `files`. Returns
 * `undefined` if an argument cannot be quoted safely, or contains an unprintable character.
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
  return words.every(canBePasted) ? ['bytepage', ...words.map(quoted)].join(' ') : undefined;
}
