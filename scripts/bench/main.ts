// `npm run bench`. Flags: --exec NAME... picks cases, --rounds N, --text messages, --runs N sums up N
// processes on each kind of text, --chart FILE draws the figures, --baseline FOLDER compares two builds.
import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { runBaseline } from './baseline';
import { runBeside } from './beside';
import { drawChart } from './chart';
import { runCommands } from './commands';
import { runDetection } from './detection';
import { runEveryday } from './everyday';
import { type Figures, figures, noteMean, overRuns } from './figures';
import { runFolders } from './folder';
import { runHosts } from './hosts';
import { runMatrix } from './matrix';
import { runProcesses } from './processes';
import { isPicked, Timer } from './timer';
import { runUnknownEncoding } from './unknown-encoding';

async function runOnce(): Promise<Figures> {
  console.log(`Node ${process.version}, ${cpus()[0].model}, ${availableParallelism()} cores\n`);
  // First, while this process is small: forking a large one would be billed to the child.
  runProcesses();
  runFolders();
  await runCommands();
  noteMean('mean/command', /^command\//);
  await runMatrix();
  await runEveryday();
  noteMean('mean/everyday', /^everyday\/|^command\/(german|thai)-to-utf8/);
  await runBeside();
  await runUnknownEncoding();
  await runBaseline();
  await runDetection();
  await runHosts();
  return figures;
}

const { chart, runs, figures: file, ...others } = Timer.parse();
if (chart && !(typeof chart === 'string' && ['decode', 'encode', 'everyday'].every(isPicked))) {
  throw new Error('--chart takes a file name, and needs all of decode, encode and everyday');
}
const flags = Object.entries(others).flatMap(([name, values]) => [
  `--${name}`,
  ...[values].flat().map(String),
]);
const results = runs ? overRuns(Number(runs), flags) : await runOnce();
if (file) writeFileSync(String(file), JSON.stringify(results));
if (chart) writeFileSync(String(chart), drawChart(results));
