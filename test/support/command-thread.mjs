// The thread in which command.ts runs the built command. A thread has its own `fs` and `process`
// objects, so replacing their functions here does not affect the tests.
//
// Each run evaluates the command's files anew, so that none of their variables outlives it. Only
// the library's files stay loaded, because filling the detector's caches takes most of a short run.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { compileFunction } from 'node:vm';
import { workerData } from 'node:worker_threads';

const { command, port, replies } = workerData;
const require = createRequire(command);
const compiledFiles = new Map();

function compile(filename) {
  const code = fs.readFileSync(filename, 'utf8');
  const parameters = ['module', 'exports', 'require', '__dirname'];
  return compileFunction(code, parameters, { filename });
}

/** Works like `require`, with `modules` as its cache. It compiles each file only once. */
function load(name, modules) {
  if (name.startsWith('node:')) return require(name);
  if (!compiledFiles.has(name)) compiledFiles.set(name, compile(require.resolve(name)));
  if (!modules.has(name)) {
    const module = { exports: {} };
    const loadOther = (other) => load(other, modules);
    modules.set(name, module);
    compiledFiles.get(name)(module, module.exports, loadOther, dirname(command));
  }
  return modules.get(name).exports;
}

function reply(result) {
  port.postMessage(result);
  Atomics.add(replies, 0, 1);
  Atomics.notify(replies, 0);
}

/** What is left of standard input, and the chunks written to standard output and standard error. */
let stdin, stdout, stderr;

const { read, writeSync } = fs;
fs.read = (descriptor, ...rest) => {
  if (descriptor !== 0) return read(descriptor, ...rest);
  const [buffer, offset, length, _position, callback] = rest;
  const count = stdin.copy(buffer, offset, 0, length);
  stdin = stdin.subarray(count);
  setImmediate(callback, null, count);
};
fs.writeSync = (descriptor, ...rest) => {
  if (descriptor > 2) return writeSync(descriptor, ...rest);
  const [bytes, offset] = rest;
  (descriptor === 1 ? stdout : stderr).push(Buffer.from(bytes.subarray(offset)));
  return bytes.length - offset;
};
process.exit = (status) =>
  reply({ status, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr) });
process.on('uncaughtException', (error) => reply({ error }));
// A thread gets no signals, so the command's handlers would only pile up.
process.once = () => process;

/** The files that the command shares with the library: all that `bytepage/detect` loads. */
const library = new Map();
load('./detect.cjs', library);

port.on('message', ({ args, input }) => {
  [stdin, stdout, stderr] = [Buffer.from(input), [], []];
  process.argv = [process.execPath, command, ...args];
  // `--table`, which may be abbreviated, changes the registry. So it gets a library of its own.
  const definesTable = args.some((word) => word.startsWith('--ta'));
  load(command, new Map(definesTable ? [] : library));
});
