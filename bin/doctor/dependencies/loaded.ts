import { memo, once } from '../../../lib/memo';
import { isRecord } from '../../../lib/project/manifest';
import type { Progress } from '../../progress';
import { filesIn, peekAt } from '../disk';
import { entriesOf, hasExports, hidesJson, isOpen } from '../loading/entries';
import { type LoadedFile, ModuleGraph } from '../loading/module-graph';
import { NodeResolver } from '../loading/node-resolver';
import { isScript, isSuspect } from '../loading/suspects';
import type { InstalledPackage } from './installed';

const DEEP_IMPORT = /(?:from|import\(?|require\()\s*['"]([\w@][^'"\s/]*\/[^'"\s]+)['"]/g;

/**
 * For each package, the files that Node would load and may refuse. A search of the bytes clears nearly every package,
 * and imports are followed only in the rest.
 */
export function doubtfulFilesIn(
  packages: InstalledPackage[],
  sourceFiles: string[],
  progress: Progress,
): Map<InstalledPackage, LoadedFile[]> {
  const resolver = new NodeResolver();
  const graphOf = memo((copy: InstalledPackage) => {
    const graph = new ModuleGraph(copy.folder, resolver);
    const entries = entriesOf(copy);
    return { graph, entries, loaded: graph.loadedFrom(entries) };
  });
  const namedBySource = once(() => deepImportsIn(sourceFiles));

  /** The files that the project and other packages import by path, past the package's entries. */
  const deepEntriesOf = (copy: InstalledPackage): string[] => {
    const specifiers = [namedBySource(), ...copy.dependents.map((each) => graphOf(each).graph.bareSpecifiers)];
    return specifiers
      .flatMap((each) => [...each].filter((specifier) => specifier.startsWith(`${copy.importedAs}/`)))
      .map((specifier) => (hasExports(copy.fields) ? copy.name : '.') + specifier.slice(copy.importedAs.length))
      .flatMap((specifier) => resolver.resolve(specifier, copy.folder, 'import') ?? []);
  };

  const doubtful = new Map<InstalledPackage, LoadedFile[]>();
  for (const [copy, suspects] of suspectsAmong(packages, progress)) {
    const { graph, entries, loaded } = graphOf(copy);
    const paths = new Set(loaded.map(({ path }) => path));
    const deep = isOpen(copy) && suspects.some((path) => !paths.has(path)) ? deepEntriesOf(copy) : [];
    const files = deep.length > 0 ? graph.loadedFrom([...entries, ...deep]) : loaded;
    doubtful.set(
      copy,
      files.filter(({ needsEngine }) => needsEngine),
    );
  }
  return doubtful;
}

/** The packages that can fail, each with the files whose bytes show it. */
function suspectsAmong(packages: InstalledPackage[], progress: Progress): Map<InstalledPackage, string[]> {
  // No search finds an import of JSON whose specifier does not say so.
  const mayImportHiddenJson = new Set([
    ...packages.filter(hidesJson).flatMap(({ dependents }) => dependents),
    ...packages.filter(({ fields }) => isRecord(fields.imports) && JSON.stringify(fields.imports).includes('.json"')),
  ]);
  const scripts = packages.map((copy) => ({ copy, paths: filesIn(copy.folder).filter((path) => mayRun(copy, path)) }));
  const total = scripts.reduce((sum, { paths }) => sum + paths.length, 0);
  const suspects = new Map<InstalledPackage, string[]>();
  let done = 0;
  for (const { copy, paths } of scripts) {
    const found = paths.filter((path) => {
      progress.update(done++, total);
      return isSuspect(path);
    });
    if (found.length > 0 || mayImportHiddenJson.has(copy)) suspects.set(copy, found);
  }
  return suspects;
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
      // A copy, since a slice of the text would keep the whole file in memory.
      if (!specifiers.has(specifier)) specifiers.add(Buffer.from(specifier).toString());
    }
  }
  return specifiers;
}
