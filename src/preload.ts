// The entry point `bytepage/preload`, which loads all the code that would be loaded on first use.
// Only the build for Node loads code late, and scripts/build/lazy-parts.ts writes its version of
// this file. In the other builds there is nothing to do.
export {};
