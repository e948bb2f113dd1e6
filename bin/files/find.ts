import { accessSync, constants, realpathSync, statSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { formatOf } from '../../lib/formats';
import { globby, picomatch } from '../../lib/libraries';
import { memo } from '../../lib/memo';
import { displayPath } from '../../lib/project/paths';
import type { Project } from '../../lib/project/project';
import type { Configuration } from '../settings';
import { UsageError } from '../usage-error';
import { causeOf } from './causes';
import { Gitignore } from './gitignore';
import { globMatcher, isNegated } from './ignore-globs';

export interface Found {
  /** Absolute, with links resolved, each once. */
  files: string[];
  unreadable: { path: string; cause: string }[];
}

/** Turns the command's paths into files. Throws if one of them matches nothing. */
export function findFiles(paths: readonly string[], project: Project, configuration: Configuration): Found {
  const files = new Set<string>();
  const unreadable: Found['unreadable'] = [];
  const usesGitignore = configuration.preferencesIn(process.cwd()).gitignore ?? true;
  const rulesAt = (folder: string): Gitignore | undefined =>
    usesGitignore ? Gitignore.at(project, folder) : undefined;

  const walk = (folder: string, rules: Gitignore | undefined): void => {
    const entries = project.disk.entriesOf(folder);
    if (entries.size === 0) unreadable.push(...whyUnreadable(folder));
    const prefix = folder.endsWith(sep) ? folder : folder + sep;
    for (const [name, entry] of entries) {
      const path = prefix + name;
      if (entry.isFile()) {
        if (isSwept(name) && !rules?.ignores(path, false) && !configuration.ignores(path, folder)) files.add(path);
      } else if (entry.isDirectory() && name !== '.git' && name !== 'node_modules' && !rules?.ignores(path, true)) {
        walk(path, rules?.enter(path));
      }
    }
  };

  const addGlob = (pattern: string): void => {
    const base = resolve(picomatch().scan(pattern).base);
    const rulesIn: (folder: string) => Gitignore | undefined | 'ignored' = memo((folder: string) => {
      if (folder.length <= base.length) return rulesAt(folder);
      const above = rulesIn(dirname(folder));
      return above === 'ignored' || above?.ignores(folder, true) ? 'ignored' : above?.enter(folder);
    });
    const matches = matchesOf(pattern, base);
    if (matches.length === 0)
      throw new UsageError(`${pattern}: no such file or folder, and no file matches it as a glob.`);
    for (const { path, isFolder } of matches) {
      const rules = rulesIn(isFolder ? path : dirname(path));
      if (rules === 'ignored') continue;
      if (isFolder) walk(path, rules);
      else if (!rules?.ignores(path, false) && !configuration.ignores(path)) files.add(realpathSync.native(path));
    }
  };

  const exclusions = paths.filter((path) => isNegated(path) && !project.disk.kindOf(resolve(path)));
  const included = paths.filter((path) => !exclusions.includes(path));
  for (const path of included.length > 0 ? included : ['.']) {
    const named = resolve(path);
    const real = realPathOf(named);
    if (real === undefined) addGlob(path);
    else if (statSync(real).isDirectory()) walk(real, rulesAt(real));
    else if (statSync(real).isFile() && !configuration.ignores(named) && !configuration.ignores(real)) files.add(real);
  }
  const isExcluded = globMatcher(
    exclusions.map((glob) => glob.slice(1)),
    process.cwd(),
  );
  return { files: [...files].filter((file) => !isExcluded(file)), unreadable };
}

/** Whether a file is taken without being named. */
export function isSwept(name: string): boolean {
  const format = formatOf(name);
  return format !== undefined && !format.holdsSnippets;
}

function realPathOf(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (/^(?:ENOENT|ENOTDIR|EINVAL|ENAMETOOLONG)$/.test((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw new UsageError(`${displayPath(path)}: ${causeOf(error)}.`);
  }
}

function whyUnreadable(folder: string): Found['unreadable'] {
  try {
    accessSync(folder, constants.R_OK);
    return [];
  } catch (error) {
    return [{ path: folder, cause: `cannot be read: ${causeOf(error)}` }];
  }
}

function matchesOf(pattern: string, base: string): { path: string; isFolder: boolean }[] {
  const { glob, isGlob } = picomatch().scan(pattern);
  if (!isGlob || !statSync(base, { throwIfNoEntry: false })?.isDirectory()) return [];
  return globby()
    .globbySync(glob, {
      cwd: base,
      absolute: true,
      dot: true,
      expandDirectories: false,
      followSymbolicLinks: false,
      ignore: glob.includes('node_modules') ? ['**/.git/**'] : ['**/.git/**', '**/node_modules/**'],
      objectMode: true,
      // `packages/*` names folders, while `**` already reaches every file.
      onlyFiles: glob.includes('**'),
      suppressErrors: true,
    })
    .filter(({ dirent }) => dirent.isFile() || dirent.isDirectory())
    .map(({ path, dirent }) => ({ path: resolve(path), isFolder: dirent.isDirectory() }));
}
