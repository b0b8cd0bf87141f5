// Implements `-f auto`, which detects the encoding of each input. The choice is made by the
// library's `chooseSource`, so the command and the library choose alike.
import {
  type Analysis,
  AutoReader,
  type ChoiceRules,
  chooseSource,
  SURE,
} from '../../detection/index';
import type { Reader } from '../../transcoding/format';
import type { SourcePlan } from '../../transcoding/plan';
import type { Job } from '../arguments/job';
import { FileFailure } from '../failure';
import type { Input } from '../files/input';
import { analyzeChunks, searchSpaceFor } from './analysis';
import { refusalOf } from './decisions';

const CONFLICT =
  'what was read so far now looks like another encoding\nName the right one with -f.';

/** Names the input's encoding for a message, such as `cp866` or `utf-8 with --fallback cp866`. */
export function describeSource(
  { source, fallback }: SourcePlan,
  { verdict, sample }: Analysis,
): string {
  const isPureUtf8 = verdict.kind === 'unicode' && verdict.isSure && !sample.cutSequence;
  return fallback && !isPureUtf8 ? `${source.name} with --fallback ${fallback.name}` : source.name;
}

function choiceRulesFor({ fallback }: Job): ChoiceRules {
  return { minConfidence: SURE, fallback };
}

/** Returns `job` with the source that `-f auto` chooses, or `undefined` if none is safe to use. */
export function chooseJob(analysis: Analysis, job: Job): Job | undefined {
  const plan = chooseSource(analysis, choiceRulesFor(job), job.onMalformed);
  return plan && { ...job, ...plan };
}

/**
 * Prepares to convert an input, and calls `notify` to say which encoding is used. A regular file is
 * analyzed completely first, and the returned `job` has its encoding. A pipe can be read only once,
 * so it gets a `reader` that detects the encoding during the conversion.
 */
export async function prepareAuto(
  input: Input,
  job: Job,
  language: string | undefined,
  notify: (message: string) => void,
): Promise<{ job: Job; reader?: Reader; onEnd?: () => void }> {
  const space = searchSpaceFor(language);
  const errorFor = (analysis: Analysis, isConflict = false): Error =>
    new FileFailure(input.name, isConflict ? CONFLICT : refusalOf(analysis, language));

  if (input.canReread) {
    const analysis = await analyzeChunks(input.chunks(), space);
    const chosen = chooseJob(analysis, job);
    if (!chosen) throw errorFor(analysis);
    notify(`reading as ${describeSource(chosen, analysis)}`);
    return { job: chosen };
  }

  // ASCII must not be announced until `onEnd`, because non-ASCII bytes may still follow. `onChoice`
  // announces only encodings that differ from `reported`, so `reported` starts as `us-ascii`.
  let reported = 'us-ascii';
  const onChoice = (plan: SourcePlan, analysis: Analysis): void => {
    const source = describeSource(plan, analysis);
    if (source !== reported) notify(`reading as ${source}`);
    reported = source;
  };
  return {
    job,
    reader: new AutoReader(space, choiceRulesFor(job), job.onMalformed, { errorFor, onChoice }),
    onEnd: () => reported === 'us-ascii' && notify('reading as us-ascii'),
  };
}
