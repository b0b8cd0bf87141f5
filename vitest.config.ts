import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { plainExports } from './test/support/plain-exports.ts';

/** These files define no encoding and mock nothing, so they can share a process. */
const STATELESS = ['test/{cli,nearest}/**/*.test.ts', 'test/detection/**/!(rank).test.ts'];
const ON_THE_PACKAGE = ['test/system/*.test.ts', 'test/released/*.test.ts'];

const QUICK_TESTS = {
  testTimeout: 120_000,
  // Loading extra certificates doubles the time that each child process takes to start.
  // These tests make no TLS connections.
  env: { NODE_EXTRA_CA_CERTS: '' },
  // A larger young generation means fewer garbage collections, which saves a tenth of the time.
  execArgv: ['--min-semi-space-size=64', '--max-semi-space-size=64'],
};

export default defineConfig({
  plugins: [plainExports()],
  resolve: {
    alias: {
      '#platform': fileURLToPath(new URL('src/platform/node.ts', import.meta.url)),
      '#platform-streams': fileURLToPath(new URL('src/platform/node-streams.ts', import.meta.url)),
    },
  },
  test: {
    // Vitest's main process is mostly idle, so no core need be left free.
    maxWorkers: '100%',
    // The tests run the built command, which has its own report: scripts/command-coverage.mjs.
    coverage: {
      include: ['src/**/*.ts'],
      exclude: ['src/cli/**', 'src/kernel/assembly/**', '**/*.generated.ts'],
      reportsDirectory: 'coverage/library',
      reporter: ['text', 'html'],
    },
    projects: [
      {
        extends: true,
        test: {
          ...QUICK_TESTS,
          name: 'library',
          include: ['test/**/*.test.ts'],
          exclude: [...STATELESS, ...ON_THE_PACKAGE],
        },
      },
      // Projects start in alphabetical order, and this one's many short files are best run last.
      {
        extends: true,
        test: { ...QUICK_TESTS, name: 'shared', include: STATELESS, isolate: false },
      },
      {
        extends: true,
        test: {
          name: 'system',
          include: ON_THE_PACKAGE,
          globalSetup: 'test/support/pack.ts',
          testTimeout: 900_000,
          hookTimeout: 900_000,
        },
      },
    ],
  },
});
