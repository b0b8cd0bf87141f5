// Loads code pages from mapping files, for `--table` and for paths given to `-f` and `-t`.
import { createReadStream, statSync } from 'node:fs';
import { createCodec } from '../../codec/codec';
import type { Encoding } from '../../contract/types';
import { MAX_MAPPING_LENGTH, parseMapping } from '../../page/mapping-file';
import { builtin } from '../../registry/builtin';
import { registryFor } from '../../registry/registry';
import { transcode } from '../../transcoding/transcode';
import { describeError, Failure, usageFailure } from '../failure';
import { IS_WINDOWS, pathOf } from '../files/file-names';

const { defineEncoding, isRegistered } = registryFor(builtin);

async function readMapping(file: string): Promise<string> {
  // Read at most one byte past the limit. That detects a file that is too large, even /dev/zero.
  let bytes = Buffer.concat(
    await createReadStream(pathOf(file), { end: MAX_MAPPING_LENGTH }).toArray(),
  );
  if (bytes.length > MAX_MAPPING_LENGTH) throw new Error('it is larger than 4 MiB');
  // Linux distributions install their charmap files gzipped. 1F 8B is the signature of gzip.
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) {
    const { gunzipSync } = await import('node:zlib');
    bytes = gunzipSync(bytes, { maxOutputLength: 4 * MAX_MAPPING_LENGTH });
  }
  // In a mapping file only comments have non-ASCII bytes, so replacing malformed ones is harmless.
  return transcode(bytes, 'utf-8', 'utf-8', { errors: 'replace' }).toString();
}

/** Registers the code page of one `--table NAME=FILE` argument. */
export async function defineFromFile(argument: string): Promise<void> {
  const [, name, file] = /^([^=]+)=(.+)$/s.exec(argument) ?? [];
  if (!name) throw usageFailure(`--table takes NAME=FILE, not '${argument}'`);
  try {
    defineEncoding(name, parseMapping(await readMapping(file)));
  } catch (error) {
    throw new Failure(`--table ${argument}: ${describeError(error)}`, 2);
  }
}

/**
 * Returns `true` if an encoding name contains a slash and is the path of an existing file, as in GNU
 * iconv. A slash alone is not enough, because `8859/15` is a label.
 */
export function isMappingFile(name: string): boolean {
  if (!(IS_WINDOWS ? /[\\/]/ : /\//).test(name)) return false;
  try {
    return !statSync(pathOf(name)).isDirectory();
  } catch {
    return false;
  }
}

/** Returns a codec if the value of `-f` or `-t` is a mapping file. A label is returned unchanged. */
export async function loadIfMappingFile(name: string): Promise<Encoding> {
  const isMissingFile = /^\.{0,2}\//.test(name) && !isRegistered(name);
  if (!isMappingFile(name) && !isMissingFile) return name;
  try {
    return createCodec({ name, table: parseMapping(await readMapping(name)) });
  } catch (error) {
    throw new Failure(`${name}: ${describeError(error)}`, 2);
  }
}
