import { basename, delimiter, dirname, join, resolve, sep } from 'node:path';
import { NAME } from '../engine/settings';
import { launcherOf } from '../project/manager-commands';
import { entryOf } from '../project/manifest';
import { isBelow, relativePath, toPosix } from '../project/paths';
import type { Project } from '../project/project';
import { realPathOf } from '../project/real-path';
import { asArgument } from '../text/shell-words';
import type { Flags } from './options';

/** The words that start this very copy of the tool again in a folder. A bare `npx NAME` could fetch another package. */
export function ownCommand(project: Project, folder = process.cwd()): string[] {
  const started = process.argv[1] ?? NAME;
  const script = realPathOf(started);
  const installed = project.disk.packageFolder(NAME, folder);
  const [manifest] = project.manifestsAbove(folder);
  const manager = manifest && project.packages.managerOf(manifest);
  if (
    (installed !== undefined && isBelow(realPathOf(installed), script)) ||
    (manager?.isPlugAndPlay && process.versions.pnp)
  ) {
    const agent = /^(?:p?npm|yarn|bun)/.exec(process.env.npm_config_user_agent ?? '')?.[0];
    return [...launcherOf(agent ?? manager?.program ?? 'npm'), NAME];
  }
  // A package runner's folder, and that of pre-commit, are on PATH for this one run only.
  const isOnPath =
    process.env.PATH?.split(delimiter).includes(dirname(started)) && basename(dirname(started)) !== '.bin';
  if (isOnPath && basename(started) === NAME && !process.env.PRE_COMMIT) return [NAME];
  return (
    npxCommand(project, script) ?? [
      'node',
      isBelow(folder, script) ? asArgument(relativePath(folder, script)) : toPosix(script),
    ]
  );
}

/** npx keeps what it was asked for in a package.json of its cache. */
function npxCommand(project: Project, script: string): string[] | undefined {
  const [cache = ''] = script.split(`${sep}node_modules${sep}`);
  const [manifest] = basename(dirname(cache)) === '_npx' ? project.manifestsAbove(cache) : [];
  const wanted = manifest && entryOf(manifest, 'dependencies', NAME);
  if (wanted === undefined) return undefined;
  if (wanted.startsWith('file:')) return ['npx', `file:${toPosix(resolve(join(cache, wanted.slice('file:'.length))))}`];
  return /^[\^~\d]/.test(wanted)
    ? ['npx', `${NAME}@${wanted.replace(/^\D/, '')}`]
    : ['npx', '--allow-git=root', wanted];
}

/** The flags that choose what a run fixes, as words. */
function choiceFlagsOf({ only, skip, ignore, unsafe, assumeEsm, gitignore }: Flags): string[] {
  const lists = Object.entries({ only, skip, ignore }).flatMap(([name, values = []]) =>
    values.flatMap((value) => [`--${name}`, value]),
  );
  const switches = Object.entries({ unsafe, 'assume-esm': assumeEsm, gitignore }).flatMap(([name, isOn]) =>
    isOn === undefined ? [] : `--${isOn ? '' : 'no-'}${name}`,
  );
  return [...lists, ...switches];
}

/** The run that fixes what a check with these flags found. */
export function runCommandFor(project: Project, flags: Flags, files?: string[]): string[] {
  const paths = files?.map(asArgument) ?? flags.paths.map((path) => (path.startsWith('-') ? `./${path}` : path));
  return [...ownCommand(project), ...choiceFlagsOf(flags), ...paths];
}
