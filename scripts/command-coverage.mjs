// Configures the report of `npm run coverage` for the command. The tests run the built command in
// child processes, so its coverage is traced back to `src/cli` through source maps.
import { existsSync } from 'node:fs';

export default {
  outputDir: 'coverage/command',
  reports: ['text', 'html'],
  entryFilter: ({ url }) => url.includes('/dist/node/') && existsSync(new URL(`${url}.map`)),
  sourceFilter: (path) => path.startsWith('src/cli/'),
};
