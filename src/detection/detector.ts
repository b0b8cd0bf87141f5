// The public API for detecting an encoding: `detect` and `Detector`.

import type { StreamOptions } from '../contract/codec-types';
import { codedError } from '../contract/errors';
import { toBytes } from '../contract/input-bytes';
import type { BytesLike } from '../contract/types';
import { toStreamOptions } from '../streams/steps';
import { type DetectOptions, toSearchSpace, toSelection } from './options';
import { Sampler } from './sampling/sampler';
import type { SearchSpace } from './scoring/search-space';
import { analyze } from './verdict/analyze';
import type { Analysis, Guess, Verdict } from './verdict/types';

export function analyzeWhole(bytes: Uint8Array, space: SearchSpace): Analysis {
  return analyze(new Sampler().add(bytes).sample(true), space);
}

/**
 * Guesses the encoding of some bytes. If several code pages decode the bytes to the same text, they
 * form one guess, which is named after the most common of those code pages.
 *
 * @param bytes - The input.
 * @param options - The range to examine, and the code pages and languages to consider.
 * @returns The guesses, best first. The list is empty if the input is not text that bytepage can
 * read in one encoding. To learn the reason for an empty list, use a `Detector`.
 * @throws `ERR_UNKNOWN_ENCODING` for an unknown candidate, and `ERR_INVALID_ARG_VALUE` for a
 * language that the detector does not know.
 */
export function detect(bytes: BytesLike, options?: DetectOptions): Guess[] {
  return analyzeWhole(toSelection(bytes, options).input, toSearchSpace(options)).verdict.guesses;
}

/**
 * Guesses the encoding of an input that arrives in chunks. Call `write` for each chunk, and then
 * `end` to get the result, which also says whether the input is text or binary data.
 *
 * The memory use does not grow with the size of the input. The result does not depend on how the
 * input is split into chunks.
 */
export class Detector {
  private readonly sampler = new Sampler();
  private readonly space: SearchSpace;
  private verdict: Verdict | undefined = undefined;

  /**
   * Creates a detector for one input.
   *
   * @param options - The options of `detect`, except `start` and `end`.
   * @throws `ERR_UNKNOWN_ENCODING` for an unknown candidate, and `ERR_INVALID_ARG_VALUE` for a
   * language that the detector does not know.
   */
  constructor(options?: StreamOptions<DetectOptions>) {
    this.space = toSearchSpace(toStreamOptions(options));
  }

  /**
   * Adds the next chunk of the input.
   *
   * @param chunk - The next bytes of the input. You may reuse the chunk's memory after the call.
   * @returns This detector, so that calls can be chained.
   * @throws `ERR_INVALID_STATE` if `end` has been called.
   */
  write(chunk: BytesLike): this {
    if (this.verdict)
      throw codedError(
        'ERR_INVALID_STATE',
        'This Detector has ended. Make a new one for each input',
      );
    this.sampler.add(toBytes(chunk));
    return this;
  }

  /** Ends the input, and returns the verdict. Calling `end` again returns the same verdict. */
  end(): Verdict {
    this.verdict ??= analyze(this.sampler.sample(true), this.space).verdict;
    return this.verdict;
  }
}
