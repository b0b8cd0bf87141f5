import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { iconvLiteLabels } from '../../scripts/tables/label-lists';
import { listedBytes } from '../../scripts/tables/page-spec';
import { declaration } from '../../scripts/udhr';
import { decode, getCodec } from '../../src/index';
import { ALL_BYTES, runShell, temporaryFolder } from '../support/helpers';

const PAGES = [
  'README.md',
  ...fs
    .readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => fs.readFileSync(page, 'utf8');
const blocksOf = (language) =>
  PAGES.flatMap((page) =>
    Array.from(
      read(page).matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms')),
      (match, index) => [page, index + 1, match[1]],
    ),
  );

const cwd = temporaryFolder();
fs.mkdirSync(join(cwd, 'node_modules'));
fs.symlinkSync(resolve('.'), join(cwd, 'node_modules/bytepage'), 'junction');
for (const name of ['iconv-lite', 'any-ascii', 'bidi-js', 'ftfy-js', 'csv-parse'])
  fs.symlinkSync(resolve('node_modules', name), join(cwd, 'node_modules', name), 'junction');
fs.copyFileSync('docs/sample.nfo', join(cwd, 'sample.nfo'));

test.each(blocksOf('js'))('%s, example %i', (_page, _number, code) => {
  const checked = code
    .replace(
      /^(.*); \/\/ => (.*)$/gm,
      (_, value, shown) => `assert.equal(inspect(${value}), ${JSON.stringify(shown)});`,
    )
    .replace(
      /^(.*); \/\/ throws (.*)$/gm,
      (_, work, text) =>
        `assert.throws(() => ${work}, (error) => error.message.includes(${JSON.stringify(text)}));`,
    );
  expect(checked).toContain('assert.');
  const script = `import assert from 'node:assert/strict'; import { inspect } from 'node:util';\n${checked}`;
  const { status, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd,
    encoding: 'utf8',
  });
  expect([stderr, status]).toEqual(['', 0]);
});

test.skipIf(process.platform === 'win32').each(blocksOf('console'))(
  '%s, transcript %i',
  (_page, _number, transcript) => {
    for (const step of transcript.split(/^\$ /m).slice(1)) {
      const [command, ...output] = step.trim().split('\n');
      expect(runShell(`exec 2>&1; ${command}`, cwd).stdout.trim()).toBe(output.join('\n'));
    }
  },
);

test('the recipe for mojibake leaves clean text alone, and repairs what is garbled', () => {
  const linesOf = (...codes) =>
    codes.flatMap((code) => declaration(code).split('\n').slice(-31, -1));
  const clean = linesOf(
    'deu_1996',
    'fra',
    'spa',
    'por_PT',
    'ita',
    'swe',
    'isl',
    'pol',
    'rus',
    'tur',
  );
  clean.push(
    ...new Set(clean.join(' ').split(' ')),
    'Müller',
    '£5',
    '½',
    '«Ça va?»',
    'NESTLÉ®',
    'Umlaute: äöü ÄÖÜ ß',
  );
  const whole = linesOf('rus').filter((line) => line.length > 40);
  const garbled = ['koi8-r', 'cp1251', 'utf-8'].flatMap((page) =>
    whole.map((line) => decode(iconv.encode(line, page), 'windows-1252')),
  );
  const [, , recipe] = blocksOf('js').find(([, , code]) => code.includes('ftfy-js'));
  const script = `${recipe}; import { readFileSync } from 'node:fs';
    console.log(JSON.stringify(JSON.parse(readFileSync(0)).map((text) => repair(text))));`;
  const input = JSON.stringify([...clean, ...garbled]);
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd,
    input,
  });
  const results = JSON.parse(output);
  expect(results.splice(0, clean.length)).toEqual(clean);
  const unrepaired = results.filter((text, at) => text !== whole[at % whole.length]);
  expect(unrepaired.filter((text) => !garbled.includes(text))).toEqual([]);
  expect(unrepaired.length).toBeLessThan(garbled.length / 20);
});

test("the README's first command decodes, defines and round-trips", () => {
  const output = execFileSync(process.execPath, ['docs/example.js'], { encoding: 'utf8' });
  expect(output).toMatch(/║ Café Müller.*8 bytes: µTorrent\n.*82 20 33 20 9e> Café 3 €/s);
});

test('every link leads somewhere', () => {
  for (const page of PAGES) {
    for (const [, file, anchor] of read(page).matchAll(/\]\(([\w./-]+)(?:#([\w-]+))?\)/g)) {
      const headings = Array.from(read(join(dirname(page), file)).matchAll(/^#+ (.*)/gm), (match) =>
        match[1].toLowerCase().replaceAll(' ', '-'),
      );
      expect([undefined, ...headings], `${page}: ${file}`).toContain(anchor);
    }
  }
});

test('the list of tables that differ from iconv-lite is complete', () => {
  const rows = read('docs/from-iconv-lite.md')
    .split('## Tables')[1]
    .matchAll(/^\| `(.+)` \| (.+) \|$/gm);
  const listed = Object.fromEntries(
    Array.from(rows, ([, name, ranges]) => [name, listedBytes(ranges)]),
  );
  // iconv-lite has a second table under this name, which is just our windows-874.
  const labels = iconvLiteLabels().filter(([name]) => name !== 'cp1162');
  for (const label of labels.flat()) {
    const [ours, theirs] = [
      decode(ALL_BYTES, label, { errors: 'replace' }),
      iconv.decode(ALL_BYTES, label),
    ];
    expect(
      [...ALL_BYTES].filter((byte) => ours[byte] !== theirs[byte]),
      label,
    ).toEqual(listed[getCodec(label).name] ?? []);
  }
});
