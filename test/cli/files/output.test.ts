// Tests how the command writes to files, links, pipes and devices.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { commandFolderMaker } from '../../support/command-folder';
import { COMMAND } from '../../support/helpers';

const folderWith = commandFolderMaker();
const onLinux = test.runIf(process.platform === 'linux');

describe('-o', () => {
  onLinux('converts a file onto itself, through a link, and keeps its permissions', () => {
    const { path, read, run, cwd } = folderWith({ file: 'é' });
    fs.chmodSync(path('file'), 0o640);
    fs.symlinkSync('file', path('link'));
    expect(run('-t cp437 link -o link').status).toBe(0);
    expect([
      read('file'),
      fs.statSync(path('file')).mode & 0o777,
      fs.readlinkSync(path('link')),
    ]).toEqual(['82', 0o640, 'file']);
    expect(fs.readdirSync(cwd)).toEqual(['file', 'link']);
  });

  onLinux('follows a link to a file that does not exist yet', () => {
    const { path, read, run } = folderWith({});
    fs.symlinkSync('new', path('link'));
    run('-o link', 'a');
    expect(read('new')).toBe('61');
  });

  onLinux('writes straight to a pipe or a device', () => {
    const { shell, path } = folderWith({ file: 'a', log: 'old ' });
    expect(shell('mkfifo pipe; bytepage file -o pipe & cat pipe; wait').stdout).toBe('a');
    expect(fs.statSync(path('pipe')).isFIFO()).toBe(true);
    expect(shell('bytepage file -o /dev/stdout >>log; cat log').stdout).toBe('old a');
    expect(shell('bytepage file -o /dev/full')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no space left'),
    });
  });

  onLinux.each([
    ['a data error', 'bytepage -t ascii big bad -o old', /bad: line 1/],
    ['a missing file', 'bytepage big missing -o old', /cannot read/],
    // The limit would also cut off the file in which Node records the coverage.
    [
      'reaching the file size limit',
      'unset NODE_V8_COVERAGE; ulimit -f 100; bytepage big -o old',
      /cannot write old/,
    ],
  ])('leaves the old file alone after %s', (_cause, script, message) => {
    const { shell, read, cwd } = folderWith({ old: 'A', bad: 'é', big: 'a'.repeat(1e6) });
    const { status, stderr } = shell(script);
    expect(stderr).toMatch(message);
    expect([status, read('old'), fs.readdirSync(cwd)]).toEqual([1, '41', ['bad', 'big', 'old']]);
  });

  onLinux.each(['SIGINT', 'SIGTERM', 'SIGHUP'])(
    'leaves the old file alone after %s',
    async (signal) => {
      const { read, cwd } = folderWith({ old: 'A' });
      const child = spawn(process.execPath, [COMMAND, '-o', 'old'], { cwd });
      child.stdin.write('unfinished');
      await vi.waitUntil(() => fs.readdirSync(cwd).length === 2, 30_000);
      child.kill(signal);
      expect(await once(child, 'exit')).toEqual([null, signal]);
      expect([read('old'), fs.readdirSync(cwd)]).toEqual(['41', ['old']]);
    },
  );
});

onLinux('the command exits quietly if its output pipe is closed', () => {
  const { shell } = folderWith({});
  expect(
    shell('{ bytepage -f cp437 /dev/zero; echo "status $?" >&2; } | head -c 1 >/dev/null').stderr,
  ).toBe('status 0\n');
});

onLinux('the command refuses to append a file to itself', () => {
  const { shell, read } = folderWith({ file: 'A' });
  expect([shell('bytepage file >>file').status, read('file')]).toEqual([1, '41']);
});
