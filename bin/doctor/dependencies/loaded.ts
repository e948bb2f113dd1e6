import { memo, once } from '../../../lib/memo';
import { isRecord } from '../../../lib/project/manifest';
import type { Progress } from '../../progress';
import { detached, filesIn, peekAt } from '../disk';
import { entriesOf, hasExports, hidesJson, isOpen } from '../loading/entries';
import { type LoadedFile, ModuleGraph } from '../loading/module-graph';
import { NodeResolver } from '../loading/node-resolver';
import { isScript, isSuspect } from '../loading/suspects';
import type { InstalledPackage } from './installed';

const DEEP_IMPORT = /(?:from|import\(?|require\()\s*['"]([\w@][^'"\s/]*\/[^'"\s]+)['"]/g;

/**
 * For each package, the files that Node would load and may refuse. A search of the bytes clears nearly every file, and
 * a lexer most of the rest. Only in a package where one remains are the imports followed.
 */
export function doubtfulFilesIn(
  packages: InstalledPackage[],
  sourceFiles: string[],
  progress: Progress,
): Map<InstalledPackage, LoadedFile[]> {
  const resolver = new NodeResolver();
  const graphOf = memo(({ folder }: InstalledPackage) => new ModuleGraph(folder, resolver));
  const loadedIn = memo((copy: InstalledPackage) => graphOf(copy).loadedFrom(entriesOf(copy)));
  const scriptsOf = memo((copy: InstalledPackage) => filesIn(copy.folder).filter((path) => mayRun(copy, path)));
  const namedBySource = once(() => deepImportsIn(sourceFiles));

  /** The files that the project and other packages import by path, past the package's entries. */
  const deepEntriesOf = (copy: InstalledPackage): string[] => {
    const prefix = `${copy.importedAs}/`;
    const users = copy.dependents.filter((each) => scriptsOf(each).some((path) => peekAt(path)?.includes(prefix)));
    return [...namedBySource(), ...users.flatMap(loadedIn).flatMap(({ bareSpecifiers }) => bareSpecifiers)]
      .filter((specifier) => specifier.startsWith(prefix))
      .map((specifier) => `${hasExports(copy.fields) ? copy.name : '.'}/${specifier.slice(prefix.length)}`)
      .flatMap((specifier) => resolver.resolve(specifier, copy.folder, 'import') ?? []);
  };

  const aliasesOf = jsonAliasesAmong(packages);
  const total = packages.reduce((sum, copy) => sum + scriptsOf(copy).length, 0);
  const doubtful = new Map<InstalledPackage, LoadedFile[]>();
  let done = 0;
  for (const copy of packages) {
    const suspects = scriptsOf(copy).filter((path) => {
      progress.update(done++, total);
      return isSuspect(path, aliasesOf(copy)) && graphOf(copy).mayFail(path);
    });
    if (suspects.length === 0) continue;
    const reached = new Set(loadedIn(copy).map(({ path }) => path));
    const deep = isOpen(copy) && suspects.some((path) => !reached.has(path)) ? deepEntriesOf(copy) : [];
    const files = deep.length > 0 ? graphOf(copy).loadedFrom([...entriesOf(copy), ...deep]) : loadedIn(copy);
    doubtful.set(
      copy,
      files.filter(({ needsEngine }) => needsEngine),
    );
  }
  return doubtful;
}

/** For each package, how its specifiers start that lead to JSON without ending in `.json`. */
function jsonAliasesAmong(packages: InstalledPackage[]): (copy: InstalledPackage) => string[] {
  const aliasesOf = memo(({ fields: { imports } }: InstalledPackage) =>
    Object.entries(isRecord(imports) ? imports : {})
      .filter(([key, target]) => key.startsWith('#') && JSON.stringify(target).includes('.json"'))
      .map(([key]) => key.replace(/\*.*/, '')),
  );
  for (const copy of packages.filter(({ dependents }) => dependents.length > 0).filter(hidesJson)) {
    for (const dependent of copy.dependents) aliasesOf(dependent).push(copy.importedAs);
  }
  return aliasesOf;
}

/** A command needs no extension, and is a script if it opens with a shebang. */
function mayRun({ fields }: InstalledPackage, path: string): boolean {
  if (isScript(path)) return true;
  const isBare = fields.bin !== undefined && !/\.[^./\\]*$/.test(path);
  return isBare && peekAt(path, 512 * 1024)?.toString('latin1', 0, 2) === '#!';
}

function deepImportsIn(files: string[]): Set<string> {
  const specifiers = new Set<string>();
  for (const file of files) {
    for (const [, specifier = ''] of peekAt(file)?.toString().matchAll(DEEP_IMPORT) ?? []) {
      if (!specifiers.has(specifier)) specifiers.add(detached(specifier));
    }
  }
  return specifiers;
}
