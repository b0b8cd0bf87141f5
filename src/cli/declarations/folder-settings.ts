// Warns if a `.gitattributes` or `.editorconfig` file names the wrong encoding for a converted
// file. git and editors look for those settings in the file's folder and in the folders above.

import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { Memo } from '../../page/memo';
import { ignoringErrors } from '../failure';
import { pathOf, realFolders } from '../files/file-names';
import { matchesGlob } from '../files/glob';
import { showName } from '../printable';
import { type Content, readsCorrectly } from './output-check';

/**
 * A setting says that the files matching `pattern` are in the encoding `label`. If `label` is
 * `undefined`, as for `charset = unset`, the setting cancels any earlier setting for those files.
 */
interface Setting {
  readonly pattern: string;
  readonly label: string | undefined;
  /** The path of the file that contains the setting. */
  readonly file: string;
  /** The folder to which `pattern` is relative. */
  readonly folder: string;
}

interface SettingType {
  readonly name: string;
  /** The last words of the warning, which say what goes wrong if the setting is not corrected. */
  readonly effect: string;
  /**
   * Returns the settings that apply in `folder`, including any that it inherits from its parent. If
   * several match a file, the last one wins.
   */
  read(folder: string, inherited: () => readonly Setting[]): readonly Setting[];
}

/** Returns the trimmed lines of `file`. Like git and editors, it ignores an unreadable file. */
function linesOf(file: string): string[] {
  const path = pathOf(file);
  const text = ignoringErrors(
    () => statSync(path, { throwIfNoEntry: false })?.isFile() && readFileSync(path, 'utf8'),
  );
  return text ? text.split('\n').map((line) => line.trim()) : [];
}

const GIT_ATTRIBUTE = /\s[-!]?working-tree-encoding(?:=(\S+))?(?!\S)/g;
/**
 * Matches git syntax that `matchesGlob` lacks: macro definitions, POSIX classes and octal escapes.
 * Each match becomes `*`. That may select too many files, but a needless warning does little harm.
 */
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
      // `matchesGlob` has no number ranges such as `{1..9}`, so use `*`, which matches more files.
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

  /**
   * Returns a warning for each setting that would make git or editors misread the output file
   * `name`. A warning that was returned for an earlier file is not repeated.
   */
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
