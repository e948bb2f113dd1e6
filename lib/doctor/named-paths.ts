// A path that is pasted from an error message often lies in an install, which is no source.
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { peekAt } from '../project/disk';
import { filesOfPackage } from '../project/entry-points';
import { isInside, isInstalled, isJavaScript } from '../project/paths';
import type { Project } from '../project/project';
import { realPathOf } from '../project/real-path';
import { namesInstalledIn } from './dependencies/locate';
import type { Scope } from './scope';

export interface NamedPaths extends Pick<Scope, 'globalPackages' | 'namedFiles'> {
  /** What to check as source. A path in a project's install stands for that project. */
  paths: string[];
}

const MODULES = /(?<![^\\/])node_modules(?![^\\/])/;
const PACKAGE_NAME = /^[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/;
/** How the shims of pnpm, and of npm on Windows, name the script that they start. */
const SHIM_TARGET = /"(?:\$basedir|%~?dp0%?)[\\/]([^"]+)" +(?:"\$@"|%\*)/;
const LARGEST_SHIM = 16 * 1024;

export function readNamedPaths(project: Project, words: string[]): NamedPaths {
  const { disk, manifestsAbove } = project;
  const named: NamedPaths = { paths: [], globalPackages: [], namedFiles: [] };
  for (const word of words) {
    const written = withoutPosition(project, word);
    const path = written.startsWith('!') ? undefined : installedPathOf(resolve(written));
    if (path === undefined) {
      named.paths.push(written);
      continue;
    }
    if (disk.isFile(path)) named.namedFiles.push(realPathOf(path));
    else if (disk.has(path, 'package.json'))
      named.namedFiles.push(...filesOfPackage(disk, realPathOf(path)).filter(isJavaScript));
    const start = path.search(MODULES);
    const holder = resolve(path.slice(0, start));
    if (!isGlobalInstall(project, holder)) {
      // Plug'n'Play keeps a package in an archive, which shows no project.
      named.paths.push(holder.endsWith('.zip') ? '.' : holder);
      continue;
    }
    const name = PACKAGE_NAME.exec(path.slice(start + 'node_modules'.length))?.[1];
    const names = name === undefined || name.startsWith('.') ? namesInstalledIn(disk, holder) : [name];
    const folders = names.map((each) => realPathOf(join(holder, 'node_modules', each)));
    const found = folders.filter((folder) => disk.has(folder, 'package.json'));
    named.globalPackages.push(...found.flatMap((folder) => manifestsAbove(folder)[0] ?? []));
    // The run says that it does not exist.
    if (found.length === 0) named.paths.push(written);
  }
  return named;
}

/** Node prints a place as `file:///app/a.js:3`. */
function withoutPosition({ disk }: Project, word: string): string {
  try {
    const path = word.startsWith('file://') ? fileURLToPath(word) : word;
    return disk.kindOf(resolve(path)) ? path : path.replace(/:\d{1,9}(?::\d{1,9})?$/, '');
  } catch {
    return word;
  }
}

/** Where in an install a path leads, if it does. It may be a command's link or shim. */
function installedPathOf(path: string): string | undefined {
  const target = SHIM_TARGET.exec(peekAt(path, LARGEST_SHIM)?.toString() ?? '')?.[1];
  const script = target === undefined ? path : resolve(dirname(path), target);
  return [script, realPathOf(script)].find((each) => isInstalled(join(each, '_')));
}

/** npm's global folder has no package.json. Other managers and npx write one that has no name, and no code beside it. */
function isGlobalInstall({ disk, graph, manifestsAbove }: Project, holder: string): boolean {
  if (holder.endsWith('.zip')) return false;
  if (!disk.has(holder, 'package.json')) return true;
  const { name, scripts, workspaces } = manifestsAbove(holder)[0]?.fields ?? {};
  const isBare = (name ?? scripts ?? workspaces) === undefined;
  return isBare && !isInside(holder, process.cwd()) && graph.modulesOf(holder).length === 0;
}
