// The entry point of `npm run bench`. Its flags are:
//
//   --exec NAME...     Run only these benchmarks or groups, such as `decode/4KiB` or `detect`.
//   --rounds N         Repeat each measurement N times. The default is 5.
//   --text messages    Use translated program messages as the sample text, instead of prose.
//   --runs N           Run N processes on each kind of sample text, and print a summary.
//   --figures FILE     Write the results to FILE as JSON.
//   --chart FILE       Draw the results in FILE as an SVG chart.
//   --baseline FOLDER  Also compare this build with the build of bytepage in FOLDER.
//   --cases FILE...    Add the test cases in these files to the detection benchmark.

import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { runBaseline } from './baseline';
import { drawChart } from './chart';
import { runCommands } from './commands';
import { runDetection } from './detection';
import { runEveryday } from './everyday';
import { type Figures, figures, recordMean } from './figures';
import { runFolders } from './folders';
import { runMatrix } from './matrix';
import { runOtherRuntimes } from './other-runtimes';
import { runPlugins } from './plugins';
import { runProcesses } from './processes';
import { runRepeatedly } from './repeated-runs';
import { runScaling } from './scaling';
import { runSpecialCases } from './special-cases';
import { runStreams } from './streams';
import { isSelected, Timer } from './timer';
import { runUnknownEncoding } from './unknown-encoding';

async function runOnce(): Promise<Figures> {
  console.log(`Node ${process.version}, ${cpus()[0].model}, ${availableParallelism()} cores\n`);
  // The benchmarks that time child processes run first, while this process uses little memory.
  // Forking a large process is slow, and that delay would count as part of the child's time.
  runProcesses();
  runFolders();
  await runCommands();
  recordMean('mean/command', /^command\//);
  await runMatrix();
  await runEveryday();
  recordMean('mean/everyday', /^everyday\/|^command\/(german|thai)-to-utf8/);
  await runSpecialCases();
  await runScaling();
  await runStreams();
  await runPlugins();
  await runUnknownEncoding();
  await runBaseline();
  await runDetection();
  await runOtherRuntimes();
  return figures;
}

const { chart, runs, figures: figuresFile, ...otherFlags } = Timer.parse();
if (chart && !(typeof chart === 'string' && ['decode', 'encode', 'everyday'].every(isSelected))) {
  throw new Error('--chart takes a file name, and needs all of decode, encode and everyday');
}
const forwardedFlags = Object.entries(otherFlags).flatMap(([name, values]) => [
  `--${name}`,
  ...[values].flat().map(String),
]);
const results = runs ? runRepeatedly(Number(runs), forwardedFlags) : await runOnce();
if (figuresFile) writeFileSync(String(figuresFile), JSON.stringify(results));
if (chart) writeFileSync(String(chart), drawChart(results));
