import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, vi } from 'vitest';

export { COMMAND, runCommand, runShell } from './command';

fc.configureGlobal({ seed: 437, numRuns: 200 });

export const ALL_BYTES = Buffer.from([...Array(256).keys()]);

export const bytesOf = (hex) => Buffer.from(hex.replaceAll(' ', ''), 'hex');
const HEX = Array.from(ALL_BYTES, (byte) => byte.toString(16).toUpperCase().padStart(2, '0'));
export const hexOf = (bytes) => Array.from(Buffer.from(bytes), (byte) => HEX[byte]).join(' ');

/** Returns what the work throws, and fails if it throws nothing. */
export function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}

/** Returns the result as hex or text, or the error's fields, so that two runs can be compared. */
export function outcomeOf(work) {
  try {
    const result = work();
    return typeof result === 'string' ? result : Buffer.from(result).toString('hex');
  } catch (error) {
    if (!error.code) throw error;
    return { code: error.code, index: error.index, value: error.byte ?? error.codePoint };
  }
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'bytepage-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Loads a new copy of the library for each kernel and platform. */
export async function loadVariants() {
  const variants = {};
  for (const name of ['WebAssembly', 'JavaScript', 'portable']) {
    vi.resetModules();
    if (name === 'JavaScript') vi.stubGlobal('WebAssembly', undefined);
    if (name === 'portable') vi.doMock('#platform', () => import('../../src/platform/portable'));
    variants[name] = {
      ...(await import('../../src/index')),
      ...(await import('../../src/iconv-lite')),
      steps: await import('../../src/streams/steps'),
      suspects: await import('../../src/kernel/suspects'),
    };
    const { wasm } = (await import('../../src/kernel/workspace')).workspace();
    const { writeUtf16 } = await import('#platform');
    if (!wasm !== (name === 'JavaScript') || !writeUtf16 !== (name === 'portable')) {
      throw new Error(`The ${name} variant is not what it says`);
    }
    vi.unstubAllGlobals();
    vi.doUnmock('#platform');
  }
  return Object.entries(variants);
}
