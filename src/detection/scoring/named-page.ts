// Defines which code pages the encoding detector tries when the user has already named the input's
// code page, for example with `-f`. A `SearchSpace` is such a set of code pages and languages.
import type { Codec } from '../../contract/codec-types';
import { cachedFor } from '../../page/memo';
import type { Sample } from '../sampling/sampler';
import { type Candidate, CandidateSet } from './candidates';
import { looksOrdinary } from './quick-check';
import { candidateOfCodec, SearchSpace } from './search-space';

/**
 * Makes the encoding detector try only one code page, `codec`, which the user has named. If a quick
 * test (`looksOrdinary`) finds that the text looks normal in that code page, the detector accepts
 * the code page and skips its slower, full scoring.
 */
export class NamedPageSpace extends SearchSpace {
  private readonly isOrdinary: (sample: Sample) => boolean;

  constructor(
    private readonly codec: Codec,
    languages: unknown,
  ) {
    super([codec], languages);
    this.isOrdinary = cachedFor((sample: Sample) => looksOrdinary(sample, candidateOfCodec(codec)));
  }

  override obviousCodec(sample: Sample): Codec | undefined {
    return this.isOrdinary(sample) ? this.codec : undefined;
  }
}

/**
 * Makes the encoding detector compare the code page that the user has named, `codec`, with the
 * commonly used code pages that it tries by default. `codec` is added to that default set, which may
 * lack it or have it only for some languages.
 */
export class RivalsSpace extends SearchSpace {
  private readonly named: Candidate;

  constructor(codec: Codec, languages: unknown) {
    super(undefined, languages);
    this.named = candidateOfCodec(codec);
  }

  override firstCandidates(declared: readonly Candidate[], sample: Sample): CandidateSet {
    const usual = super.firstCandidates(declared, sample);
    const others = usual.candidates.filter(({ name }) => name !== this.named.name);
    return new CandidateSet([...others, this.named]);
  }
}
