// A CommonJS program written against 0.3.0, which uses what that release added to the command.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { encode } from 'bytepage';

function run(flags: string, input: Uint8Array | string = ''): Buffer {
  const args = ['node_modules/.bin/bytepage', ...flags.split(' ')];
  return execFileSync(process.execPath, args, { input, stdio: 'pipe' });
}

const text = 'Жду вашего ответа, спасибо.\n';
mkdirSync('letters');
writeFileSync('letters/old.txt', encode(text, 'koi8-r'));
writeFileSync('letters/new.txt', text);
const counts = { converted: 1, unchanged: 1, binary: 0, left: 0 };
assert.deepEqual(JSON.parse(String(run('-i -f auto --ex txt --dr --json letters'))).counts, counts);
const { dryRun, files } = JSON.parse(
  String(run('--in-place -f auto --extensions txt --j letters')),
);
assert.deepEqual(
  [dryRun, files[0].status, files[1].status, files[1].from, files[1].losses],
  [false, 'unchanged', 'converted', 'koi8-r', 0],
);
assert.equal(readFileSync('letters/old.txt', 'utf8'), text);

assert.equal(run('-t cp037 --block 3', 'A\n').toString('hex'), 'c14040');
assert.equal(String(run('-f cp037 --unblock rdw', Buffer.from('00050000c1', 'hex'))), 'A\n');
assert.equal(String(run('-t ascii//TRANSLIT --language de', 'Müller')), 'Mueller');
assert.equal(String(run('-f auto --la de', encode('Müller', 850))), 'Müller');
