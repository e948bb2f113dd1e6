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
import { errorsIn } from './loaded';
import { type Failure, patchFor } from './patch';
import type { Scope } from './scope';
import { type Suspect, suspectsForNode, suspectsForTypeScript, suspectsForWebpack } from './suspects';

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
  const errors = suspects.flatMap((suspect) => errorsIn(scope, suspect).map((error) => ({ ...suspect, error })));
  const distinct = uniqueBy(errors, ({ path, error }) => `${path}:${error.line} ${error.transform}`);
  const failures = [...groupBy(distinct, ({ path }) => copyOf(path))].flatMap(([copy, errors]) =>
    copy ? { copy, errors } : [],
  );
  const found = failures.map((failure) => describe(scope, failure, failures, install.copies));
  found.sort((a, b) => (`${a.name} ${a.path}` < `${b.name} ${b.path}` ? -1 : 1));
  const gaps = uniqueBy(
    scope.packages.flatMap((manifest) => gapAt(scope, manifest, install) ?? []),
    ({ cause }) => cause,
  );
  return {
    checked: install.copies.length,
    gaps: gaps.map(({ cause }) => cause),
    gapCommands: [...new Set(gaps.flatMap(({ command }) => (command ? commandLine(command) : [])))],
    failing: found.filter(({ fails }) => fails.length > 0),
    warned: found.filter(({ fails }) => fails.length === 0),
  };
}

function describe(scope: Scope, failure: Failure, failures: Failure[], copies: Copy[]): FailingPackage {
  const { copy, errors } = failure;
  const { name, version, importedAs, broughtBy, neededBy } = copy;
  const places = errors.map(({ path, cause, error }) => ({
    path: displayPath(path),
    line: error.line,
    message: cause ?? error.problem,
  }));
  const { notes, ...patch } = patchFor(scope, failure, failures, copies);
  return {
    name,
    version,
    path: displayPath(copy.folder),
    alias: importedAs === name ? undefined : importedAs,
    broughtBy,
    neededIn: displayPath(neededBy?.folder ?? '.'),
    isGlobal: !neededBy,
    places: places.sort(byPlace),
    fails: [...new Set(errors.flatMap(({ fails, error }) => (fails && error.stopsBuild ? 'build' : (fails ?? []))))],
    remedies: [...new Set([...errors.flatMap(({ remedy }) => remedy ?? []), ...notes])],
    ...patch,
  };
}

/** The part of a package's install that could not be looked at, and the command that lets it be. */
function gapAt(
  scope: Scope,
  manifest: Manifest,
  { missing }: Install,
): { cause: string; command?: string[] } | undefined {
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
    return {
      cause,
      command: manager.name === 'yarn-berry' ? ['yarn', ...folder, 'node', ownScript, '--doctor'] : undefined,
    };
  }
  const isEmpty = !manager.isPlugAndPlay && !project.disk.has(manager.root, 'node_modules');
  const wanted = missing.filter(
    ({ neededBy }) => neededBy === manifest || (isEmpty && isBelow(manifest.folder, neededBy.folder)),
  );
  if (wanted.length === 0) return undefined;
  const what = isEmpty
    ? `${where}: nothing is installed`
    : ` at what is not installed${where}: ${someOf(wanted.map(({ name }) => name))}`;
  return { cause: `Could not look${what}.`, command: installCommand(project, manifest) };
}
