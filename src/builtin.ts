// The default registry's directory, which every entry point shares.
import { Directory } from './directory';
import { CATALOGUE } from './generated/catalogue';
import { GAP } from './table';

/**
 * A page as the build packs it. `changes` turn the table of page number `base` (or, for -1, Latin-1)
 * into this one. Each word is a first byte and then, after commas, each entry's step from the entry
 * before it, all in base 36. An empty step is 1, and `_` is an unassigned byte.
 */
export type PackedPage = readonly [
  labels: string,
  description: string,
  base: number,
  changes: string,
  encodeOnly?: [number, number][],
];

function unpackTable(index: number): number[] {
  if (index < 0) return [...Array(256).keys()];
  const [, , base, changes] = CATALOGUE[index];
  const table = unpackTable(base);
  let previous = 0;
  for (const word of changes.split(' ')) {
    const [first, ...steps] = word.split(',');
    let byte = parseInt(first, 36);
    for (const step of steps) {
      if (step !== '_') previous += step ? parseInt(step, 36) : 1;
      table[byte++] = step === '_' ? GAP : previous;
    }
  }
  return table;
}

function createBuiltinDirectory(): Directory {
  const directory = new Directory();
  CATALOGUE.forEach((page, index) => {
    const aliases = page[0].split(' ');
    const name = aliases.shift() as string;
    // The generator has checked these labels and put them in lower case, so one pass folds them.
    const keys = page[0].replace(/[-_.:()+]/g, '').split(' ');
    const source = () => ({ name, aliases, table: unpackTable(index), encodeOnly: page[4] });
    directory.add({ name, aliases, description: page[1], source }, keys);
  });
  return directory;
}

export const builtin: Directory = /* @__PURE__ */ createBuiltinDirectory();
