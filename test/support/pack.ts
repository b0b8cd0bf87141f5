// Packs once, before any system test starts: packing rebuilds dist/, which those tests run.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function pack(project) {
  const folder = mkdtempSync(join(tmpdir(), 'bytepage-'));
  execFileSync('npm', ['pack', '--pack-destination', folder], { stdio: 'pipe' });
  project.provide('tarball', join(folder, readdirSync(folder)[0]));
  return () => rmSync(folder, { recursive: true });
}
