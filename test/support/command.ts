// Runs the built command. `runCommand` runs it in a thread of the test's process, which is several
// times as fast as a child process. Tests of signals, real pipes and injected faults need a child.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';

export const COMMAND = resolve('dist/node/cli.cjs');

/** A pipe delivers longer input in chunks, whose sizes depend on timing. */
const PIPE_BYTES = 65_536;
const TIMEOUT_MS = 100_000;

let thread: ReturnType<typeof startThread> | undefined;

function startThread() {
  const { port1: port, port2 } = new MessageChannel();
  const replies = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL('command-thread.mjs', import.meta.url), {
    workerData: { command: COMMAND, port: port2, replies },
    transferList: [port2],
    // Node's tracking misses the descriptors that the command closes asynchronously.
    trackUnmanagedFds: false,
  });
  worker.unref();
  return { worker, port, replies };
}

/** Blocks until the command exits, as `spawnSync` does. The thread shares our working directory. */
function runInThread(args, input, cwd) {
  thread ??= startThread();
  const { worker, port, replies } = thread;
  const [ownFolder, count] = [process.cwd(), Atomics.load(replies, 0)];
  process.chdir(cwd);
  port.postMessage({ args, input });
  // The notification of the previous reply can arrive late, and end a wait too early.
  while (Atomics.wait(replies, 0, count, TIMEOUT_MS) === 'ok');
  process.chdir(ownFolder);
  const { error, status, stdout, stderr } = receiveMessageOnPort(port)?.message ?? {
    error: new Error(`bytepage ${args.join(' ')} did not exit`),
  };
  if (!error) return { status, stdout: Buffer.from(stdout), stderr: String(Buffer.from(stderr)) };
  worker.terminate();
  thread = undefined;
  throw error;
}

/** Runs Node in a child process. The result is like `runCommand`'s, with any fatal `signal`. */
export function runNode(args, input, cwd) {
  const options = { input, cwd, maxBuffer: 2 ** 28 };
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, args, options);
  return { status, stdout, stderr: String(stderr), ...(signal && { signal }) };
}

/**
 * Returns the exit status, standard output as bytes, and standard error as text. Long input gets a
 * child process and a real pipe. So does every run of `npm run coverage`, which measures children.
 */
export function runCommand(args, input = '', { cwd = '.' } = {}) {
  const needsChild = Buffer.byteLength(input) > PIPE_BYTES || process.env.NODE_V8_COVERAGE;
  return needsChild ? runNode([COMMAND, ...args], input, cwd) : runInThread(args, input, cwd);
}

/** Runs a shell script in which `bytepage` is the built command. */
export function runShell(script, cwd) {
  const command = `bytepage() { "${process.execPath}" "${COMMAND}" "$@"; }`;
  return spawnSync('sh', ['-c', `${command}; ${script}`], { cwd, encoding: 'utf8' });
}
