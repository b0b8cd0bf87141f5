// Implements `-f auto`, which detects the encoding of each input. The choice is made by the
// library's `chooseSource`, so the command and the library choose alike.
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

/**
 * Returns the name of the input's encoding for a message, such as `cp866` or
 * `utf-8 with --fallback cp866`. The fallback is the code page for bytes that are not valid UTF-8.
 * It is left out if the detector is sure that the input is UTF-8 and the last character is
 * complete, because the fallback is then not needed.
 */
export function describeSource(
  { source, fallback }: SourcePlan,
  { verdict, sample }: Analysis,
): string {
  const isPureUtf8 = verdict.kind === 'unicode' && verdict.isSure && !sample.cutSequence;
  return fallback && !isPureUtf8 ? `${source.name} with --fallback ${fallback.name}` : source.name;
}

/**
 * Returns a copy of `job` whose source is the encoding that `-f auto` chooses from the detector's
 * `analysis`. Returns `undefined` if no encoding is safe to use, for example because the detector's
 * confidence is too low.
 */
export function chooseJob(analysis: Analysis, job: Job): Job | undefined {
  const rules = { minConfidence: SURE, fallback: job.fallback };
  const plan = chooseSource(analysis, rules, job.onMalformed);
  return plan && { ...job, ...plan };
}

/**
 * Prepares to convert an input with `-f auto`, and calls `notify` to tell the user which encoding
 * is used. A regular file is analyzed completely before any output is written, and the returned
 * `job` has the detected encoding. A pipe can be read only once. For a pipe, the result has a
 * `reader` that detects the encoding during the conversion.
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

  // `reported` is the encoding that the user was last told about. It starts as `us-ascii` so that
  // `onChoice` does not print that name. Piped input that starts with ASCII may later turn out to
  // be UTF-8 or a code page, so the message could be wrong. If the input ends and no other encoding
  // was chosen, `onEnd` prints the message for `us-ascii`.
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
