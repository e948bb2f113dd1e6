// Lists the files that git does not: those outside a repository, in an ignored folder, or in node_modules.
import * as fs from 'node:fs';
import { join, relative, sep } from 'node:path';
import type { GlobEntry, Options } from 'globby';
import { globby } from '../../libraries';
import { isInside, isInstalled } from '../../project/paths';
import { realPathOf } from '../../project/real-path';
import { causeOf } from '../../system-error';

export type OnUnreadable = (folder: string, cause: string) => void;

/** `cwd` is the folder whose rules apply first. */
export type Rules = Pick<Options, 'gitignore' | 'ignoreFiles'> & { cwd?: string };

export const MODULES = `${sep}node_modules${sep}`;
const PACKAGE = /[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+$/;

/** The absolute path of a name that git or globby lists. `join` would add 20 ms for a few thousand files. */
export const listedPath = (folder: string, name: string): string =>
  sep === '/' && folder !== sep ? `${folder}/${name}` : join(folder, name);

/** The files under a folder, without links or `node_modules`. */
export function walk(folder: string, rules: Rules, onUnreadable?: OnUnreadable): string[] {
  const { cwd = folder } = rules;
  const start = cwd === folder ? '' : `${globby().convertPathToPattern(relative(cwd, folder))}/`;
  const ignore = ['**/.git/**', '**/node_modules/**'];
  return entriesOf(`${start}**/*`, { ...rules, cwd, ignore }, onUnreadable).map(({ path }) => listedPath(cwd, path));
}

/**
 * Every file under a folder, those that are installed too, by its real path. pnpm links to a package, and puts what
 * that depends on beside it. A link that leads to no `node_modules` is a workspace's own source.
 */
export function installedFiles(top: string, onUnreadable?: OnUnreadable): string[] {
  const files = new Set<string>();
  const folders = new Set([top]);
  for (const cwd of folders) {
    for (const entry of entriesOf('**/*', { cwd, onlyFiles: false, ignore: ['**/.git/**'] }, onUnreadable)) {
      const path = listedPath(cwd, entry.path);
      if (entry.dirent.isFile()) files.add(path);
      if (!entry.dirent.isSymbolicLink() || !PACKAGE.test(path)) continue;
      const real = realPathOf(path);
      if (isInstalled(real) && !isInside(top, real))
        folders.add(join(real.slice(0, real.lastIndexOf(MODULES)), 'node_modules'));
    }
  }
  return [...files];
}

/** Dot folders are entered, and links are not followed. */
function entriesOf(glob: string, options: Options, onUnreadable?: OnUnreadable): GlobEntry[] {
  const readdirSync = (folder: string, how: { withFileTypes: true }): fs.Dirent[] => {
    try {
      return fs.readdirSync(folder, how);
    } catch (error) {
      onUnreadable?.(folder, causeOf(error));
      return [];
    }
  };
  return globby().globbySync(glob, {
    ...options,
    dot: true,
    expandDirectories: false,
    followSymbolicLinks: false,
    fs: { ...fs, readdirSync: readdirSync as typeof fs.readdirSync },
    objectMode: true,
    suppressErrors: true,
  });
}
