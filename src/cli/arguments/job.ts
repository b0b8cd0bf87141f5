// Turns the command-line options into a `Job`, which describes the conversion to run.

import { ENCODE_MODES } from '../../contract/error-modes';
import { toErrorPolicy } from '../../contract/error-policy';
import { transliterator } from '../../nearest/transliterator';
import { isSupported } from '../../transcoding/any-encoding';
import type { Format } from '../../transcoding/format';
import { type Plan, toPlan } from '../../transcoding/plan';
import { withUsageErrors } from '../failure';
import type { CommandOptions, RecordFormat } from './options';
import { loadIfMappingFile } from './table-files';

export interface Job extends Plan {
  /** Whether `-f auto` was given. `source` is then UTF-8 until the encoding has been detected. */
  readonly detectsSource: boolean;
  readonly unblock: RecordFormat | undefined;
  readonly block: RecordFormat | undefined;
}

function checkRecordEncoding(flag: string, encodingFlag: string, { name, page }: Format): void {
  if (!page) throw new Error(`${flag} needs a code page. Name one with ${encodingFlag}`);
  if (!page.tryEncode('\n '))
    throw new Error(`${flag} needs a line feed and a space, but ${name} cannot encode both`);
}

export async function jobFor(options: CommandOptions): Promise<Job> {
  const { modes, bom, unblock, block } = options;
  const [from, to] = [await loadIfMappingFile(options.from), await loadIfMappingFile(options.to)];
  const fallback =
    options.fallback === undefined ? undefined : await loadIfMappingFile(options.fallback);
  const detectsSource = /^auto$/i.test(options.from) && !isSupported('auto');
  return withUsageErrors(() => {
    // Accept a locale name such as de_DE as well as the language tag de-DE.
    const language = options.language?.replaceAll('_', '-');
    const unmappable =
      modes.unmappable === 'transliterate' ? transliterator({ language }) : modes.unmappable;
    const plan = toPlan(
      detectsSource ? 'utf-8' : from,
      to,
      toErrorPolicy({ errors: modes.malformed }, ENCODE_MODES),
      { bom, fallback },
    );
    if (fallback !== undefined && plan.source.unicodeForm !== 'utf-8')
      throw new Error('--fallback works only with -f utf-8 and -f auto');
    const plugin = [plan.source, plan.target].find(
      ({ page, unicodeForm }) => !page && !unicodeForm,
    );
    if (plugin && options.convertsEachFile) {
      // `--in-place` and `-o FOLDER` check each file with the detector, which knows no plug-ins.
      const advice = 'Convert one file at a time with -o FILE';
      throw new Error(
        `--in-place and -o FOLDER do not take the multi-byte ${plugin.name}. ${advice}`,
      );
    }
    if (unblock) checkRecordEncoding('--unblock', '-f', plan.source);
    if (block) checkRecordEncoding('--block', '-t', plan.target);
    return {
      ...plan,
      onUnmappable: toErrorPolicy({ errors: unmappable, normalize: true }, ENCODE_MODES),
      detectsSource,
      unblock,
      block,
    };
  });
}
