import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { displayPath, isInside } from '../../../lib/project/paths';
import { someOf } from '../../wording';
import type { PackageFolder } from '../loading/entries';
import { isTestMaterial, type Scope } from '../scope';
import type { Install } from './installed';
import { type Manager, programOf } from './manager';

/** A sentence for each part of the install that could not be looked at, with what to do about it. */
export function gapsIn(scope: Scope, install: Install, managerIn: (folder: string) => Manager): string[] {
  const isOutermost = ({ folder }: PackageFolder): boolean =>
    !scope.packages.some((other) => other.folder !== folder && isInside(other.folder, folder));
  // A package.json among fixtures or templates is not meant to be installed. One with its own lock file is.
  const hasOwnInstall = ({ folder }: PackageFolder): boolean =>
    managerIn(folder).isKnown && managerIn(folder).root === folder && !isTestMaterial(folder);
  const gapOf = (home: PackageFolder): string[] => gapAt(home, install, managerIn(home.folder));

  const outermost = scope.packages.filter(isOutermost);
  const outer = [...new Set(outermost.flatMap(gapOf))];
  const inner = scope.packages.filter(
    (home) => !outermost.includes(home) && hasOwnInstall(home) && gapOf(home).length > 0,
  );
  if (outer.length > 0 || inner.length === 0) return outer;
  const folders = someOf(inner.map(({ folder }) => displayPath(folder)));
  return [
    `Could not look at all of ${folders}, with a lock file of ${inner.length === 1 ? 'its' : 'their'} own. Install there first.`,
  ];
}

function gapAt(home: PackageFolder, { packages, missing }: Install, manager: Manager): string[] {
  const where = manager.root === process.cwd() ? '' : ` in ${displayPath(manager.root)}`;
  const install = `${programOf(manager)} install`;
  if (manager.isPlugAndPlay) {
    const remedy =
      manager.name === 'yarn-berry'
        ? `yarn config set nodeLinker node-modules && ${install}`
        : `${install} --disable-pnp`;
    const how = programOf(manager) === 'yarn' ? `: ${remedy}` : '.';
    return [`Could not look${where}: Plug'n'Play keeps packages out of node_modules. Turn it off for a run${how}`];
  }
  const isBare = !existsSync(join(manager.root, 'node_modules')) && !packages.some((copy) => copy.home === home);
  const wanted = missing.filter((each) => each.home === home || (isBare && isInside(home.folder, each.home.folder)));
  if (wanted.length === 0) return [];
  const what = isBare
    ? `${where}: nothing is installed`
    : ` at what is not installed${where}: ${someOf(wanted.map(({ name }) => name))}`;
  return [`Could not look${what}. Install first: ${install}`];
}
