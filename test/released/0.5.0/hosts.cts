// A CommonJS program written against 0.5.0, which uses what that release added to the command and
// to the hooks.
import 'bytepage/preload';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { decode, encode } from 'bytepage';
import { useIconvLite } from 'bytepage/iconv-lite';
import iconv from 'iconv-lite';

function run(flags: string, input: Uint8Array | string = ''): string {
  const args = ['node_modules/.bin/bytepage', ...flags.split(' ')];
  return execFileSync(process.execPath, args, { input, stdio: 'pipe', encoding: 'utf8' });
}

useIconvLite(iconv);
assert.equal(decode([0x93, 0xfa, 0x96, 0x7b], 'Shift_JIS'), '日本');
assert.throws(() => encode('€', 'Shift_JIS'), { code: 'ERR_UNMAPPABLE_CHARACTER' });

writeFileSync('gsm.txt', '0x65 0x0065\n0x1B65 0x20AC\n');
assert.equal(run('--table gsm=gsm.txt -f gsm', 'e\x1be'), 'e€');

mkdirSync('replies');
for (const name of ['replies/a.txt', 'replies/README'])
  writeFileSync(name, encode('Жду вашего ответа, спасибо.', 'koi8-r'));
const reportFor = (extensions: string) =>
  JSON.parse(run(`-i --dry-run -f koi8-r --json --extensions ${extensions} replies`));
assert.deepEqual([reportFor('txt').notExamined, reportFor('*').files.length], [1, 2]);

// The import map in the guide names these files.
for (const file of ['index.js', 'detect.js'])
  assert.ok(existsSync(`node_modules/bytepage/dist/portable/${file}`), file);
