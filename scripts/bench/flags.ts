// Parses the benchmark's command-line flags.

export type FlagValue = true | string | number | (string | number)[];

/** Matches a decimal or hexadecimal number, such as `-2`, `1.5`, `1e3` or `0xf`. */
const NUMBER_PATTERN = /^(-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?|0x[\da-f]+)$/i;

/**
 * Returns the flags by name. The values of a flag are the words between it and the next flag, and
 * numeric words become numbers. A flag with no value gives `true`, a flag with one value gives that
 * value, and a flag with several values gives an array. Words before the first flag are ignored.
 */
export function parseFlags(argv: readonly string[]): Record<string, FlagValue> {
  const flags = new Map<string, (string | number)[]>();
  let values: (string | number)[] = [];
  for (const word of argv) {
    if (word.startsWith('--')) {
      values = flags.get(word.slice(2)) ?? [];
      flags.set(word.slice(2), values);
    } else {
      values.push(NUMBER_PATTERN.test(word) ? Number(word) : word);
    }
  }
  return Object.fromEntries(
    Array.from(flags, ([name, given]) => [name, given.length > 1 ? given : (given[0] ?? true)]),
  );
}
