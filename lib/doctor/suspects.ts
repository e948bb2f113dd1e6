// The installed files that Node, a bundler or tsc would load, and may refuse.
import { stringsIn } from '../collections';
import { memo, once } from '../memo';
import { readBytes } from '../project/read';
import { entryPointsOf, filesOfPackage } from '../project/entry-points';
import { isWithin } from '../project/package';
import { isDeclaration, isJavaScript } from '../project/paths';
import { RESOLUTIONS } from '../project/resolve';
import { plainSourceFile } from '../tools/source-file';
import type { ToolUse } from '../tools/tool';
import { titleWithVersion } from '../tools/use';
import { type Copy, dependentsOf } from './installed';
import { bundledDependencies, dependencyEntriesOf, loadedByNode, mayFail, type Suspect, typesOf } from './loaded';
import type { Scope } from './scope';
import { applicationBundlersIn, reasonsTooOld, sourcesOf, toolsIn, withAllWrapped } from './toolchain';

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
export function suspectsForWebpack(scope: Scope): Suspect[] {
  const { project } = scope;
  return applicationBundlersIn(scope).flatMap((use) => {
    const warns = ({ tool, package: version }: ToolUse): unknown =>
      tool.warnsOnNamedJson && isWithin(version, tool.warnsOnNamedJson);
    const bundler = withAllWrapped(use).find(warns);
    if (!bundler) return [];
    const firstStep =
      reasonsTooOld(use).map(({ advice }) => `. The patch writes \`with\`, so first ${advice}`)[0] ?? '';
    return bundledDependencies(project, sourcesOf(use, scope)).flatMap((path): Suspect | [] => {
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
  const { graph, resolver } = scope.project;
  return toolsIn(scope).flatMap(({ compiler, command, cwd, package: typescript }) => {
    if (!compiler || !command || !/\d/.test(typescript.version)) return [];
    const { options, tsconfig } = compiler;
    const isAtLeast = (version: string): boolean => isWithin(typescript, `>=${version}`) === true;
    const isDeprecated = isAtLeast('6') && options.ignoreDeprecations !== '6.0';
    if (!isAtLeast('7') && (options.skipLibCheck || !isDeprecated)) return [];
    const cause = `TypeScript rejects \`assert\` in these types, ${isAtLeast('7') ? 'even with' : 'without'} \`skipLibCheck\``;
    const sources = graph.reachOf(scope.scripts.filter(tsconfig.includes), 'typescript').files();
    const ambient = stringsIn(options.types)
      .flatMap(typesOf)
      .flatMap((name) => resolver.resolve(name, cwd, RESOLUTIONS.typescript) ?? []);
    // tsc stops at a library's JavaScript.
    const entries = [...ambient, ...dependencyEntriesOf(scope.project, sources, 'typescript')].filter(isDeclaration);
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
