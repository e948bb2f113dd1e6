import { isTestOrTestData } from '../../project/conventions';
import type { Manager } from '../../project/manager';
import { installCommand } from '../../project/manager-commands';
import type { Manifest } from '../../project/manifest';
import { displayPath, isInside } from '../../project/paths';
import { commandLine } from '../../text/shell-words';
import { someOf } from '../../text/wording';
import type { Scope } from '../scope';
import type { Install } from './installed';
import { canLookInto } from './locate';

/** A part of the install that could not be looked at. */
export interface Gap {
  cause: string;
  /** What lets the doctor look. */
  commands: string[];
}

export function gapsIn(scope: Scope, install: Install): Gap[] {
  const { project, packages } = scope;
  const isOutermost = ({ folder }: Manifest): boolean =>
    !packages.some((other) => other.folder !== folder && isInside(other.folder, folder));
  // A package.json among fixtures or templates is not meant to be installed. One with its own lock file is.
  const hasOwnInstall = (manifest: Manifest): boolean => {
    const { isKnown, root } = project.packages.managerOf(manifest);
    return isKnown && root === manifest.folder && !isTestOrTestData(project, manifest.path);
  };
  const gapOf = (manifest: Manifest): Gap | [] => gapAt(scope, manifest, install) ?? [];

  const outer = packages.filter(isOutermost).flatMap(gapOf);
  if (outer.length > 0) return outer;
  const inner = packages.filter((each) => hasOwnInstall(each) && gapAt(scope, each, install));
  if (inner.length <= 1) return inner.flatMap(gapOf);
  const folders = someOf(inner.map(({ folder }) => displayPath(folder)));
  const cause = `Could not look at all of ${folders}, which have lock files of their own.`;
  return [{ cause, commands: inner.flatMap(gapOf).flatMap(({ commands }) => commands) }];
}

function gapAt(scope: Scope, manifest: Manifest, { packages, missing }: Install): Gap | undefined {
  const { project } = scope;
  const manager = project.packages.managerOf(manifest);
  const where = manager.root === process.cwd() ? '' : ` in ${displayPath(manager.root)}`;
  if (!canLookInto(manager)) return plugAndPlayGap(scope, manager, where);

  const isBare =
    !project.disk.has(manager.root, 'node_modules') && !packages.some(({ neededBy }) => neededBy === manifest);
  const wanted = missing.filter(
    ({ neededBy }) => neededBy === manifest || (isBare && isInside(manifest.folder, neededBy.folder)),
  );
  if (wanted.length === 0) return undefined;
  const what = isBare
    ? `${where}: nothing is installed`
    : ` at what is not installed${where}: ${someOf(wanted.map(({ name }) => name))}`;
  return { cause: `Could not look${what}.`, commands: [commandLine(installCommand(project, manifest))] };
}

function plugAndPlayGap({ ownScript }: Scope, { name, root }: Manager, where: string): Gap {
  const start = `Could not look${where}: Plug'n'Play keeps the packages`;
  if (name !== 'yarn-berry') return { cause: `${start} out of node_modules. Install without it.`, commands: [] };
  const folder = isInside(root, process.cwd()) ? [] : ['--cwd', displayPath(root)];
  return {
    cause: `${start} in archives, which only a program that Yarn starts can read.`,
    commands: [commandLine(['yarn', ...folder, 'node', ownScript, '--doctor'])],
  };
}
