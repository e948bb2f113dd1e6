// The commands of a project's own package manager, as words, to be run in the working folder.

import { asArgument, quoted } from '../text/shell-words';
import type { Manifest } from './manifest';
import { displayPath } from './paths';
import type { Project } from './project';

const FOLDER_FLAGS = { npm: '--prefix', pnpm: '--dir', yarn: '--cwd', bun: '--cwd', deno: '--cwd' };

/** A subcommand of the manager, for a folder. */
export function inFolder(
  { packages }: Project,
  manifest: Manifest,
  folder: string,
  [subcommand = '', ...rest]: string[],
): string[] {
  const { program } = packages.managerOf(manifest);
  const where = folder === process.cwd() ? [] : [FOLDER_FLAGS[program], asArgument(displayPath(folder))];
  // Bun and Deno take their flags only after the subcommand.
  return program === 'bun' || program === 'deno'
    ? [program, subcommand, ...where, ...rest]
    : [program, ...where, subcommand, ...rest];
}

/** Where a package is installed from. A package that no workspace lists is not covered by the install above it. */
export function installRootOf(project: Project, manifest: Manifest): Manifest {
  const root = project.manifestOf(project.packages.managerOf(manifest).root);
  const isWorkspace = root.fields.workspaces !== undefined || project.disk.has(root.folder, 'pnpm-workspace.yaml');
  return isWorkspace && project.workspaces.membersOf(root).includes(manifest) ? root : manifest;
}

export function installCommand(project: Project, manifest: Manifest): string[] {
  const { name, root } = project.packages.managerOf(manifest);
  const { folder } = installRootOf(project, manifest);
  const isStray = name === 'pnpm' && folder !== root;
  return inFolder(project, manifest, folder, ['install', ...(isStray ? ['--ignore-workspace'] : [])]);
}

/** Runs a program that is installed for a package, in that package's folder. */
export function execCommand(project: Project, manifest: Manifest, words: string[]): string[] {
  const { program } = project.packages.managerOf(manifest);
  if (manifest.folder === process.cwd()) return [...launcherOf(program), ...words];
  const folder = asArgument(displayPath(manifest.folder));
  if (program !== 'npm')
    return inFolder(project, manifest, manifest.folder, [program === 'pnpm' ? 'exec' : 'run', ...words]);
  if (installRootOf(project, manifest) !== manifest) return ['npx', '--no-install', '--workspace', folder, ...words];
  // npx stays in the working folder, whatever `--prefix` says.
  return ['npx', '--no-install', '--prefix', folder, '--call', `cd ${quoted(folder)} && ${words.join(' ')}`];
}

export function scriptCommand(project: Project, manifest: Manifest, script: string): string[] {
  const isDeno = project.packages.managerOf(manifest).name === 'deno';
  return inFolder(project, manifest, manifest.folder, [isDeno ? 'task' : 'run', script]);
}

/** What goes before the name of a program that is installed in the project. It never fetches one. */
export function launcherOf(program: string): string[] {
  if (program === 'pnpm') return ['pnpm', 'exec'];
  return program === 'yarn' ? ['yarn'] : program === 'bun' ? ['bun', 'run'] : ['npx', '--no-install'];
}
