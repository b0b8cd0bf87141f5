// Turns the options into what a conversion runs on.
import { STRICT } from '../../contract/arguments';
import type { TranscodeHandler } from '../../contract/types';
import { builtin } from '../../registry/builtin';
import type { AnyFormat } from '../../transcoding/formats';
import { type Plan, toPlan } from '../../transcoding/plan';
import { asUsage } from '../failure';
import type { Options, Records } from './options';
import { loadIfCharmap } from './table-files';

export interface Job extends Plan {
  /** Whether each file's source is to be guessed. */
  readonly guesses: boolean;
  readonly unblock: Records | undefined;
  readonly block: Records | undefined;
}

function checkRecords(flag: string, side: string, { name, page }: AnyFormat): void {
  if (!page) throw new Error(`${flag} is for records in a page: name it with ${side}`);
  if (!page.spell('\n '))
    throw new Error(`${flag} needs a line feed and a space, and ${name} lacks one`);
}

/** The rules take milliseconds to load, which most runs need not pay. */
async function handlerFor(language: string | undefined): Promise<TranscodeHandler> {
  const { transliterator } = await import('../../nearest/transliterator');
  // Locales are spelled de_DE as often as de-DE.
  return asUsage(() => transliterator({ language: language?.replaceAll('_', '-') }));
}

export async function jobFor(options: Options): Promise<Job> {
  const { modes, bom, unblock, block } = options;
  const [from, to] = [await loadIfCharmap(options.from), await loadIfCharmap(options.to)];
  const fallback =
    options.fallback === undefined ? undefined : await loadIfCharmap(options.fallback);
  const missing =
    modes.missing === 'transliterate' ? await handlerFor(options.language) : modes.missing;
  const guesses = /^auto$/i.test(options.from) && !builtin.find('auto');
  return asUsage(() => {
    const plan = toPlan(
      guesses ? 'utf-8' : from,
      to,
      { ...STRICT, errors: modes.malformed },
      { bom, fallback },
    );
    if (fallback !== undefined && plan.source.name !== 'utf-8')
      throw new Error('--fallback is for -f utf-8 and -f auto');
    if (unblock) checkRecords('--unblock', '-f', plan.source);
    if (block) checkRecords('--block', '-t', plan.target);
    return {
      ...plan,
      onMissing: { ...STRICT, errors: missing, normalize: true },
      guesses,
      unblock,
      block,
    };
  });
}
