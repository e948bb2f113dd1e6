import { basename, delimiter, dirname } from 'node:path';
import { NAME } from '../engine/settings';
import { launcherOf } from '../project/manager-commands';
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
  const manifest = project.manifestOf(folder);
  // Plug'n'Play has no node_modules, and `yarn node` can also start a copy that the project does not have.
  const isProjectsCopy = process.versions.pnp
    ? project.packages.declarerOf(manifest, NAME) !== undefined
    : installed !== undefined && isBelow(realPathOf(installed), script);
  if (isProjectsCopy) return [...launcherOf(project.packages.managerOf(manifest).program), NAME];
  // The `.bin` of npx, and the folder of pre-commit, are on PATH for this one run only.
  const isOnPath = process.env.PATH?.split(delimiter).includes(dirname(started)) && basename(started) === NAME;
  if (isOnPath && basename(dirname(started)) !== '.bin' && !process.env.PRE_COMMIT) return [NAME];
  return ['node', isBelow(folder, script) ? asArgument(relativePath(folder, script)) : toPosix(script)];
}

/** The run that fixes what a check with these flags found, in their paths or else in `files`. */
export function runCommandFor(project: Project, flags: Flags, files?: string[]): string[] {
  const { only, skip, ignore, unsafe, assumeEsm, gitignore } = flags;
  const lists = Object.entries({ only, skip, ignore }).flatMap(([name, values = []]) =>
    values.flatMap((value) => [`--${name}`, value]),
  );
  const switches = Object.entries({ unsafe, 'assume-esm': assumeEsm, gitignore }).flatMap(([name, isOn]) =>
    isOn === undefined ? [] : `--${isOn ? '' : 'no-'}${name}`,
  );
  const paths = files?.map(asArgument) ?? flags.paths.map((path) => (path.startsWith('-') ? `./${path}` : path));
  return [...ownCommand(project), ...lists, ...switches, ...paths];
}
