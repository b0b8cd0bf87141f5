// Loads encodings from mapping files, for `--table` and for paths given to `-f` and `-t`.

import { createReadStream, statSync } from 'node:fs';
import { createCodec } from '../../codec/codec';
import type { Encoding } from '../../contract/codec-types';
import type { ParsedTable } from '../../contract/types';
import { MAX_MAPPING_LENGTH, MULTI_BYTE_ADVICE, parseMapping } from '../../page/mapping-file';
import { defineMultiByteEncoding } from '../../plugins/define';
import { parseMultiByteMapping } from '../../plugins/mapping-file';
import { builtin } from '../../registry/builtin';
import { registryFor } from '../../registry/registry';
import { isSupported } from '../../transcoding/any-encoding';
import { transcode } from '../../transcoding/transcode';
import { describeError, Failure, ignoringErrors, usageFailure } from '../failure';
import { pathOf, SEPARATOR } from '../files/file-names';
import { showName } from '../printable';

const { defineEncoding } = registryFor(builtin);

async function gunzip(bytes: Buffer): Promise<Buffer<ArrayBuffer>> {
  const { gunzipSync } = await import('node:zlib');
  try {
    return gunzipSync(bytes, { maxOutputLength: 4 * MAX_MAPPING_LENGTH });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Error(
      code === 'ERR_BUFFER_TOO_LARGE'
        ? 'it is larger than 16 MiB after decompression'
        : `it is not a valid gzip file (${message})`,
    );
  }
}

async function readMapping(file: string): Promise<string> {
  // Read at most one byte more than the limit. That byte shows that a file is too large, and the
  // read ends even for an endless file such as /dev/zero.
  let bytes = Buffer.concat(
    await createReadStream(pathOf(file), { end: MAX_MAPPING_LENGTH }).toArray(),
  );
  if (bytes.length > MAX_MAPPING_LENGTH) throw new Error('it is larger than 4 MiB');
  // Linux distributions install their charmap files gzipped. 1F 8B is the signature of gzip.
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = await gunzip(bytes);
  // Replace any bytes that are not UTF-8 with U+FFFD. That is harmless in most formats, because
  // they give characters as numbers. A .tbl file has literal characters, but its parser rejects
  // U+FFFD, so the damage is reported.
  return transcode(bytes, 'utf-8', 'utf-8', { errors: 'replace' }).toString();
}

/** Returns the table in a mapping file, or `undefined` if the encoding is not a code page. */
function parseIfSingleByte(text: string): ParsedTable | undefined {
  try {
    return parseMapping(text);
  } catch (error) {
    if ((error as Error).message.endsWith(MULTI_BYTE_ADVICE)) return undefined;
    throw error;
  }
}

/** Registers the encoding of one `--table NAME=FILE` argument. */
export async function defineFromFile(argument: string): Promise<void> {
  const [, name, file] = /^([^=]+)=(.+)$/s.exec(argument) ?? [];
  if (!name) throw usageFailure(`--table takes NAME=FILE, not '${showName(argument)}'`);
  try {
    const text = await readMapping(file);
    const table = parseIfSingleByte(text);
    if (table) defineEncoding(name, table);
    else defineMultiByteEncoding(name, parseMultiByteMapping(text));
  } catch (error) {
    throw new Failure(`--table ${showName(argument)}: ${describeError(error)}`, 2);
  }
}

/**
 * Returns `true` if the value of `-f` or `-t` is the path of a mapping file. As in GNU iconv, the
 * value must contain a slash. The file must also exist, because some encoding names, such as
 * `8859/15`, contain a slash too.
 */
export function isMappingFile(name: string): boolean {
  return SEPARATOR.test(name) && !!ignoringErrors(() => !statSync(pathOf(name)).isDirectory());
}

/**
 * If `name` is the path of a mapping file, loads the file and returns its codec. Otherwise returns
 * `name` itself. Throws if loading fails. It also throws for a missing file if `name` is obviously
 * a path, such as `./a.ucm`.
 */
export async function loadIfMappingFile(name: string): Promise<Encoding> {
  const isMissingFile = /^\.{0,2}\//.test(name) && !isSupported(name);
  if (!isMappingFile(name) && !isMissingFile) return name;
  try {
    const table = parseIfSingleByte(await readMapping(name));
    if (!table)
      throw new Error(
        `this table is multi-byte, or larger than 4 MiB. Load it with --table NAME=${showName(name)}`,
      );
    return createCodec({ name: showName(name), table });
  } catch (error) {
    throw new Failure(`${showName(name)}: ${describeError(error)}`, 2);
  }
}
