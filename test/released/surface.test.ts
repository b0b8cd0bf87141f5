// Holds the packed package to what was released. Never edit the files under a version's folder.
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { digestsOf, readSurface } from '../../scripts/release/surface';
import { temporaryFolder } from '../support/helpers';
import { projectWith } from '../support/installed';
import stored from './0.1.0/stored.json';
import first from './0.1.0/surface.json';
import second from './0.2.0/surface.json';
import third from './0.3.0/surface.json';
import fourth from './0.4.0/surface.json';
import fifth from './0.5.0/surface.json';
import { CORRECTED_PAGES, MOVED_LABELS } from './corrections';

const { cwd, run } = projectWith(inject('tarball'), temporaryFolder());
const require = createRequire(join(cwd, 'package.json'));
const { getCodec } = require('bytepage');
const current = readSurface(join(cwd, 'node_modules/bytepage'));
symlinkSync(resolve('node_modules/iconv-lite'), join(cwd, 'node_modules/iconv-lite'));
const wordsOf = (text) => text.match(/\S+/g) ?? [];

describe.each([
  ['0.1.0', first, CORRECTED_PAGES, MOVED_LABELS],
  ['0.2.0', second, {}, {}],
  ['0.3.0', third, {}, {}],
  ['0.4.0', fourth, {}, {}],
  ['0.5.0', fifth, {}, {}],
])('since %s', (version, released, corrected, moved) => {
  test.each(Object.entries(released.exports))('%s keeps its exports', (entry, names) => {
    for (const kind of ['values', 'types']) {
      expect(wordsOf(current.exports[entry][kind])).toEqual(
        expect.arrayContaining(wordsOf(names[kind])),
      );
    }
  });

  test('the command keeps its flags', () => {
    expect(current.flags).toEqual(expect.arrayContaining(released.flags));
  });

  test.each(released.pages.map(({ labels, ...digests }) => [wordsOf(labels)[0], labels, digests]))(
    '%s keeps its labels and its table',
    (name, labels, digests) => {
      for (const label of wordsOf(labels)) {
        expect(getCodec(label).name, label).toBe(moved[label]?.page ?? name);
      }
      // A new alias could collide with a program's own name in a registry that holds this page.
      expect(wordsOf(labels)).toEqual(expect.arrayContaining(getCodec(name).aliases));
      const { changes = [], keptAs } = corrected[name] ?? {};
      const now = digestsOf(getCodec(name));
      expect(Object.keys(digests).filter((way) => now[way] !== digests[way])).toEqual(changes);
      if (keptAs) expect(digestsOf(getCodec(keptAs))).toEqual(digests);
      expect(require(`bytepage/tables/${name}`).table).toEqual(getCodec(name).table);
    },
  );

  test('programs written against it compile and run', () => {
    cpSync(`test/released/${version}`, cwd, { recursive: true });
    const flags = '--strict --module node16 --target es2022 --esModuleInterop --types node';
    const sources = ['--typeRoots', resolve('node_modules/@types'), 'library.mts', 'hosts.cts'];
    expect(run(resolve('node_modules/.bin/tsc'), ...flags.split(' '), ...sources)).toBe('');
    expect([run('node', 'library.mjs'), run('node', 'hosts.cjs')]).toEqual(['', '']);
  });
});

// The record of 0.1.0 has no entry points and no abbreviations.
describe.each([
  ['0.2.0', second],
  ['0.3.0', third],
  ['0.4.0', fourth],
  ['0.5.0', fifth],
])('since %s', (_version, { entryPoints, abbreviations }) => {
  test('the entry points stay', () => {
    expect(current.entryPoints).toEqual(expect.arrayContaining(entryPoints));
  });

  test.each(Object.entries(abbreviations))('%s keeps its abbreviations', (flag, starts) => {
    expect(wordsOf(current.abbreviations[flag])).toEqual(expect.arrayContaining(wordsOf(starts)));
  });
});

test.each([...Object.keys(CORRECTED_PAGES), ...Object.keys(MOVED_LABELS)])(
  'every character that 0.1.0 wrote as %s reads back',
  (label) => {
    const readAs = CORRECTED_PAGES[label]?.keptAs ?? (label === 'ibm848' ? 'cp1125' : label);
    const { text, base64 } = stored[label];
    expect(getCodec(readAs).decode(Buffer.from(base64, 'base64'))).toBe(text);
    if (readAs !== label)
      expect(readFileSync('docs/upgrading.md', 'utf8')).toContain(`\`${readAs}\``);
  },
);
