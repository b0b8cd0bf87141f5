// Matches paths against the patterns of `.gitattributes`, `.editorconfig` and `--exclude`. The
// matcher never backtracks. After each token of the pattern, it records every index in the path at
// which the match so far can end. So it takes O(pattern length * path length) time.

/**
 * Matches one token of a pattern: `**` with or without a slash after it, `*`, a choice such as
 * `{a,{b,c}}`, a set such as `[a-z]`, a backslash escape, or any other character.
 */
const TOKEN = /\*\*+\/?|\*|\{(?:[^{}]|\{[^{}]*\})*\}|\[[!^]?.[^[\]]*\]|\\.|./gs;

function matchesCharacter(token: string, character: string): boolean {
  if (token === '?') return character !== '/';
  if (token.length < 3) return character === token.at(-1);
  const isNegated = token[1] === '!' || token[1] === '^';
  const ranges = [...token.slice(isNegated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gs)];
  const isListed = ranges.some(
    ([, first, last = first]) => character >= first && character <= last,
  );
  return character !== '/' && isListed !== isNegated;
}

/**
 * Matches `pattern` against `path`, starting at every index `i` for which `starts[i]` is `true`.
 * Returns an array of booleans that is `true` at each index where one of those matches ends.
 */
function advance(pattern: string, path: string, starts: readonly boolean[]): readonly boolean[] {
  let ends = starts;
  for (const token of pattern.match(TOKEN) ?? []) {
    const before = ends;
    if (token[0] === '*') {
      // `isCovered` is `true` if the wildcard can match text that ends at the index `at`. That text
      // must start at an index where `before` is `true`. A single `*` cannot match a `/`.
      let isCovered = false;
      ends = before.map((isStart, at) => {
        isCovered = isStart || (isCovered && (token !== '*' || path[at - 1] !== '/'));
        return token.endsWith('/') ? isStart || (isCovered && path[at - 1] === '/') : isCovered;
      });
    } else if (token[0] === '{' && token.length > 1) {
      const choices = token.slice(1, -1).split(/,(?![^{]*\})/);
      const results = choices.map((choice) => advance(choice, path, before));
      ends = before.map((_, at) => results.some((result) => result[at]));
    } else {
      ends = before.map((_, at) => !!before[at - 1] && matchesCharacter(token, path[at - 1]));
    }
  }
  return ends;
}

/**
 * Returns `true` if `path`, which is relative and has forward slashes, matches `pattern`. A pattern
 * without a slash matches a name in any folder.
 */
export function matchesGlob(pattern: string, path: string): boolean {
  const whole = pattern.includes('/') ? pattern.replace(/^\//, '') : `**/${pattern}`;
  const starts = Array.from({ length: path.length + 1 }, (_, at) => at === 0);
  return advance(whole, path, starts)[path.length];
}
