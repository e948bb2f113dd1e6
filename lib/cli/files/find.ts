import { sep } from 'node:path';
import type { Configuration } from '../../engine/settings';
import { isInside, isInstalled } from '../../project/paths';
import type { Project } from '../../project/project';
import { realPathOf } from '../../project/real-path';
import { listFiles } from './list';
import { matcherOf, type NamedPath, notFound, readPaths } from './named-paths';
import { selectFiles } from './select';
import { installedFiles, MODULES } from './walk';

/** Where pnpm and Bun keep the packages of every project. */
const STORE = /[\\/](?:v\d+|install[\\/]cache)[\\/]links[\\/]/;

export interface FoundFiles {
  /** Absolute, with links resolved, each once. */
  files: string[];
  unreadable: { path: string; cause: string }[];
  /** The folders and globs, as they were written, that gave no file. */
  empty: string[];
  /** Whether a path is a folder or a glob. */
  hasFolder?: boolean;
}

/** Turns the command's paths into files. `shared` are those that other projects use too. */
export function findFiles(
  paths: readonly string[],
  project: Project,
  configuration: Configuration,
): FoundFiles & { shared: Set<string> } {
  const unreadable: FoundFiles['unreadable'] = [];
  const { gitignore = true } = configuration.preferencesIn(process.cwd());
  const { named, isExcluded } = readPaths(paths);
  const onUnreadable = (path: string, cause: string): void => {
    if (!isExcluded(path) && !configuration.ignores(path)) unreadable.push({ path, cause: `cannot be read: ${cause}` });
  };

  const filesAt = (each: NamedPath): string[] => {
    const { path, real, kind, glob } = each;
    if (kind === 'file') return configuration.ignores(path) || configuration.ignores(real) ? [] : [real];
    if (project.disk.kindOf(real) !== 'folder') throw notFound(each);
    const listed = glob.includes('node_modules')
      ? installedFiles(real, onUnreadable)
      : listFiles(project.disk, real, gitignore, onUnreadable);
    const scripts = selectFiles(real, listed, project, configuration);
    if (kind === 'folder') return scripts;

    const match = matcherOf(each);
    // A glob that matches only what git ignores is no mistake.
    if (!listed.some(match) && !listFiles(project.disk, real, false).some(match)) throw notFound(each);
    const byName = listed.filter((file) => match(file) === 'named' && !configuration.ignores(file));
    return [...byName, ...scripts.filter(match)];
  };

  const [files, shared, empty] = [new Set<string>(), new Set<string>(), new Array<string>()];
  for (const each of named.filter(({ kind }) => kind !== 'other')) {
    const taken = filesAt(each).filter((file) => !isExcluded(file));
    if (taken.length === 0 && each.kind !== 'file') empty.push(each.written);
    for (const file of taken) files.add(file);
    if (each.isInstalled) for (const file of taken.filter(sharingTest(each.path, project))) shared.add(file);
  }
  return { files: [...files], unreadable, empty, hasFolder: named.some(({ kind }) => kind !== 'file'), shared };
}

/** Tests whether other projects share a file: it is in a store, or outside the project of the path that led to it. */
function sharingTest(named: string, project: Project): (file: string) => boolean {
  const [before = named] = (named + sep).split(MODULES);
  const owner = realPathOf(before || sep);
  const top = project.manifestsAbove(owner).at(-1)?.folder ?? owner;
  return (file) => (isInstalled(file) && STORE.test(file)) || !isInside(top, file);
}
