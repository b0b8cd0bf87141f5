// Writes the command's output to standard output, a file or a device.

import fs from 'node:fs';
import { createCodec } from '../../codec/codec';
import { type Step, transcodeStep } from '../../streams/steps';
import type { Format } from '../../transcoding/format';
import { UTF8 } from '../../transcoding/unicode-formats';
import { ClosedPipeError, describeError, Failure } from '../failure';
import { showName } from '../printable';
import { isWindowsConsole, writeToConsole } from './console';
import { IS_WINDOWS, isWindowsDevice, pathOf } from './file-names';
import type { Input } from './input';
import { Replacement } from './replacement';
import { writeAll } from './write-all';

/**
 * Matches paths such as /dev/fd/3, which refer to a file that a process already has open. Such a
 * file is written directly. If a new file replaced it, that process would still have the old file.
 */
const DESCRIPTOR_PATH = /^\/(dev\/(std(out|err)|fd\/\d+)|proc\/\w+\/fd\/\d+)$/;

function open(name: string): number | Replacement {
  // Open the console for reading too ('r+'). Otherwise Node cannot tell that it is a console.
  if (IS_WINDOWS && /^con(out\$)?:?$/i.test(name)) return fs.openSync(pathOf('CONOUT$'), 'r+');
  if (isWindowsDevice(name)) return fs.openSync(pathOf(name), fs.constants.O_WRONLY);
  const old = fs.statSync(pathOf(name), { bigint: true, throwIfNoEntry: false });
  if (DESCRIPTOR_PATH.test(name) || (old && !old.isFile())) {
    return fs.openSync(pathOf(name), old?.isFile() ? 'a' : 'w');
  }
  return Replacement.forFile(name, old);
}

export class Output {
  readonly descriptor: number = 1;
  private readonly name: string = 'standard output';
  private readonly replacement: Replacement | undefined;
  private isAlsoInput = false;
  /** Converts the output to UTF-8 if it goes to a Windows console, which needs Unicode text. */
  private readonly toConsole: Step<Uint8Array> | undefined;

  /** Opens a file, or standard output if `name` is `-`. `format` is the encoding of the output. */
  constructor(name = '-', format: Format = UTF8) {
    if (name !== '-' && name !== '/dev/stdout') {
      this.name = name;
      try {
        const opened = open(name);
        if (typeof opened !== 'number') this.replacement = opened;
        this.descriptor = typeof opened === 'number' ? opened : opened.descriptor;
      } catch (error) {
        throw this.failure(error);
      }
    }
    if (isWindowsConsole(this.descriptor)) {
      this.toConsole = transcodeStep(
        format.page ? createCodec({ name: 'output', table: format.page.table }) : format.name,
        'utf-8',
        { errors: 'replace' },
      );
    }
  }

  write(bytes: Uint8Array): void {
    const { descriptor, toConsole } = this;
    try {
      if (toConsole) toConsole.write(bytes, (text) => writeToConsole(descriptor, String(text)));
      else writeAll(descriptor, bytes);
    } catch (error) {
      throw this.failure(error);
    }
  }

  /**
   * Notes whether an input is also the output, as in `bytepage a.txt -o a.txt`. If so, `commit`
   * checks that no other program has changed the file.
   */
  noteInput({ stats }: Input): void {
    this.isAlsoInput ||= !!this.replacement?.replaces(stats);
  }

  async commit(): Promise<void> {
    try {
      if (this.replacement) await Replacement.flushAll([this.replacement]);
      this.replacement?.commit(this.isAlsoInput);
    } catch (error) {
      throw this.failure(error);
    }
  }

  discard(): void {
    this.replacement?.discard();
  }

  private failure(error: unknown): Error {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EPIPE' || code === 'ECONNRESET' || code === 'EOF') return new ClosedPipeError();
    return new Failure(`cannot write ${showName(this.name)}: ${describeError(error)}`);
  }
}
