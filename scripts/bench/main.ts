// `npm run bench`. Flags: --exec NAME... picks cases, --rounds N, --chart FILE draws the matrix.
import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { runBeside } from './beside';
import { runBrowser } from './browser';
import { drawChart } from './chart';
import { runMatrix } from './matrix';
import { runProcesses } from './processes';
import { isPicked, Timer } from './timer';

const { chart } = Timer.parse();
if (chart && !(typeof chart === 'string' && isPicked('decode') && isPicked('encode'))) {
  throw new Error('--chart takes a file name, and needs all of decode and encode');
}

console.log(`Node ${process.version}, ${cpus()[0].model}, ${availableParallelism()} cores\n`);
// First, while this process is small: forking a large one would be billed to the child.
await runProcesses();
const cells = await runMatrix();
if (chart) writeFileSync(String(chart), drawChart(cells));
await runBeside();
await runBrowser();
