// Reproducible random numbers for the scripts and the tests.

// The parameters of the Park-Miller random number generator (MINSTD).
const MULTIPLIER = 48_271;
const MODULUS = 2_147_483_647;

/**
 * Returns a function that gives pseudo-random integers from 0 to `limit - 1`.
 * The same seed always gives the same sequence.
 */
export function seededRandom(seed: number): (limit: number) => number {
  // The state must not be 0, because it would then stay 0.
  let state = (seed % (MODULUS - 1)) + 1;
  return (limit) => {
    state = (state * MULTIPLIER) % MODULUS;
    return state % limit;
  };
}
