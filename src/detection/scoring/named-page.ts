// The search spaces for input whose code page the user has named.
import type { Codec } from '../../contract/types';
import { cachedFor } from '../../page/memo';
import type { Sample } from '../sampling/sampler';
import { type Candidate, CandidateSet } from './candidates';
import { looksOrdinary } from './quick-check';
import { candidateOfCodec, SearchSpace } from './search-space';

/** Tries only the named code page, and does not score it if a quick check accepts the text. */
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

/** Tries the default code pages, and also the named one, which may be rare or the user's own. */
export class RivalsSpace extends SearchSpace {
  private readonly named: Candidate;

  constructor(codec: Codec, languages: unknown) {
    super(undefined, languages);
    this.named = candidateOfCodec(codec);
  }

  override firstCandidates(declared: readonly Candidate[]): CandidateSet {
    const usual = super.firstCandidates(declared);
    const hasNamed = usual.candidates.some(({ name }) => name === this.named.name);
    return hasNamed ? usual : new CandidateSet([...usual.candidates, this.named]);
  }
}
