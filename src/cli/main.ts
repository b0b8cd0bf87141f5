#!/usr/bin/env node
import { version } from '../../package.json';
import { builtin } from '../registry/builtin';
import { formatHelp } from './arguments/help';
import { jobFor } from './arguments/job';
import { parseOptions } from './arguments/options';
import { defineFromFile } from './arguments/table-files';
import { convertFiles } from './converting/convert-files';
import { ClosedPipeError, describeError, Failure, withUsageErrors } from './failure';
import { restoreArguments } from './files/file-names';
import { Output } from './files/output';
import { formatChart } from './listing/chart';
import { formatEncodingList } from './listing/list';
import { printMessage } from './messages';

function printOutput(text: string): void {
  new Output().write(Buffer.from(text));
}

/** Runs the command, and resolves to its exit status. */
async function main(argv: readonly string[]): Promise<number> {
  const options = parseOptions(restoreArguments(argv));
  const { help, chart: label, table = [] } = options;
  for (const argument of help || options.version ? [] : table) await defineFromFile(argument);
  if (help) printOutput(formatHelp());
  else if (options.version) printOutput(`bytepage ${version}\n`);
  else if (options.list && options.words.length)
    printOutput((await import('./listing/search')).searchEncodings(options.words));
  else if (options.list) printOutput(formatEncodingList());
  else if (label !== undefined)
    printOutput(formatChart(withUsageErrors(() => builtin.codec(label))));
  else if (options.detect) return (await import('./guessing/detect-files')).detectFiles(options);
  else if (options.convertsEachFile)
    return (await import('./folders/convert-each')).convertEach(await jobFor(options), options);
  else return convertFiles(await jobFor(options), options);
  return 0;
}

/** Prints the error that ended the command, and returns the exit status. */
function reportError(error: unknown): number {
  if (error instanceof ClosedPipeError) return 0;
  printMessage(describeError(error));
  return error instanceof Failure ? error.status : 1;
}

// A normal exit would wait until the JavaScript engine (V8) has finished optimizing code on its
// background threads. Calling `process.exit` is faster. It loses no output, because the command
// writes all its output synchronously.
main(process.argv.slice(2))
  .catch(reportError)
  .then((status) => process.exit(status));
