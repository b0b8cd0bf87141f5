// Tests the packed package's type declarations with the TypeScript compiler and language service.
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { expect, inject, test } from 'vitest';
import { temporaryFolder } from '../support/helpers';
import { localTool, projectWith, TOOLS } from '../support/installed';

const { cwd, run, write } = projectWith(inject('tarball'), temporaryFolder());

test.each([
  ['neither the DOM nor Node', '--lib es2022 --typeRoots none'],
  ['Node alone', `--lib es2022 --types node --typeRoots ${resolve('node_modules/@types')}`],
  ['a web worker', '--lib es2022,webworker --typeRoots none'],
])('the types compile with %s', (_name, flags) => {
  write(
    'bare.ts',
    "import { DecoderStream, decode } from 'bytepage'; new DecoderStream(decode([65], 437)).readable;",
  );
  const common = '--strict --noEmit --module esnext --moduleResolution bundler';
  expect(run(localTool('tsc'), ...`${common} ${flags} bare.ts`.split(' '))).toBe('');
});

test.each(['typescript42', 'typescript46'])(
  '%s finds the types, and checks calls with them',
  (name) => {
    write(
      'old.ts',
      `import { Codec, decode, getCodec } from 'bytepage';
    import { createRegistry } from 'bytepage/core';
    import { detect } from 'bytepage/detect';
    import cp437 from 'bytepage/tables/cp437';
    export const codec: Codec = getCodec(detect([65])[0].encoding);
    export const text: string = createRegistry([cp437]).decode([65], 'cp437');
    // @ts-expect-error: decoding has no such mode
    decode([65], 'cp437', { errors: 'html' });`,
    );
    const flags =
      '--strict --noEmit --esModuleInterop --target es2020 --moduleResolution node --typeRoots none';
    expect(run('node', `${TOOLS}/${name}/bin/tsc`, ...flags.split(' '), 'old.ts')).toBe('');
  },
);

test('the types compile in a browser project', () => {
  write(
    'browser.ts',
    `import { type BuiltinName, DecoderStream, encode, transliterate } from 'bytepage';
    import { createRegistry } from 'bytepage/core';
    import cp437 from 'bytepage/tables/cp437';
    import { AutoDecoderStream } from 'bytepage/detect';
    new Blob([]).stream().pipeThrough(new AutoDecoderStream());
    const name: BuiltinName = 'cp437';
    new Blob([encode('é', name, { errors: transliterate })]).stream().pipeThrough(new DecoderStream(name));
    // @ts-expect-error: there is no Buffer here
    createRegistry([cp437]).encode('é', name).readUInt8(0);`,
  );
  const flags =
    '--strict --noEmit --module esnext --moduleResolution bundler --lib es2022,dom --typeRoots none';
  expect(run(localTool('tsc'), ...flags.split(' '), 'browser.ts')).toBe('');
});

test('a table takes characters, and the newer options have types', () => {
  write(
    'tables.ts',
    `import { type Codec, DecoderStream, EncoderStream, decode, defineEncoding, getCodec, type Table, tableFrom } from 'bytepage';
    import cp437 from 'bytepage/tables/cp437';
    const { table } = getCodec('cp437');
    defineEncoding('a', table.with(0x9e, '€').with(0x9f, 0x41).with(0, null));
    const numbers: Table = table.with(0x9e, 0x20ac);
    export const copy: Codec = { ...getCodec('cp437'), table: numbers };
    defineEncoding('b', tableFrom(new Map([['ä', 1]]), tableFrom({ ö: 2 }, 'ascii')));
    defineEncoding('c', tableFrom({ ö: 2 }).with(1, '€'));
    defineEncoding('d', cp437.table.with(1, '€'));
    decode([], 'utf-8', 0, 0, { ignoreBOM: true });
    new DecoderStream('utf-8', { fallback: 1252, live: true });
    // @ts-expect-error: an encoder has no fallback
    new EncoderStream('utf-8', { live: true });`,
  );
  const flags = '--strict --noEmit --module nodenext --lib es2023,dom --typeRoots none';
  expect(run(localTool('tsc'), ...flags.split(' '), 'tables.ts')).toBe('');
});

test('the errors and the error modes have types', () => {
  write(
    'errors.ts',
    `import type { BytepageError, DecodeMode, EncodeMode } from 'bytepage';
    import type { UndetectedEncodingError } from 'bytepage/detect';
    export const modes: [DecodeMode, EncodeMode] = ['preserve', 'html'];
    export function detailOf(error: BytepageError | UndetectedEncodingError): unknown {
      if (error.code === 'ERR_UNKNOWN_ENCODING') return error.suggestions.join();
      if (error.code === 'ERR_DUPLICATE_ENCODING') return error.owner;
      if (error.code === 'ERR_INVALID_BYTE') return error.byte;
      if (error.code === 'ERR_UNDETECTED_ENCODING') return error.verdict.kind;
      // @ts-expect-error: not every remaining error has a code point
      return error.codePoint;
    }`,
  );
  const flags = '--strict --noEmit --module nodenext --lib es2022,dom --typeRoots none';
  expect(run(localTool('tsc'), ...flags.split(' '), 'errors.ts')).toBe('');
});

test.each(['decode([], ', 'getCodec('])('an editor suggests common aliases after %s', (call) => {
  const source = `import { decode, getCodec } from 'bytepage'; ${call}'')`;
  write('editor.ts', source);
  const file = join(cwd, 'editor.ts');
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(ts.sys.readFile(path)),
    getCompilationSettings: () => ({ module: ts.ModuleKind.NodeNext, types: [] }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const { entries } = service.getCompletionsAtPosition(file, source.length - 2, {});
  expect(entries.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['latin1', 'ascii', 'cp1252', 'windows-1252']),
  );
});
