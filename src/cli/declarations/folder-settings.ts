// Warns about settings that declare the encoding of a converted file from outside it. git and
// editors look for them in the file's folder and in the folders above.

import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { Memo } from '../../page/memo';
import { ignoringErrors } from '../failure';
import { pathOf, realFolders } from '../files/file-names';
import { matchesGlob } from '../files/glob';
import { showName } from '../printable';
import { type Content, readsCorrectly } from './output-check';

/** Gives an encoding to the files that match `pattern`. `label` is missing if it takes one away. */
interface Setting {
  readonly pattern: string;
  readonly label: string | undefined;
  /** The file that has the setting, and the folder to which `pattern` is relative. */
  readonly file: string;
  readonly folder: string;
}

interface SettingType {
  readonly name: string;
  /** What happens if the setting is not changed. */
  readonly effect: string;
  /** Returns the settings for a folder, given those of its parent. The last that matches counts. */
  read(folder: string, inherited: () => readonly Setting[]): readonly Setting[];
}

/** An unreadable file has no lines, because git and editors ignore it too. */
function linesOf(file: string): string[] {
  const path = pathOf(file);
  const text = ignoringErrors(
    () => statSync(path, { throwIfNoEntry: false })?.isFile() && readFileSync(path, 'utf8'),
  );
  return text ? text.split('\n').map((line) => line.trim()) : [];
}

const GIT_ATTRIBUTE = /\s[-!]?working-tree-encoding(?:=(\S+))?(?!\S)/g;
/** `*` stands in for this rare syntax, because a needless warning is better than a missing one. */
const RARE_GIT_SYNTAX = /^\[attr\].*|\[[!^]?\[:\w+:\]\]|(\\\d{3})+/g;

function gitSettings(folder: string, name: string): Setting[] {
  const file = join(folder, name);
  return linesOf(file).flatMap((line) => {
    const [, quoted, given = quoted] = /^(?:"([^"]*)"|([^\s#]\S*))/.exec(line) ?? [];
    const attribute = [...line.matchAll(GIT_ATTRIBUTE)].pop();
    if (!given || !attribute) return [];
    const pattern = given.replace(RARE_GIT_SYNTAX, '*').replaceAll('{', '[{]');
    return { file, folder, pattern, label: attribute[1] };
  });
}

const GIT: SettingType = {
  name: 'working-tree-encoding',
  effect: 'git will commit garbled text or refuse the files',
  read(folder, inherited) {
    const own = gitSettings(folder, '.gitattributes');
    if (!existsSync(pathOf(join(folder, '.git')))) return [...inherited(), ...own];
    return [...own, ...gitSettings(folder, '.git/info/attributes')];
  },
};

const EDITOR_CONFIG: SettingType = {
  name: 'charset',
  effect: 'editors will misread the files',
  read(folder, inherited) {
    const file = join(folder, '.editorconfig');
    const own: Setting[] = [];
    let pattern: string | undefined;
    let isRoot = false;
    for (const line of linesOf(file)) {
      // As for git, `*` stands in for a range of numbers.
      pattern = /^\[(.*)\]/.exec(line)?.[1].replace(/\{-?\d+\.\.-?\d+\}/g, '*') ?? pattern;
      isRoot ||= pattern === undefined && /^root\s*=\s*true\b/i.test(line);
      const label = /^charset\s*=[\s"]*([\w.:-]+)/i.exec(line)?.[1];
      if (label && pattern)
        own.push({ file, folder, pattern, label: /^unset$/i.test(label) ? undefined : label });
    }
    return isRoot ? own : [...inherited(), ...own];
  },
};

function settingsByFolder(type: SettingType): Memo<string, readonly Setting[]> {
  const memo: Memo<string, readonly Setting[]> = new Memo((folder) =>
    type.read(folder, () => (dirname(folder) === folder ? [] : memo.get(dirname(folder)))),
  );
  return memo;
}

export class FolderSettings {
  private readonly types = [GIT, EDITOR_CONFIG].map((type) => ({
    ...type,
    byFolder: settingsByFolder(type),
  }));
  private readonly reported = new Set<string>();

  /** Returns the warnings for the output file `name`, except those that an earlier file has had. */
  warningsFor(name: string, output: Content): string[] {
    const folder = realFolders.get(dirname(name));
    const applies = (setting: Setting): boolean => {
      const path = relative(setting.folder, join(folder, basename(name)));
      return matchesGlob(setting.pattern, path.replaceAll(sep, '/'));
    };
    return this.types.flatMap(({ name: key, effect, byFolder }) => {
      const isFalse = ({ label }: Setting): boolean => !!label && !readsCorrectly(label, output);
      const settings = byFolder.get(folder);
      const setting = settings.some(isFalse) ? settings.findLast(applies) : undefined;
      if (!setting || !isFalse(setting)) return [];
      const warning = `${showName(setting.file)} says ${key}=${setting.label}. Unless you change that to ${output.format.name}, ${effect}`;
      if (this.reported.has(warning)) return [];
      this.reported.add(warning);
      return warning;
    });
  }
}
