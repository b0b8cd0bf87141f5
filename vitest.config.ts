import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { plainExports } from './test/support/plain-exports';

const ON_THE_PACKAGE = ['test/system/*.test.ts', 'test/released/*.test.ts'];

export default defineConfig({
  plugins: [plainExports()],
  resolve: {
    alias: {
      '#platform': fileURLToPath(new URL('src/platform/node.ts', import.meta.url)),
      '#platform-streams': fileURLToPath(new URL('src/platform/node-streams.ts', import.meta.url)),
    },
  },
  test: {
    // Much of the time goes to waiting for child processes, so no core need be left free.
    maxWorkers: '100%',
    // The command runs in child processes, which Vitest does not measure. It has its own report.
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
          name: 'library',
          include: ['test/**/*.test.ts'],
          exclude: ON_THE_PACKAGE,
          testTimeout: 120_000,
          // Loading extra certificates doubles the time that each child process takes to start.
          // These tests make no TLS connections.
          env: { NODE_EXTRA_CA_CERTS: '' },
        },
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
