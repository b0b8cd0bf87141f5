// A CommonJS program written against 0.4.0, which uses what that release added to the command.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { encode } from 'bytepage';

function run(flags: string, input: Uint8Array | string = ''): string {
  const args = ['node_modules/.bin/bytepage', ...flags.split(' ')];
  return execFileSync(process.execPath, args, { input, stdio: 'pipe', encoding: 'utf8' });
}

const page = (label: string): string => `<meta charset="${label}"><p>Жду вашего ответа, спасибо.`;
mkdirSync('site/old', { recursive: true });
for (const name of ['site/a.html', 'site/old/b.html'])
  writeFileSync(name, encode(page('koi8-r'), 'koi8-r'));

const { files, encodings } = JSON.parse(
  run('-f auto --json --extensions html --exclude old site -o new/'),
);
assert.deepEqual(
  [files.length, files[0].output, files[0].declarations, encodings],
  [
    1,
    'new/a.html',
    [{ kind: 'meta element', label: 'koi8-r', newLabel: 'utf-8' }],
    { 'koi8-r': 1 },
  ],
);
assert.equal(readFileSync('new/a.html', 'utf8'), page('utf-8'));

run('-f koi8-r --keep-declarations site/a.html -o kept/');
assert.equal(readFileSync('kept/a.html', 'utf8'), page('koi8-r'));

assert.equal(JSON.parse(run('--detect --json --extensions html site')).length, 2);
assert.equal(run('-f cp037 --unblock bdw', Buffer.from('0009000000050000c1', 'hex')), 'A\n');
assert.match(run('--list czech'), /^cp852 /m);

for (const file of ['man1/bytepage.1', 'completions/bytepage.bash', 'completions/_bytepage'])
  assert.ok(existsSync(`node_modules/bytepage/dist/${file}`), file);
