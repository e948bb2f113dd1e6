// The installed files that Node, a bundler or tsc would load, and may refuse.
import { isRecord, stringsIn } from '../collections';
import { memo, once } from '../memo';
import { peekAt } from '../project/disk';
import { entryPointsOf, filesOfPackage, hidesJson } from '../project/entry-points';
import { isWithin } from '../project/package';
import { displayPath, isDeclaration, isJavaScript } from '../project/paths';
import { RESOLUTIONS } from '../project/resolve';
import type { Stage } from './diagnosis';
import { type Copy, dependentsOf } from './installed';
import {
  bundledDependencies,
  dependencyEntriesOf,
  loadedByNode,
  type LoadedFile,
  mayFail,
  withTypesPackage,
} from './loaded';
import type { Scope } from './scope';
import { applicationBundlersIn, rejectsWith, sourceFileAt, typeChecksIn } from './toolchain';

export interface Suspect extends LoadedFile {
  /** What fails if it does. Missing if it only draws a warning. */
  fails?: Stage;
  /** Why it fails, where that is not Node's doing. */
  cause?: string;
  /** A setting of the project that does in place of a patch. */
  remedy?: string;
}

/** A text search clears nearly every file. Imports are followed only in a package where one remains. */
export function suspectsForNode(scope: Scope, copies: Copy[], copyOf: (path: string) => Copy | undefined): Suspect[] {
  const { project, namedFiles } = scope;
  const { disk } = project;
  const scriptsOf = memo((copy: Copy) => [
    ...new Set([...filesOfPackage(disk, copy.folder).filter(isJavaScript), ...entryPointsOf(disk, copy)]),
  ]);
  const importedBySource = once(() => dependencyEntriesOf(project, scope.scripts, 'import'));
  const jsonPackages = copies.filter((copy) => hidesJson(disk, copy));

  return copies.flatMap((copy, done) => {
    scope.onProgress(done, copies.length);
    const imported = jsonPackages.filter((each) => dependentsOf(each).includes(copy)).map((each) => each.importedAs);
    const aliases = [...jsonSubpathsOf(copy), ...imported];
    const candidates = scriptsOf(copy).filter((path) => mayFail(path, aliases));
    if (candidates.length === 0) return [];
    // Other packages can import a file by its path, past the entry points.
    const importsByPath = (dependent: Copy): boolean =>
      scriptsOf(dependent).some((path) => peekAt(path)?.includes(`${copy.importedAs}/`));
    const within = new Set<Copy | undefined>([copy, ...dependentsOf(copy).filter(importsByPath)]);
    const entries = [...within].flatMap((each) => (each ? entryPointsOf(disk, each) : []));
    const loaded = loadedByNode(project, candidates, [...entries, ...namedFiles, ...importedBySource()], (path) =>
      within.has(copyOf(path)),
    );
    return loaded.map((file): Suspect => ({ ...file, fails: 'node' }));
  });
}

/** How the specifiers start that a package's `imports` maps to JSON. */
function jsonSubpathsOf({ fields: { imports } }: Copy): string[] {
  const entries = Object.entries(isRecord(imports) ? imports : {});
  return entries.flatMap(([key, target]) => (JSON.stringify(target).includes('.json"') ? key.replace(/\*.*/, '') : []));
}

/** webpack 5 warns about a named import of JSON. It rejects one in a strict ES module, or under an attribute. */
export function suspectsForWebpack(scope: Scope): Suspect[] {
  const { project } = scope;
  return applicationBundlersIn(scope).flatMap(({ tool, sources }) => {
    if (tool.name !== 'webpack' || !isWithin(tool.package, '>=5')) return [];
    const firstStep = rejectsWith(tool).map(({ advice }) => `. The patch writes \`with\`, so first ${advice}`)[0] ?? '';
    return bundledDependencies(project, sources).flatMap((path): Suspect | [] => {
      const named = project.graph
        .scanOf(path)
        .imports.filter((each) => each.takesNames && each.specifier?.endsWith('.json'));
      if (named.length === 0) return [];
      const isError = sourceFileAt(project, path).isModuleToNode || named.some(({ keyword }) => keyword !== 'none');
      const cause = `webpack ${tool.version} ${isError ? 'rejects' : 'warns about'} a named import of JSON${firstStep}`;
      return { path, cause, transforms: ['named-json-imports'], fails: isError ? 'build' : undefined };
    });
  });
}

/** `assert` in a dependency's types is a syntax error from TypeScript 7, and before that a check that can be skipped. */
export function suspectsForTypeScript(scope: Scope): Suspect[] {
  const { graph, resolver } = scope.project;
  return typeChecksIn(scope).flatMap(({ tool, tsconfig, options }) => {
    const isAtLeast = (version: string): boolean => isWithin(tool.package, `>=${version}`) === true;
    const isDeprecated = isAtLeast('6') && options.ignoreDeprecations !== '6.0';
    const followsNewNode = isAtLeast('5.8') && /^node(?:next|[2-9]\d)$/i.test(String(options.module));
    if (!isAtLeast('7') && (options.skipLibCheck || !(isDeprecated || followsNewNode))) return [];
    const facts = isAtLeast('7')
      ? { cause: 'TypeScript rejects `assert` in these types, even with `skipLibCheck`' }
      : {
          cause: 'TypeScript rejects `assert` in these types',
          remedy: `set \`skipLibCheck\` to true in ${displayPath(tsconfig.path)}`,
        };

    const sources = graph.reachOf(scope.scripts.filter(tsconfig.includes), 'typescript').files();
    const ambient = stringsIn(options.types)
      .flatMap(withTypesPackage)
      .flatMap((name) => resolver.resolve(name, tool.manifest.folder, RESOLUTIONS.typescript) ?? []);
    // tsc stops at a library's JavaScript.
    const entries = [...ambient, ...dependencyEntriesOf(scope.project, sources, 'typescript')].filter(isDeclaration);
    const declarations = graph
      .reachOf(entries, 'typescript')
      .files()
      .filter((path) => isDeclaration(path) && mayFail(path));
    return declarations.map((path): Suspect => ({ ...facts, path, transforms: ['assert-to-with'], fails: 'build' }));
  });
}
