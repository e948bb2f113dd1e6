import { sep } from 'node:path';
import { memo } from '../../../lib/memo';
import { displayPath, isInside } from '../../../lib/project/paths';
import type { Progress } from '../../progress';
import type { PackageFolder } from '../loading/entries';
import type { Place } from '../place';
import { isOutermost, isTestMaterial, type Scope } from '../scope';
import { type Failure, failuresAmong } from './failures';
import { findInstall, type Install, type InstalledPackage } from './installed';
import { doubtfulFilesIn } from './loaded';
import { type Manager, managerOf, programOf } from './manager';
import { type Patch, patchFor } from './patching';

export interface FailingPackage extends Patch {
  name: string;
  version: string;
  path: string;
  /** The direct dependency that brings it, which may be itself. Missing if no package.json asks for it. */
  broughtBy?: string;
  /** The folder of the project's package that has that dependency. */
  neededIn: string;
  places: Place[];
  /** Where `setup` and `commands` run. */
  runIn: string;
}

export interface Dependencies {
  /** How many installed copies were looked at. */
  checked: number;
  /** Why some could not be, and what to do about it. */
  gaps: string[];
  failing: FailingPackage[];
}

const MOST_NAMED = 3;

export function examineDependencies(scope: Scope, progress: Progress): Dependencies {
  const managerIn = memo(managerOf);
  const install = findInstall(scope.packages.filter(({ folder }) => !managerIn(folder).isPlugAndPlay));
  const doubtful = doubtfulFilesIn(install.packages, scope.scripts, progress);
  progress.clear();
  const failing = failuresAmong(doubtful).map((failure) =>
    describe(failure, installerOf(failure.repair.copy, managerIn)),
  );
  return {
    checked: install.packages.length,
    gaps: gapsIn(scope, install, managerIn),
    failing: failing.sort((a, b) => (`${a.name} ${a.path}` < `${b.name} ${b.path}` ? -1 : 1)),
  };
}

/** A copy can lie in the install of a project further up, or in a store that no project holds. */
function installerOf({ folder, home }: InstalledPackage, managerIn: (folder: string) => Manager): Manager {
  const holder = managerIn(folder.slice(0, folder.indexOf(`${sep}node_modules${sep}`)));
  return holder.isKnown ? holder : managerIn(home.folder);
}

function describe({ places, repair }: Failure, manager: Manager): FailingPackage {
  const { name, version, folder, broughtBy, home } = repair.copy;
  return {
    name,
    version,
    path: displayPath(folder),
    broughtBy,
    neededIn: displayPath(home.folder),
    places,
    runIn: displayPath(manager.root),
    ...patchFor(repair, manager),
  };
}

function gapsIn(scope: Scope, { packages, missing }: Install, managerIn: (folder: string) => Manager): string[] {
  const filled = new Set(packages.map(({ home }) => managerIn(home.folder).root));
  // A package.json among fixtures or templates is not meant to be installed. One with its own lock file is.
  const isInstallRoot = (home: PackageFolder): boolean =>
    (managerIn(home.folder).root === home.folder && managerIn(home.folder).isKnown && !isTestMaterial(home.folder)) ||
    isOutermost(home, scope);

  const gaps = scope.packages.filter(isInstallRoot).flatMap((home) => {
    const manager = managerIn(home.folder);
    const where = manager.root === process.cwd() ? '' : ` in ${displayPath(manager.root)}`;
    if (manager.isPlugAndPlay) {
      const remedy =
        manager.name === 'yarn-berry'
          ? 'yarn config set nodeLinker node-modules && yarn install'
          : `${programOf(manager)} install`;
      return `Could not look${where}: Plug'n'Play keeps packages out of node_modules. To have them looked at, turn it off: ${remedy}`;
    }
    const isBare = !filled.has(manager.root);
    const names = missing
      .filter((each) => each.home === home || (isBare && isInside(home.folder, each.home.folder)))
      .map(({ name }) => name);
    if (names.length === 0) return [];
    const remedy = `Install first: ${programOf(manager)} install`;
    if (isBare) return `Could not look${where}: nothing is installed. ${remedy}`;
    const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
    return `Could not look at what is not installed${where}: ${names.slice(0, MOST_NAMED).join(', ')}${more}. ${remedy}`;
  });
  return [...new Set(gaps)];
}
