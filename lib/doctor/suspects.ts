// The installed files that Node, a bundler or tsc would load, and may refuse.
import { dirname } from 'node:path';
import { closureOf } from '../collections';
import { memo, once } from '../memo';
import { readBytes } from '../project/read';
import { entryPointsOf, filesOfPackage } from '../project/entry-points';
import { isWithin } from '../project/package';
import { isBelow, isDeclaration, isInstalled, isJavaScript, isRelative } from '../project/paths';
import type { Project } from '../project/project';
import { RESOLUTIONS } from '../project/resolve';
import { isPublished } from '../tools/published';
import { scopeOf } from '../tools/scope';
import { plainSourceFile } from '../tools/source-file';
import type { ToolUse } from '../tools/tool';
import { titleWithVersion } from '../tools/use';
import { type Copy, dependentsOf } from './installed';
import { loadedByNode, mayFail, type Suspect } from './loaded';
import type { Scope } from './scope';
import { reasonsTooOld, withAllWrapped } from './tools';

/** A text search clears nearly every file. Imports are followed only in a package where one remains. */
export function suspectsForNode(scope: Scope, copies: Copy[], copyOf: (path: string) => Copy | undefined): Suspect[] {
  const { project, namedFiles } = scope;
  const { disk } = project;
  const scriptsOf = memo((copy: Copy) => [
    ...new Set([...filesOfPackage(disk, copy.folder).filter(isJavaScript), ...entryPointsOf(disk, copy)]),
  ]);
  const importedBySource = once(() => dependencyEntriesOf(project, scope.scripts, 'import'));

  return copies.flatMap((copy, done) => {
    scope.onProgress(done, copies.length);
    const candidates = scriptsOf(copy).filter((path) => mayFail(project, path));
    if (candidates.length === 0) return [];
    // Other packages can import a file by its path, past the entry points.
    const importsByPath = (dependent: Copy): boolean =>
      scriptsOf(dependent).some((path) => readBytes(path)?.includes(`${copy.importedAs}/`));
    const owners = [copy, ...dependentsOf(copy).filter(importsByPath)];
    const entries = [...owners.flatMap((each) => entryPointsOf(disk, each)), ...namedFiles, ...importedBySource()];
    const isOwned = (path: string): boolean => owners.some((each) => each === copyOf(path));
    return loadedByNode(project, candidates, entries, isOwned);
  });
}

/** webpack 5 warns about a named import of JSON. It rejects one in a strict ES module, or under an attribute. */
export function suspectsForWebpack({ project, tools, scripts }: Scope): Suspect[] {
  const warns = ({ tool, package: version }: ToolUse): unknown =>
    tool.warnsOnNamedJson && isWithin(version, tool.warnsOnNamedJson);
  return tools.flatMap((use) => {
    const bundler = use.kind === 'bundler' && use.command && withAllWrapped(use).find(warns);
    // A library's build leaves its dependencies out.
    if (!bundler || isPublished(project, use.manifest)) return [];
    const [tooOld] = reasonsTooOld(use);
    const firstStep = tooOld ? `. The patch writes \`with\`, so first ${tooOld.advice}` : '';
    const isBundled = (path: string): unknown =>
      isBelow(use.manifest.folder, path) && scopeOf(use, plainSourceFile(project.file(path)));
    return bundledDependencies(project, scripts.filter(isBundled)).flatMap((path): Suspect | [] => {
      const { imports } = project.graph.scanOf(path);
      const named = imports.filter((each) => each.takesNames && each.specifier?.endsWith('.json'));
      if (named.length === 0) return [];
      const isError =
        plainSourceFile(project.file(path)).isModuleToNode || named.some(({ keyword }) => keyword !== 'none');
      const cause = `${titleWithVersion(bundler)} ${isError ? 'rejects' : 'warns about'} a named import of JSON${firstStep}`;
      return { path, cause, transforms: ['named-json-imports'], fails: isError ? 'build' : undefined };
    });
  });
}

/** `assert` in a dependency's types is a syntax error from TypeScript 7, and on 6 a check that can be skipped. */
export function suspectsForTypeScript(scope: Scope): Suspect[] {
  const { graph } = scope.project;
  return scope.tools.flatMap(({ compiler, command, package: typescript }) => {
    if (!compiler || !command || !/\d/.test(typescript.version)) return [];
    const { options, tsconfig } = compiler;
    const isAtLeast = (version: string): boolean => isWithin(typescript, `>=${version}`) === true;
    const isDeprecated = isAtLeast('6') && options.ignoreDeprecations !== '6.0';
    if (!isAtLeast('7') && (options.skipLibCheck || !isDeprecated)) return [];
    const cause = `TypeScript rejects \`assert\` in these types, ${isAtLeast('7') ? 'even with' : 'without'} \`skipLibCheck\``;
    const sources = graph.reachOf(scope.scripts.filter(tsconfig.includes), 'typescript').files();
    // tsc stops at a library's JavaScript.
    const entries = dependencyEntriesOf(scope.project, sources, 'typescript').filter(isDeclaration);
    const declarations = graph.reachOf(entries, 'typescript').files().filter(isDeclaration);
    // TypeScript 6 lets an import of types alone keep `assert`.
    const assertsValue = (path: string): boolean =>
      graph.scanOf(path).imports.some(({ keyword, isTypeOnly }) => keyword === 'assert' && !isTypeOnly);
    const candidates = declarations.filter((path) =>
      isAtLeast('7') ? mayFail(scope.project, path) : assertsValue(path),
    );
    return candidates.map((path): Suspect => ({ path, cause, transforms: ['assert-to-with'], fails: 'build' }));
  });
}

/** The installed files that some of the project's own import. The graph leaves those edges out. */
function dependencyEntriesOf(project: Project, sources: string[], by: keyof typeof RESOLUTIONS): string[] {
  const entries = sources.flatMap((path) => {
    const imports = project.graph.scanOf(path).imports.filter(({ isTypeOnly }) => by === 'typescript' || !isTypeOnly);
    const specifiers = imports.flatMap(({ specifier = '.' }) => (isRelative(specifier) ? [] : specifier));
    const names = by === 'typescript' ? specifiers.flatMap(typesOf) : specifiers;
    return names.flatMap((name) => project.resolver.resolve(name, dirname(path), RESOLUTIONS[by]) ?? []);
  });
  return [...new Set(entries)].filter(isInstalled);
}

/** `@scope/name` has its types in `@types/scope__name`. */
const typesOf = (name: string): string[] => [name, `@types/${name.replace(/^@([^/]*)\//, '$1__')}`];

/** The installed files that a bundler comes to from these sources. */
function bundledDependencies(project: Project, sources: string[]): string[] {
  // The graph leads to a package's `main`, whereas bundlers prefer its `module` unless `exports` decides.
  const preferModule = (path: string): string => {
    const { folder, fields } = project.manifestOf(dirname(path));
    if (typeof fields.module !== 'string' || fields.exports || typeof fields.browser === 'string') return path;
    const find = (name: string): string | undefined => project.resolver.resolve(name, folder, RESOLUTIONS.bundler);
    return (find('./') === path && find(`./${fields.module}`)) || path;
  };
  const importsOf = (path: string): string[] =>
    project.graph.moduleAt(path, 'bundler').edges.map((edge) => preferModule(edge.path));
  return [...closureOf(dependencyEntriesOf(project, sources, 'bundler').map(preferModule), importsOf)];
}
