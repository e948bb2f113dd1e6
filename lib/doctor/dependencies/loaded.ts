import { isRecord } from '../../collections';
import { memo, once } from '../../memo';
import { peekAt } from '../../project/disk';
import { allowsDeepImports, entryPointsOf, filesOfPackage, hidesJson } from '../../project/entry-points';
import { isJavaScript } from '../../project/paths';
import type { Project } from '../../project/project';
import { RESOLUTIONS } from '../../project/resolve';
import { exportsMapOf } from '../../project/subpaths';
import { hasSuspectImport, isCandidate } from '../candidates';
import { NodeReach, transformsFor } from '../node-reach';
import type { Scope } from '../scope';
import type { SuspectFile } from './failures';
import { copyFinderFor, type InstalledPackage } from './installed';
import { launchedScriptsOf } from './launchers';

/**
 * The files that Node would load and may refuse. A search of the bytes clears nearly every file, and the lexer
 * most of the rest. Only in a package where one remains are the imports followed.
 */
export function suspectFilesIn(scope: Scope, packages: InstalledPackage[]): SuspectFile[] {
  const { project, scripts, namedFiles, onProgress } = scope;
  const { disk, graph, resolver } = project;
  const reachOf = memo(({ folder }: InstalledPackage) => new NodeReach(project, folder));
  const entriesOf = (copy: InstalledPackage): string[] => [
    ...entryPointsOf(disk, copy),
    ...[...namedFiles, ...launchedScriptsOf(project, copy)].filter((path) => reachOf(copy).owns(path)),
  ];
  const loadedIn = memo((copy: InstalledPackage) => reachOf(copy).loadedFrom(entriesOf(copy)));
  const scriptsOf = memo((copy: InstalledPackage) =>
    filesOfPackage(disk, copy.folder).filter((path) => mayRun(copy, path)),
  );
  const specifiersIn = (path: string): string[] =>
    graph.scanOf(path).imports.flatMap(({ specifier }) => specifier ?? []);
  const namedBySource = once(() => new Set(scripts.flatMap(specifiersIn)));

  /** The files that the project and other packages import by path, past the package's entry points. */
  const deepEntriesOf = (copy: InstalledPackage): string[] => {
    const prefix = `${copy.importedAs}/`;
    const users = copy.dependents.filter((each) => scriptsOf(each).some((path) => peekAt(path)?.includes(prefix)));
    return [...namedBySource(), ...users.flatMap(loadedIn).flatMap(({ path }) => specifiersIn(path))]
      .filter((specifier) => specifier.startsWith(prefix))
      .map((specifier) => `${exportsMapOf(copy.fields) ? copy.name : '.'}/${specifier.slice(prefix.length)}`)
      .flatMap((specifier) => resolver.resolve(specifier, copy.folder, RESOLUTIONS.import) ?? []);
  };

  const aliasesOf = jsonAliasesAmong(project, packages);
  const total = packages.reduce((sum, copy) => sum + scriptsOf(copy).length, 0);
  let done = 0;
  return packages.flatMap((copy) => {
    const candidates = scriptsOf(copy).filter((path) => {
      onProgress(done++, total);
      return isCandidate(path, aliasesOf(copy)) && hasSuspectImport(project.file(path));
    });
    if (candidates.length === 0) return [];
    const reached = new Set(loadedIn(copy).map(({ path }) => path));
    const deep = allowsDeepImports(copy) && candidates.some((path) => !reached.has(path)) ? deepEntriesOf(copy) : [];
    const files = deep.length > 0 ? reachOf(copy).loadedFrom([...entriesOf(copy), ...deep]) : loadedIn(copy);
    return files
      .filter(({ path }) => candidates.includes(path))
      .map((file) => ({ ...file, copy, transforms: transformsFor(file), fails: 'node' as const }));
  });
}

/** For each package, how its specifiers start that lead to JSON without ending in `.json`. */
function jsonAliasesAmong({ disk }: Project, packages: InstalledPackage[]): (copy: InstalledPackage) => string[] {
  const aliasesOf = memo(({ fields: { imports } }: InstalledPackage) =>
    Object.entries(isRecord(imports) ? imports : {})
      .filter(([key, target]) => key.startsWith('#') && JSON.stringify(target).includes('.json"'))
      .map(([key]) => key.replace(/\*.*/, '')),
  );
  for (const copy of packages.filter((each) => each.dependents.length > 0 && hidesJson(disk, each))) {
    for (const dependent of copy.dependents) aliasesOf(dependent).push(copy.importedAs);
  }
  return aliasesOf;
}

/** A command needs no extension, and is a script if it opens with a shebang. */
function mayRun({ fields }: InstalledPackage, path: string): boolean {
  if (isJavaScript(path)) return true;
  const isBare = fields.bin !== undefined && !/\.[^./\\]*$/.test(path);
  return isBare && peekAt(path, 512 * 1024)?.toString('latin1', 0, 2) === '#!';
}

/** A file that is named counts as loaded, and every error that `--check` has for it counts too. */
export function namedFilesIn({ project, namedFiles }: Scope, packages: InstalledPackage[]): SuspectFile[] {
  const copyOf = copyFinderFor(project, packages);
  return namedFiles.flatMap((path) => {
    const copy = copyOf(path);
    return copy ? { path, copy, isForNode: true, fails: 'node' as const } : [];
  });
}
