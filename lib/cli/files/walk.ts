import * as fs from 'node:fs';
import { join, relative, sep } from 'node:path';
import type { GlobEntry, Options } from 'globby';
import { globby } from '../../libraries';
import { causeOf } from './causes';

export type OnUnreadable = (folder: string, cause: string) => void;

export type Rules = Pick<Options, 'gitignore' | 'ignoreFiles'> & { cwd?: string };

/** Gives the absolute path for each name that git or globby lists in a folder. */
export function pathsIn(folder: string): (name: string) => string {
  const prefix = folder.endsWith(sep) ? folder : folder + sep;
  return sep === '/' ? (name) => prefix + name : (name) => join(folder, name);
}

/** The files under a folder, without links or `node_modules`. `rules.cwd` is the folder whose rules apply first. */
export function walk(folder: string, rules: Rules, onUnreadable?: OnUnreadable): string[] {
  const { cwd = folder } = rules;
  const start = cwd === folder ? '' : `${globby().convertPathToPattern(relative(cwd, folder))}/`;
  const ignore = ['**/.git/**', '**/node_modules/**'];
  return entriesOf(`${start}**/*`, { ...rules, cwd, ignore }, onUnreadable).map(({ path }) => path);
}

/** What a glob matches, with absolute paths. Dot folders are entered, and links are not followed. */
export function entriesOf(glob: string, options: Options & { cwd: string }, onUnreadable?: OnUnreadable): GlobEntry[] {
  const readdirSync = (folder: string, how: { withFileTypes: true }): fs.Dirent[] => {
    try {
      return fs.readdirSync(folder, how);
    } catch (error) {
      onUnreadable?.(folder, causeOf(error));
      return [];
    }
  };
  const pathOf = pathsIn(options.cwd);
  return globby()
    .globbySync(glob, {
      ...options,
      dot: true,
      expandDirectories: false,
      followSymbolicLinks: false,
      fs: { ...fs, readdirSync: readdirSync as typeof fs.readdirSync },
      objectMode: true,
      suppressErrors: true,
    })
    .map((entry) => ({ ...entry, path: pathOf(entry.path) }));
}
