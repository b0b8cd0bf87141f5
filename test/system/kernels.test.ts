// Compares the packed package with the reference implementation in the engines that have the JS
// String Builtins. Node 20, which runs the other tests, has none.
import { resolve } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { runInBrowser } from '../../scripts/browsers';
import {
  ENCODE_BLOCK_UNITS,
  ENCODING_MAP_THRESHOLD_UNITS,
  FIRST_BLOCK_UNITS,
} from '../../src/kernel/text-to-bytes';
import { temporaryFolder } from '../support/helpers';
import { projectWith, TOOLS } from '../support/installed';

const { run, write, bundle } = projectWith(inject('tarball'), temporaryFolder());
const SIZES = JSON.stringify({
  ENCODE_BLOCK_UNITS,
  ENCODING_MAP_THRESHOLD_UNITS,
  FIRST_BLOCK_UNITS,
});

describe.each([
  ['with', false],
  ['without', true],
])('%s the builtins', (_name, hidesBuiltins) => {
  const script = `import * as bytepage from 'bytepage';
    import { compareKernels } from ${JSON.stringify(resolve('test/support/kernel-comparison.ts'))};
    console.log(JSON.stringify(compareKernels(bytepage, ${hidesBuiltins}, ${SIZES})));`;

  test.each(['chromium', 'firefox-esr'])('%s converts as the reference does', async (browser) => {
    expect(JSON.parse(await runInBrowser(browser, bundle(script)))).toEqual(
      hidesBuiltins ? [] : ['pageToString', 'stringToUnits'],
    );
  });

  test.each([
    ['the newest Node', `${TOOLS}/node-newest/bin/node`],
    ['Bun', `${TOOLS}/.bin/bun`],
  ])('%s converts as the reference does', (_runtime, program) => {
    write('kernels.mjs', bundle(script, { external: ['bytepage'] }));
    // These runtimes copy a string with a native function instead of `stringToUnits`.
    expect(JSON.parse(run(program, 'kernels.mjs'))).toEqual(hidesBuiltins ? [] : ['pageToString']);
  });
});
