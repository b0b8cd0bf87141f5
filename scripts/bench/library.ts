// Loads bytepage for the benchmarks. They measure the built package in dist/, not the source.
import { createRequire } from 'node:module';
import { WORKSPACE_THRESHOLD_BYTES } from '../../src/kernel/workspace';

/** The exports of bytepage's main entry point. */
export type BytepageModule = typeof import('../../src/index');

const require = createRequire(import.meta.url);

export const bytepage: BytepageModule = require('bytepage');
export const detection: typeof import('../../src/detect') = require('bytepage/detect');
export const iconvLiteHooks: typeof import('../../src/iconv-lite') = require('bytepage/iconv-lite');
export const streams: typeof import('../../src/stream') = require('bytepage/stream');

/** Loads a second copy of bytepage that converts in plain JavaScript, without WebAssembly. */
export function loadWithoutWebAssembly(): BytepageModule {
  for (const path of Object.keys(require.cache)) {
    if (/dist.node.[^/\\]+\.cjs$/.test(path)) delete require.cache[path];
  }
  const library: BytepageModule = require('bytepage');
  // bytepage checks whether WebAssembly is available only once, when it first needs WebAssembly.
  // Trigger that check with a `decode` call while `globalThis.WebAssembly` is hidden.
  const savedWebAssembly = WebAssembly;
  Reflect.set(globalThis, 'WebAssembly', undefined);
  library.decode(new Uint8Array(WORKSPACE_THRESHOLD_BYTES).fill(200), 'cp437');
  Reflect.set(globalThis, 'WebAssembly', savedWebAssembly);
  return library;
}
