import { dirname } from 'node:path';
import { groupBy, uniqueBy } from '../collections';
import { isTestOrTestData } from '../project/conventions';
import { installCommand } from '../project/manager-commands';
import type { Manifest } from '../project/manifest';
import { displayPath, isBelow, isInside } from '../project/paths';
import { commandLine } from '../text/shell-words';
import { someOf } from '../text/wording';
import { byPlace, type Dependencies, type FailingPackage } from './diagnosis';
import { canLookInto, type Copy, findInstall, type Install } from './installed';
import { errorsIn, type Suspect } from './loaded';
import { type Failure, patchFor, type Remediation } from './patch';
import type { Scope } from './scope';
import { suspectsForNode, suspectsForTypeScript, suspectsForWebpack } from './suspects';

export function examineDependencies(scope: Scope): Dependencies {
  const { project } = scope;
  const install = findInstall(project, scope.packages, scope.globalPackages);
  const byFolder = new Map(install.copies.map((copy) => [copy.folder, copy]));
  // A package can have more package.json files in its subfolders.
  const copyOf = (path: string): Copy | undefined =>
    project.manifestsAbove(dirname(path)).flatMap(({ folder }) => byFolder.get(folder) ?? [])[0];
  const suspects: Suspect[] = [
    ...scope.namedFiles.map((path): Suspect => ({ path, fails: 'node' })),
    ...suspectsForNode(scope, install.copies, copyOf),
    ...suspectsForWebpack(scope),
    ...suspectsForTypeScript(scope),
  ];
  const all = suspects.flatMap((suspect) => errorsIn(scope, suspect));
  const distinct = uniqueBy(all, ({ path, line, transform }) => `${path}:${line} ${transform}`);
  const failures = [...groupBy(distinct, ({ path }) => copyOf(path))].flatMap(([copy, errors]) =>
    copy ? { copy, errors, namesakes: install.copies.filter(({ name }) => name === copy.name) } : [],
  );
  const found = failures.map((failure) => ({ ...describe(failure), ...patchFor(scope, failure, failures) }));
  found.sort((a, b) => (`${a.name} ${a.path}` < `${b.name} ${b.path}` ? -1 : 1));
  const gaps = scope.packages.flatMap((manifest) => gapAt(scope, manifest, install) ?? []);
  return {
    checked: install.copies.length,
    gaps: [...new Set(gaps.map(({ cause }) => cause))],
    gapCommands: [...new Set(gaps.flatMap(({ command }) => (command ? commandLine(command) : [])))],
    failing: found.filter(({ fails }) => fails.length > 0),
    warned: found.filter(({ fails }) => fails.length === 0),
  };
}

function describe({ copy, errors }: Failure): Omit<FailingPackage, keyof Remediation> {
  const { name, version, importedAs, broughtBy, neededBy } = copy;
  const places = errors.map(({ path, line, cause, problem }) => ({
    path: displayPath(path),
    line,
    message: cause ?? problem,
  }));
  return {
    name,
    version,
    path: displayPath(copy.folder),
    alias: importedAs === name ? undefined : importedAs,
    broughtBy,
    neededIn: displayPath(neededBy?.folder ?? '.'),
    isGlobal: !neededBy,
    places: places.sort(byPlace),
    fails: [...new Set(errors.flatMap(({ fails, stopsBuild }) => (fails && stopsBuild ? 'build' : (fails ?? []))))],
  };
}

/** The part of a package's install that could not be looked at, and the command that lets it be. */
type Gap = { cause: string; command?: string[] };

function gapAt(scope: Scope, manifest: Manifest, { missing }: Install): Gap | undefined {
  const { project, packages, ownScript } = scope;
  const manager = project.packages.managerOf(manifest);
  // An inner package counts only with a lock file of its own, and not among fixtures.
  const isInner = packages.some(({ folder }) => isBelow(folder, manifest.folder));
  if (isInner && (!manager.isKnown || manager.root !== manifest.folder || isTestOrTestData(project, manifest.path)))
    return undefined;

  const where = manager.root === process.cwd() ? '' : ` in ${displayPath(manager.root)}`;
  if (!canLookInto(manager)) {
    const cause = `Could not look${where}: Plug'n'Play keeps the packages out of node_modules.`;
    const folder = isInside(manager.root, process.cwd()) ? [] : ['--cwd', displayPath(manager.root)];
    const command = ['yarn', ...folder, 'node', ownScript, '--doctor'];
    return { cause, command: manager.name === 'yarn-berry' ? command : undefined };
  }
  const isEmpty = !manager.isPlugAndPlay && !project.disk.has(manager.root, 'node_modules');
  const isCovered = (other: Manifest): boolean =>
    other === manifest || (isEmpty && isBelow(manifest.folder, other.folder));
  const names = missing.flatMap(({ neededBy, name }) => (isCovered(neededBy) ? name : []));
  if (names.length === 0) return undefined;
  const what = isEmpty ? `${where}: nothing is installed` : ` at what is not installed${where}: ${someOf(names)}`;
  return { cause: `Could not look${what}.`, command: installCommand(project, manifest) };
}
