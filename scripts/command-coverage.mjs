// Configures the report of `npm run coverage` for the command. While coverage is measured, the
// tests always run the built command in child processes. Source maps lead back to `src/cli`.
import { existsSync } from 'node:fs';

export default {
  outputDir: 'coverage/command',
  reports: ['text', 'html'],
  entryFilter: ({ url }) => url.includes('/dist/node/') && existsSync(new URL(`${url}.map`)),
  sourceFilter: (path) => path.startsWith('src/cli/'),
};
