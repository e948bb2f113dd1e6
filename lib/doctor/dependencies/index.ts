import { sep } from 'node:path';
import { uniqueBy } from '../../collections';
import type { Manager } from '../../project/manager';
import { displayPath } from '../../project/paths';
import type { FailedStage, Place, Scope } from '../scope';
import { failuresAmong, type PackageFailure } from './failures';
import { gapsIn } from './gaps';
import { generatorsAmong } from './generators';
import { findInstall, type Install, type InstalledPackage } from './installed';
import { namedFilesIn, suspectFilesIn } from './loaded';
import { canLookInto } from './locate';
import { namedJsonIn } from './named-json';
import { patchFor } from './patching';
import type { Patch } from './patching/patch';
import { rejectedTypesIn } from './types';

export interface FailingPackage extends Patch {
  name: string;
  version: string;
  path: string;
  /** The name that it is installed under, where that is not its own. */
  alias?: string;
  /** The direct dependency that brings it, which may be itself. Missing if no package.json asks for it. */
  broughtBy?: string;
  /** The folder of the project's package that has that dependency. */
  neededIn: string;
  /** It belongs to no project, so it is fixed where it lies. */
  isGlobal: boolean;
  places: Place[];
  fails: FailedStage[];
  /** The settings of the project that have to change. `commands` is empty if those are enough. */
  remedies: string[];
  /** Where `setup` and `commands` run. */
  runIn: string;
}

export interface Dependencies {
  /** How many installed copies were looked at. */
  checked: number;
  /** Why some could not be, and the commands that let them be. */
  gaps: string[];
  gapCommands: string[];
  failing: FailingPackage[];
  /** Those that only draw a bundler's warning. Their `fails` is empty. */
  warned: FailingPackage[];
}

export function examineDependencies(scope: Scope): Dependencies {
  const { project } = scope;
  const readable = scope.packages.filter((manifest) => canLookInto(project.packages.managerOf(manifest)));
  const install = findInstall(project, readable, scope.globalPackages);
  const loaded = uniqueBy(
    [...namedFilesIn(scope, install.packages), ...suspectFilesIn(scope, install.packages)],
    ({ path }) => path,
  );
  const forNode = new Set(loaded.flatMap(({ path, isForNode }) => (isForNode ? path : [])));
  const suspects = [
    ...loaded,
    ...namedJsonIn(scope, install.packages).filter(({ path }) => !forNode.has(path)),
    ...rejectedTypesIn(scope, install.packages),
    ...generatorsAmong(scope, install.packages),
  ];
  const found = failuresAmong(scope, suspects)
    .map((failure) => describe(scope, install, failure))
    .sort((a, b) => (`${a.name} ${a.path}` < `${b.name} ${b.path}` ? -1 : 1));
  const gaps = gapsIn(scope, install);
  return {
    checked: install.packages.length,
    gaps: [...new Set(gaps.map(({ cause }) => cause))],
    gapCommands: [...new Set(gaps.flatMap(({ commands }) => commands))],
    failing: found.filter(({ fails }) => fails.length > 0),
    warned: found.filter(({ fails }) => fails.length === 0),
  };
}

/**
 * A copy can lie in the install of a project further up, or in a store that no project holds. Nothing if it is global.
 */
function installerOf({ project }: Scope, { folder, neededBy }: InstalledPackage): Manager | undefined {
  const own = neededBy && project.packages.managerOf(neededBy);
  if (!own || own.isPlugAndPlay) return own;
  const holderDir = folder.slice(0, folder.indexOf(`${sep}node_modules${sep}`));
  const holder = project.manifestsAbove(holderDir).find((each) => each.folder === holderDir);
  const manager = holder && project.packages.managerOf(holder);
  return manager?.isKnown ? manager : own;
}

function describe(scope: Scope, install: Install, { places, fails, remedies, fix }: PackageFailure): FailingPackage {
  const { name, importedAs, version, folder, broughtBy, neededBy } = fix.copy;
  const manager = installerOf(scope, fix.copy);
  const namesakes = install.packages.filter((copy) => copy.name === name);
  return {
    name,
    version,
    path: displayPath(folder),
    alias: importedAs === name ? undefined : importedAs,
    broughtBy,
    neededIn: displayPath(neededBy?.folder ?? '.'),
    isGlobal: !manager,
    places,
    fails,
    remedies,
    runIn: displayPath(manager?.root ?? '.'),
    ...patchFor(scope, fix, manager, namesakes),
  };
}
