import { sep } from 'node:path';
import { isInside, isInstalled } from '../../project/paths';
import type { Project } from '../../project/project';
import { realPathOf } from '../../project/real-path';
import { entriesOf, type OnUnreadable } from './walk';

const MODULES = `${sep}node_modules${sep}`;
const PACKAGE = /[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+$/;
/** Where pnpm and Bun keep the packages of every project. */
const STORE = /[\\/](?:v\d+|install[\\/]cache)[\\/]links[\\/]/;

/**
 * Every file that is installed in a `node_modules`, by its real path. pnpm links to a package, and puts what that
 * depends on beside it. A link that leads to no `node_modules` is a workspace's own source.
 */
export function installedFiles(modules: string, onUnreadable?: OnUnreadable): string[] {
  const files = new Set<string>();
  const folders = new Set([modules]);
  for (const cwd of folders) {
    for (const { path, dirent } of entriesOf('**/*', { cwd, onlyFiles: false, ignore: ['**/.git/**'] }, onUnreadable)) {
      if (dirent.isFile()) files.add(path);
      if (!dirent.isSymbolicLink() || !PACKAGE.test(path)) continue;
      const real = realPathOf(path);
      if (isInstalled(real) && !isInside(modules, real)) {
        folders.add(real.slice(0, real.lastIndexOf(MODULES) + MODULES.length - 1));
      }
    }
  }
  return [...files];
}

/** Tests whether other projects share a file: it is in a store, or outside the project of the path that led to it. */
export function sharingTest(named: string, project: Project): (file: string) => boolean {
  const [before = named] = (named + sep).split(MODULES);
  const owner = realPathOf(before || sep);
  const top = project.manifestsAbove(owner).at(-1)?.folder ?? owner;
  return (file) => (isInstalled(file) && STORE.test(file)) || !isInside(top, file);
}
