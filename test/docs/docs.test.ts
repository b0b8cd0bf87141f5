// Runs every example in the README and the manual, and checks their links.
import { execFileSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { iconvLiteLabels } from '../../scripts/tables/label-lists';
import { parseByteList } from '../../scripts/tables/page-spec';
import { decode, getCodec } from '../../src/index';
import { ALL_BYTES, runShell } from '../support/helpers';
import { codeBlocks, DOCUMENTS, readDocument } from '../support/manual';
import { folderFor, runExample } from './run-example';

/** Each document has one folder, so an example can read a file that an earlier example wrote. */
const FOLDERS = Object.fromEntries(DOCUMENTS.map((document) => [document, folderFor(document)]));

/** Returns the document, the number within that document, and the code of every block. */
function allBlocks(language: string): [string, number, string][] {
  return DOCUMENTS.flatMap((document) =>
    codeBlocks(readDocument(document), language).map((code, index) => [document, index + 1, code]),
  );
}

/** Returns the anchor that GitHub gives to each heading of a document. */
function anchorsOf(document: string): string[] {
  return Array.from(readDocument(document).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
}

test.each(allBlocks('js'))('%s, example %i', async (document, _number, code) => {
  await runExample(code, FOLDERS[document]);
});

// In a console block, a line that starts with "$ " is a command. The lines below it are its output.
test.skipIf(process.platform === 'win32').each(allBlocks('console'))(
  '%s, transcript %i',
  (document, _number, transcript) => {
    for (const step of transcript.split(/^\$ /m).slice(1)) {
      const [command, ...output] = step.trim().split('\n');
      const { stdout } = runShell(`exec 2>&1; ${command}`, FOLDERS[document]);
      expect(stdout.trim()).toBe(output.join('\n'));
    }
  },
);

test('docs/example.js decodes a file, and converts text with a custom code page', () => {
  const output = execFileSync(process.execPath, ['docs/example.js'], { encoding: 'utf8' });
  expect(output).toMatch(/║ Café Müller.*8 bytes: µTorrent\n.*82 20 33 20 9e> Café 3 €/s);
});

test.each(DOCUMENTS)('every link in %s leads to an existing file and heading', (document) => {
  const links = readDocument(document).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g);
  for (const [link, file, anchor] of links) {
    const target = file ? join(dirname(document), file) : document;
    expect([undefined, ...anchorsOf(target)], link).toContain(anchor);
  }
});

test('the list of tables that differ from iconv-lite is complete', () => {
  const rows = readDocument('docs/from-iconv-lite.md')
    .split('## Tables')[1]
    .matchAll(/^\| `(.+)` \| (.+) \|$/gm);
  const listed = Object.fromEntries(
    Array.from(rows, ([, name, ranges]) => [name, parseByteList(ranges)]),
  );
  // iconv-lite has a separate table for cp1162. In bytepage, cp1162 is a label of windows-874.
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
