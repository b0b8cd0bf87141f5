import { closeSync, fstatSync, open } from 'node:fs';
import { promisify } from 'node:util';
import { DecodeError, EncodeError } from '../errors';
import { PageFormat } from '../incremental/formats';
import type { Plan } from '../incremental/plan';
import { Transcoder } from '../incremental/transcoder';
import { Sink } from '../sink';
import { CHUNK, readChunks, takeSignals } from './descriptors';
import { Failure, reasonOf } from './failure';
import { canShowProgress, clearProgress, explain, say, showProgress } from './messages';
import type { Options } from './options';
import { Output } from './output';
import { Position } from './position';
import { isUtf32, Suspicion } from './suspicion';

/** Serves every file. No byte of a page takes more than three of UTF-8, astral ones aside. */
const sink = new Sink(new Uint8Array(3 * CHUNK));

/** Yields a file's chunks, each valid until the next. */
async function* chunksOf(
  file: string,
  name: string,
  output: Output,
  silent: boolean,
): AsyncGenerator<Uint8Array> {
  let descriptor = 0;
  try {
    if (file !== '-') descriptor = await promisify(open)(file, 'r');
    const [stats, written] = [descriptor, output.descriptor].map((fd) =>
      fstatSync(fd, { bigint: true }),
    );
    if (stats.isFile() && stats.ino === written.ino && stats.dev === written.dev) {
      throw new Error('it is also the output; -o converts a file onto itself safely');
    }
    const hasProgress = !silent && (await canShowProgress(descriptor, output.descriptor));
    let done = 0;
    for await (const chunk of readChunks(descriptor, stats.isFile())) {
      yield chunk;
      done += chunk.length;
      if (hasProgress) showProgress(name, done, Number(stats.size));
    }
  } catch (error) {
    throw new Failure(`cannot read ${name}: ${reasonOf(error)}`);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

async function convertFile(
  file: string,
  plan: Plan,
  output: Output,
  options: Options,
): Promise<void> {
  const name = file === '-' ? '(standard input)' : file;
  const silent = options.silent === true;
  const position = new Position();
  const suspicion = new Suspicion(plan.source);
  const transcoder = new Transcoder(plan, sink, 0, position.observe);
  const flush = (): void => {
    const { bytes, length } = sink;
    sink.length = 0;
    output.write(bytes.subarray(0, length));
  };
  let checksForUtf32 = !(plan.source instanceof PageFormat);
  if (options.verbose) say(`converting ${name}`);
  try {
    for await (const chunk of chunksOf(file, name, output, silent)) {
      if (checksForUtf32 && isUtf32(chunk)) {
        throw new Failure(`${name}: the input is UTF-32, which is not supported; save it as UTF-8`);
      }
      checksForUtf32 = false;
      const likely = silent ? undefined : suspicion.inspect(chunk);
      if (likely) {
        say(
          `${name}: warning: the input looks like ${likely.toUpperCase()}, but is read as ${plan.source.name}; try -f ${likely}`,
        );
      }
      transcoder.write(chunk);
      flush();
    }
    transcoder.end();
    flush();
  } catch (error) {
    if (!(error instanceof DecodeError || error instanceof EncodeError)) throw error;
    // As with iconv, a pipe gets all that came before the fault.
    flush();
    const { line, column } = position.locate(error.index);
    const place = `line ${line}, column ${column}, byte offset ${error.index}`;
    throw new Failure(`${name}: ${place}: ${explain(error, plan)}`);
  }

  const count = transcoder.substitutions;
  if (count && !silent) {
    const fate = options.errors === 'ignore' ? 'dropped' : 'replaced';
    say(`${name}: ${count} ${count === 1 ? 'character' : 'characters'} ${fate}`);
  }
}

/** Converts each file on its own, with its own byte-order mark, into one output. */
export async function convertFiles(plan: Plan, options: Options): Promise<void> {
  const output = new Output(options.output);
  try {
    for (const [index, file] of options.files.entries()) {
      await convertFile(file, index ? { ...plan, writesMark: false } : plan, output, options);
    }
    await takeSignals();
    output.commit();
  } catch (error) {
    output.discard();
    throw error;
  } finally {
    clearProgress();
  }
}
