// The entry point `bytepage/preload`. The build for Node loads some code only on first use, and
// importing this entry point loads that code at once. For that build, scripts/build/lazy-parts.ts
// generates the contents of this file. The other builds defer nothing, so they use this empty file.
export {};
