// Decides which code page each label selects. A "collision" is a label that two or more code pages
// claim. Every collision must be resolved by an entry of `SETTLED` in manifest.ts.
import { labelKeys } from '../../src/contract/labels';
import { SETTLED } from './manifest';
import type { PageSpec } from './page-spec';

/**
 * An encoding name such as `latin1`, and the code pages that it could refer to. There can
 * be several, because libraries and standards sometimes use one name for different code
 * pages.
 */
interface LabelClaim {
  readonly label: string;
  pages: Set<string>;
}

/**
 * Converts a label to an alias: `ISO_5427:1981` becomes `iso_5427-1981`. When a label is
 * looked up, a suffix such as `:1981` may be ignored. Using a hyphen keeps the year in the
 * alias. That is necessary because ISO_5427 and ISO_5427:1981 are different code pages.
 */
function toAlias(label: string): string {
  return label.toLowerCase().replace(/:(?=\d{4}$)/, '-');
}

/** Returns a key that is equal for labels that differ only in letter case or punctuation. */
function keyOf(label: string): string {
  return labelKeys(toAlias(label))[0];
}

/**
 * Returns the names that a code page's entry in manifest.ts defines: its main name, its aliases,
 * and forms such as `cp437` and `ibm-437` for its IBM and Windows numbers.
 */
function manifestLabels({ name, ibm = [], windows = [], aliases = [] }: PageSpec): string[] {
  const ibmNumbers = ibm ? [...(/^cp(\d+)$/.exec(name)?.slice(1) ?? []), ...ibm] : [];
  return [
    name,
    ...ibmNumbers.flatMap((number) => [`${number}`, `cp${number}`, `ibm-${number}`]),
    ...windows.flatMap((number) => [`${number}`, `cp${number}`, `windows-${number}`]),
    ...aliases,
  ];
}

/**
 * Finds out which code pages each label (encoding name) refers to, according to our
 * `manifest` and to other libraries. If they disagree about a label, it gets several code
 * pages.
 *
 * Each item of `lists` has all the labels that another library accepts for one encoding.
 * The keys of the returned map are the labels in lower case and without punctuation.
 */
function collectClaims(
  manifest: readonly PageSpec[],
  lists: readonly (readonly string[])[],
): Map<string, LabelClaim> {
  const claims = new Map<string, LabelClaim>();
  const claim = (label: string, page: string): void => {
    const key = keyOf(label);
    if (!claims.has(key)) claims.set(key, { label: toAlias(label), pages: new Set() });
    claims.get(key)?.pages.add(page);
  };
  for (const spec of manifest) for (const label of manifestLabels(spec)) claim(label, spec.name);
  const pageInManifest = new Map(Array.from(claims, ([key, { pages }]) => [key, [...pages][0]]));
  for (const list of lists) {
    const page = list.map((label) => pageInManifest.get(keyOf(label))).find(Boolean);
    if (page) for (const label of list) claim(label, page);
  }
  return claims;
}

/**
 * Updates `claims` so that each label in `settled` selects only one code page. For example,
 * `latin1` is claimed by both iso-8859-1 and windows-1252, and `settled` gives it to iso-8859-1.
 */
function settleCollisions(claims: ReadonlyMap<string, LabelClaim>, settled: typeof SETTLED): void {
  for (const { page, labels } of settled) {
    for (const label of labels) {
      const contested = claims.get(keyOf(label));
      if (!contested?.pages.has(page) || contested.pages.size < 2) {
        throw new Error(
          `The manifest settles ${label} for ${page}, but there is no such collision`,
        );
      }
      contested.pages = new Set([page]);
    }
  }
}

/**
 * Returns the aliases of each code page, indexed by the code page's name.
 *
 * Each item of `lists` has another library's labels for one encoding, such as `['latin1', 'l1']`.
 * The first of these labels that `manifest` knows identifies our code page. The others become its
 * aliases. A list is ignored if `manifest` knows none of its labels.
 *
 * If two code pages get the same label, `settled` must say which of them keeps it. This function
 * throws if `settled` lacks such an entry, or has an entry that is not needed.
 */
export function assignAliases(
  manifest: readonly PageSpec[],
  lists: readonly (readonly string[])[],
  settled: typeof SETTLED = SETTLED,
): Map<string, string[]> {
  const claims = collectClaims(manifest, lists);
  settleCollisions(claims, settled);

  const aliases = new Map(manifest.map(({ name }) => [name, [] as string[]]));
  const collisions: string[] = [];
  for (const { label, pages } of claims.values()) {
    const [page, ...otherPages] = pages;
    if (otherPages.length) collisions.push(`${label}: ${[...pages].join(', ')}`);
    else if (label !== page) aliases.get(page)?.push(label);
  }
  if (collisions.length) {
    throw new Error(`Settle these labels in the manifest:\n${collisions.join('\n')}`);
  }
  return aliases;
}
