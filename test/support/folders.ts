import fs from 'node:fs';
import { dirname, join } from 'node:path';
import iconv from 'iconv-lite';
import { COMMAND, runCommand, runNode } from './command';
import { temporaryFolder } from './helpers';

export const GERMAN = 'Viele Grüße aus Köln, und schöne Feiertage für die Kinder!\n';
export const RUSSIAN = 'Жду вашего ответа, спасибо.\n';

/** The texts that the tests need in cp273, as GNU iconv encodes them. iconv-lite has no EBCDIC. */
const IN_CP273 = {
  [GERMAN]:
    'e58985938540c799d0a1854081a4a240d26a93956b40a4958440a283886a958540c685898599a38187854086d0994084898540d289958485994f25',
  'plain words\n': '979381899540a6969984a225',
};

export const inPage = (text, page) =>
  page === 'cp273' ? Buffer.from(IN_CP273[text], 'hex') : iconv.encode(text, page);

/** Returns a function that makes a new folder with some files, and runs `command` in it. */
export function folderMaker(command = COMMAND) {
  const root = temporaryFolder();
  return (files) => {
    const cwd = fs.mkdtempSync(join(root, 'case-'));
    const path = (name) => join(cwd, name);
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(dirname(path(name)), { recursive: true });
      fs.writeFileSync(path(name), content);
      fs.utimesSync(path(name), 1e9, 1e9);
    }
    /** `preload` is a script that runs before the command starts, in a child process. */
    const run = (args, preload, input) => {
      if (preload) fs.writeFileSync(`${cwd}.cjs`, `const fs = require('node:fs');\n${preload}`);
      const words = args.split(' ');
      const result =
        preload || command !== COMMAND
          ? runNode([...(preload ? ['-r', `${cwd}.cjs`] : []), command, ...words], input, cwd)
          : runCommand(words, input, { cwd });
      return { ...result, stdout: String(result.stdout) };
    };
    const names = () =>
      fs
        .readdirSync(cwd, { recursive: true })
        .filter((name) => fs.lstatSync(path(name)).isFile())
        .sort();
    const read = (name) => fs.readFileSync(path(name));
    /** The files that are new, or whose content or time stamp has changed. */
    const touched = () =>
      names().filter(
        (name) =>
          fs.statSync(path(name)).mtimeMs !== 1e12 || !read(name).equals(Buffer.from(files[name])),
      );
    return { cwd, path, run, names, read, touched };
  };
}

const numberedText = (number, lines) => `${number} ${GERMAN}`.repeat(lines);

/** Returns `count` files in windows-1252, named `0.txt` and so on. */
export const numberedFiles = (count, lines) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, at) => [
      `${at}.txt`,
      inPage(numberedText(at, lines), '1252'),
    ]),
  );

/** Returns the names of the converted files. Throws if a file is neither old nor converted. */
export function convertedAmong(files, read) {
  return Object.keys(files).filter((name) => {
    const isConverted = String(read(name)) === iconv.decode(files[name], '1252');
    if (!isConverted && !read(name).equals(files[name])) throw new Error(`${name} is damaged`);
    return isConverted;
  });
}
