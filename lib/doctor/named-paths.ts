// A path that is pasted from an error message often lies in an install, which is no source.
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readText } from '../project/read';
import { filesOfPackage } from '../project/entry-points';
import { isInside, isInstalled, isJavaScript } from '../project/paths';
import type { Project } from '../project/project';
import { realPathOf } from '../project/real-path';
import { namesInstalledIn } from './installed';

export interface NamedPaths {
  /** What to check as source. A path in a project's install stands for that project. */
  paths: string[];
  /** Installed files. They count as loaded, however their package comes to load them. */
  namedFiles: string[];
  /** The folders of installed packages that belong to no project. */
  globalPackages: string[];
  /** Nothing else was named, so there is no source to check. */
  isOnlyGlobal: boolean;
}

/** The folder that holds the first node_modules of a path, and the package that follows. */
const IN_INSTALL = /^(.*?[\\/])node_modules(?![^\\/])(?:[\\/]((?:@[^\\/]+[\\/])?[^.\\/][^\\/]*))?/;
/** How the shims of pnpm, and of npm on Windows, name the script that they start. */
const SHIM_TARGET = /"(?:\$basedir|%~?dp0%?)[\\/]([^"]+)" +(?:"\$@"|%\*)/;

export function readNamedPaths(project: Project, words: string[]): NamedPaths {
  const { disk } = project;
  const [paths, namedFiles, globalPackages]: [string[], string[], string[]] = [[], [], []];
  for (const word of words) {
    // Node prints a place as `file:///app/a.js:3`.
    const pasted = withoutScheme(word);
    const written = disk.kindOf(resolve(pasted)) ? pasted : pasted.replace(/:\d+(?::\d+)?$/, '');
    const path = written.startsWith('!') ? '' : followCommand(resolve(written));
    const [, holder, name] = IN_INSTALL.exec(path) ?? [];
    if (holder !== undefined && disk.isFile(path)) namedFiles.push(realPathOf(path));
    else if (holder !== undefined && disk.has(path, 'package.json'))
      namedFiles.push(...filesOfPackage(disk, realPathOf(path)).filter(isJavaScript));

    if (holder === undefined || !disk.kindOf(path)) paths.push(written);
    // Plug'n'Play keeps a package in an archive, whose path shows no project.
    else if (/\.zip.$/.test(holder)) paths.push('.');
    else if (!isGlobalInstall(project, resolve(holder))) paths.push(resolve(holder));
    else
      for (const each of name ? [name] : namesInstalledIn(disk, holder))
        globalPackages.push(realPathOf(join(holder, 'node_modules', each)));
  }
  return { paths, namedFiles, globalPackages, isOnlyGlobal: globalPackages.length > 0 && paths.length === 0 };
}

function withoutScheme(word: string): string {
  try {
    return word.startsWith('file://') ? fileURLToPath(word) : word;
  } catch {
    // The run says that no such file exists.
    return word;
  }
}

/** The script that a command's shim or link starts. Any other path stays as it is. */
function followCommand(path: string): string {
  const target = SHIM_TARGET.exec(readText(path) ?? '')?.[1];
  const script = target === undefined ? path : resolve(dirname(path), target);
  return isInstalled(script) ? script : realPathOf(script);
}

/** npm's global folder has no package.json. Other managers and npx write one that has no name and no scripts. */
function isGlobalInstall({ disk, manifestOf }: Project, holder: string): boolean {
  if (!disk.has(holder, 'package.json')) return true;
  const { name, scripts, workspaces } = manifestOf(holder).fields;
  return (name ?? scripts ?? workspaces) === undefined && !isInside(holder, process.cwd());
}
