// `-f auto`: chooses the source encoding of each input by the library's rules.
import { type Analysis, AutoReader, chooseSource, SURE } from '../../detection/index';
import type { SourcePlan } from '../../transcoding/plan';
import type { Reader } from '../../transcoding/readers';
import type { Job } from '../arguments/job';
import { FileFailure } from '../failure';
import type { Input } from '../files/input';
import { analyzeChunks, searchSpaceFor } from './analysis';
import { refusalOf } from './decisions';

const CONFLICT =
  'what was read so far now looks like another encoding\nName the right one with -f.';

/** Names the source for a message. Sure and well-formed UTF-8 does not use its fallback. */
export function describeSource(
  { source, fallback }: SourcePlan,
  { verdict, sample }: Analysis,
): string {
  const isPureUtf8 = verdict.kind === 'unicode' && verdict.isSure && !sample.cutSequence;
  return fallback && !isPureUtf8 ? `${source.name} with --fallback ${fallback.name}` : source.name;
}

/** Returns the job with the source that `-f auto` chooses, or `undefined` if it refuses the input. */
export function chooseJob(analysis: Analysis, job: Job): Job | undefined {
  const rules = { minConfidence: SURE, fallback: job.fallback };
  const plan = chooseSource(analysis, rules, job.onMalformed);
  return plan && { ...job, ...plan };
}

/**
 * Prepares to convert an input with `-f auto`, and reports each choice through `notify`. A regular
 * file is analyzed first, so nothing is written unless the choice holds for all of it. A pipe can
 * only be read once, so it gets a reader that chooses as it goes.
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

  // ASCII at the start of a pipe may turn out to be anything, so it is only reported at the end.
  let reported = 'us-ascii';
  const onChoice = (plan: SourcePlan, analysis: Analysis): void => {
    const source = describeSource(plan, analysis);
    if (source !== reported) notify(`reading as ${source}`);
    reported = source;
  };
  const rules = { minConfidence: SURE, fallback: job.fallback };
  return {
    job,
    reader: new AutoReader(space, rules, job.onMalformed, { errorFor, onChoice }),
    onEnd: () => reported === 'us-ascii' && notify('reading as us-ascii'),
  };
}
