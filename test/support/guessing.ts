// Input files for the tests in which the command guesses an encoding.
import { gzipSync } from 'node:zlib';
import { encode } from '../../src/index';
import { commandFolderMaker } from './command-folder';
import { dbfOf } from './dbf';
import { proseIn, RUSSIAN } from './inputs';

export const FRENCH = proseIn('fra');

export const GUESSING_FILES = {
  koi: encode(RUSSIAN, 'koi8-r'),
  host: encode(FRENCH, 'cp037'),
  wide: Buffer.from(RUSSIAN, 'utf16le'),
  short: encode('\x1b[2J Müller', 'cp850'),
  packed: gzipSync(RUSSIAN),
  mixed: Buffer.concat([encode(RUSSIAN, 'cp866'), Buffer.from('Привет, мир\n')]),
  table: dbfOf(encode(RUSSIAN, 1251)),
  'own.txt': '0x41 0x20AC',
};

/** Writes `GUESSING_FILES` to a new folder. `run` runs the command there, and returns text. */
export function guessingFolder() {
  const folder = commandFolderMaker()(GUESSING_FILES);
  const run = (args, input) => {
    const { status, stdout, stderr } = folder.run(args, input);
    return { status, stdout: String(stdout), stderr };
  };
  return { run };
}
