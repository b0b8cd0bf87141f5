// A `SearchSpace` says which code pages the detector tries. This file has two subclasses. They
// check whether the input fits a code page that the user has named, as with the command's `-f`.
import type { Codec } from '../../contract/codec-types';
import { cachedFor } from '../../page/memo';
import type { Sample } from '../sampling/sampler';
import { type Candidate, CandidateSet } from './candidates';
import { looksOrdinary } from './quick-check';
import { candidateOfCodec, SearchSpace } from './search-space';

/** Tries only `codec`. If a quick test finds the text ordinary, the full scoring is skipped. */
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
 * Tries `codec` together with the code pages in common use. `codec` is added explicitly, because
 * the usual set may lack it, or may try it only for some languages.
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
