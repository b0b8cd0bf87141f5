// Runs the command in a temporary folder, for tests that check the exact bytes of its output.
import { gzipSync } from 'node:zlib';
import { folderMaker } from './folders';
import { hexOf, runCommand, runShell } from './helpers';

/** Returns a function that makes a new folder with some files. `read` returns a file as hex. */
export function commandFolderMaker() {
  const makeFolder = folderMaker();
  return (files) => {
    const { cwd, path, read } = makeFolder(files);
    return {
      cwd,
      path,
      read: (name) => hexOf(read(name)),
      run: (args, input) => runCommand(args.split(' '), input, { cwd }),
      shell: (script) => runShell(script, cwd),
    };
  };
}

/** Small input files and mapping files, which tests name on the command line. */
export const SAMPLE_FILES = {
  one: '\ufeffé',
  two: Buffer.from('\ufeffü', 'utf16le'),
  '-c': 'x',
  'till.txt': Buffer.from('\ufeff0x41 0x20AC\r\n', 'utf16le'),
  'till.gz': gzipSync('<U20AC> /x41\n'),
  'one-way.ucm': '<U006B> \\x70 |3\n<U006B> \\x92 |0',
  'bad.txt': '0x41 0x41\n0x41 0x42\n',
};
