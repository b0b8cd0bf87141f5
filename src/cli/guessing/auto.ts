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

/**
 * Returns the name of the input's encoding for a message, such as `cp866` or
 * `utf-8 with --fallback cp866`. The second form names the code page for bytes that are not
 * valid UTF-8.
 *
 * The `--fallback` part is omitted if the input is certainly UTF-8 and does not end in the
 * middle of a character.
 */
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

/**
 * Returns a copy of `job` whose source is the encoding that `-f auto` chooses from the detector's
 * `analysis`. Returns `undefined` if no encoding is safe to use, for example because the detector's
 * confidence is too low.
 */
export function chooseJob(analysis: Analysis, job: Job): Job | undefined {
  const plan = chooseSource(analysis, choiceRulesFor(job), job.onMalformed);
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

  // `reported` is the encoding in the last "reading as" message. It starts as `us-ascii`, so
  // that `onChoice` prints no message while the input is still ASCII. Such a message could be
  // wrong, because non-ASCII bytes may follow. If the whole input turns out to be ASCII,
  // `onEnd` prints the message instead.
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
