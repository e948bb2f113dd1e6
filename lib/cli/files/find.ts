import { dirname, resolve, sep } from 'node:path';
import type { Configuration } from '../../engine/settings';
import { isInstalled } from '../../project/paths';
import type { Project } from '../../project/project';
import { realPathOf } from '../../project/real-path';
import { sharingTest } from './installed';
import { listFiles } from './list';
import { type NamedPath, notFound, readPaths } from './named-paths';
import { selectFiles } from './select';
import { entriesOf } from './walk';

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
  const usesGitignore = configuration.preferencesIn(process.cwd()).gitignore ?? true;
  const { named, isExcluded } = readPaths(paths);

  const list = (folder: string): string[] =>
    listFiles(project.disk, folder, usesGitignore, (path, cause) => {
      if (!isExcluded(path) && !configuration.ignores(path))
        unreadable.push({ path, cause: `cannot be read: ${cause}` });
    });
  const filesAt = (path: string, real: string, isFolder: boolean): string[] => {
    if (isFolder) return selectFiles(real, list(real), project, configuration);
    return configuration.ignores(path) || configuration.ignores(real) ? [] : [real];
  };
  const filesMatching = (pattern: NamedPath): string[] => {
    const matches = matchesOf(pattern, project);
    // The listing holds neither installed files nor what `{../a,b}` reaches, so those count as named.
    if (namesInstalled(pattern) || pattern.glob.includes('../')) {
      return [...matches].flatMap((path) => {
        const kind = project.disk.kindOf(path);
        return kind ? filesAt(path, realPathOf(path), kind === 'folder') : [];
      });
    }
    const isCovered = (path: string): boolean =>
      path.length > pattern.real.length && (matches.has(path) || isCovered(dirname(path)));
    const listed = list(pattern.real);
    return [
      ...listed.filter((file) => matches.has(file) && !configuration.ignores(file)),
      ...selectFiles(pattern.real, listed, project, configuration).filter(isCovered),
    ];
  };

  const [files, shared, empty] = [new Set<string>(), new Set<string>(), new Array<string>()];
  for (const each of named) {
    const { written, path, real, kind } = each;
    if (kind === 'other') continue;
    const found = kind === 'file' || kind === 'folder' ? filesAt(path, real, kind === 'folder') : filesMatching(each);
    const taken = found.filter((file) => !isExcluded(file));
    if (taken.length === 0 && kind !== 'file') empty.push(written);
    for (const file of taken) files.add(file);
    if (namesInstalled(each) || isInstalled(real)) {
      for (const file of taken.filter(sharingTest(path, project))) shared.add(file);
    }
  }
  return { files: [...files], unreadable, empty, hasFolder: named.some(({ kind }) => kind !== 'file'), shared };
}

const namesInstalled = ({ path, glob }: NamedPath): boolean => isInstalled(path + sep) || glob.includes('node_modules');

/** Throws if there is none. */
function matchesOf(pattern: NamedPath, { disk }: Project): Set<string> {
  const { real, kind, glob } = pattern;
  const ignore = glob.includes('node_modules') ? ['**/.git/**'] : ['**/.git/**', '**/node_modules/**'];
  // `packages/*` names folders, while `**` already reaches every file.
  const onlyFiles = glob.includes('**') && !/node_modules\/?$/.test(glob);
  const entries =
    kind === 'glob' && disk.kindOf(real) === 'folder'
      ? entriesOf(glob, { cwd: real, ignore, onlyFiles, caseSensitiveMatch: process.platform !== 'win32' })
      : [];
  if (entries.length === 0) throw notFound(pattern);
  return new Set(entries.map(({ path }) => resolve(path)));
}
