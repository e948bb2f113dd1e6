import { sep } from 'node:path';
import { memo } from '../../../lib/memo';
import { displayPath } from '../../../lib/project/paths';
import type { Progress } from '../../progress';
import type { Place } from '../place';
import type { Scope } from '../scope';
import { type Failure, failuresAmong } from './failures';
import { gapsIn } from './gaps';
import { findInstall, type InstalledPackage } from './installed';
import { doubtfulFilesIn } from './loaded';
import { type Manager, managerOf } from './manager';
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
