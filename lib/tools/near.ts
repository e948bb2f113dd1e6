// The tools that could read a file: those of its package, of the packages around it, and of the file itself.
import { dirname, join, parse } from 'node:path';
import { once, pairMemo, weakMemo } from '../memo';
import { isConfig, isTest } from '../project/conventions';
import type { Manifest } from '../project/manifest';
import { isBelow, relativePath } from '../project/paths';
import type { Project } from '../project/project';
import { commandOf } from '../project/shell';
import type { Compiler } from './compiler';
import { toolsOf, useOfTsconfig } from './find';
import { isProjectSource, type SourceFile } from './source-file';
import { toolOfCommand } from './table';
import type { ToolUse } from './tool';
import { unknownTool } from './unknown';
import { makeUse, readsKindOf } from './use';

/** Those of the package, and of the packages above it. Above its own lock file, only checkers and tsconfigs count. */
export const localToolsOf = pairMemo((project: Project, manifest: Manifest): ToolUse[] => {
  const together = project.packages.installedTogether(manifest);
  return [...new Set([manifest, ...project.manifestsAbove(manifest.folder)])].flatMap((each) =>
    toolsOf(project, each).filter(
      ({ kind, compiler }) =>
        each === manifest || together.includes(each) || kind === 'checker' || kind === 'runtime' || compiler,
    ),
  );
});

/** The packages in a folder's subfolders, such as `client` and `server`, with the files outside them that they import. */
const packagesIn = pairMemo((project: Project, folder: string) => {
  const { disk, graph } = project;
  const folders = [...disk.entriesOf(folder).values()]
    .filter((entry) => entry.isDirectory() && entry.name !== 'node_modules')
    .map(({ name }) => join(folder, name))
    .filter((each) => disk.has(each, 'package.json'));
  const importsOf = (packageDir: string): ((path: string) => boolean) => {
    const modules = graph.modulesBelow(packageDir).map((path) => graph.moduleAt(path, 'bundler'));
    const edges = modules.flatMap((each) => each.edges).filter(({ path }) => !isBelow(packageDir, path));
    const reach = graph.reachOf(edges.map(({ path }) => path));
    // An alias that cannot be followed counts for every file of its name.
    const specifiers = modules.flatMap((each) => each.unresolved).map(({ specifier = '' }) => specifier);
    const aliases = new Set(specifiers.filter((each) => /^[@~#$].*\//.test(each)).map((each) => parse(each).name));
    return (path) => reach.has(path) || aliases.has(parse(path).name);
  };
  return folders.map((each) => ({ manifest: project.manifestOf(each), imports: once(() => importsOf(each)) }));
});

/**
 * The members that depend on the file's package, and the packages beside or below it that import the file by a path.
 * None of them loads its configs or its tests.
 */
function dependentsOf({ inProject, manifest, path }: SourceFile): Manifest[] {
  const { project } = inProject;
  const { disk, manifestsAbove, workspaces } = project;
  if (isConfig(path) || isTest(project, path)) return [];
  const holdsNeighbours = (folder: string): boolean =>
    manifestsAbove(folder).length === 0
      ? disk.repositoryRootOf(folder) !== undefined
      : disk.has(folder, 'package.json') && [manifest.folder, dirname(manifest.folder)].includes(folder);
  const neighbours = disk
    .foldersAbove(manifest.folder)
    .filter(holdsNeighbours)
    .flatMap((folder) => packagesIn(project, folder));
  const importing = neighbours.filter((each) => each.manifest !== manifest && each.imports()(path));
  return [...new Set([...workspaces.dependentsOf(manifest), ...importing.map((each) => each.manifest)])];
}

/** The plainest command that runs the file's own tsconfig, or else that tsconfig by itself. */
const ownTsconfigUseOf = weakMemo(({ inProject, manifest }: SourceFile): ToolUse | undefined => {
  const tsconfig = inProject.tsconfig();
  if (!tsconfig) return undefined;
  const named = localToolsOf(inProject.project, manifest).filter(({ compiler }) => compiler?.tsconfig === tsconfig);
  const plain = named.find(({ compiler, command }) => command && compiler?.flags.module === undefined);
  return plain ?? named[0] ?? useOfTsconfig(inProject.project, tsconfig);
});

/** The tsconfig whose output is what runs: the nearest that includes the file. */
export function emitterOf(file: SourceFile): Compiler | undefined {
  const compiler = file.kind ? undefined : ownTsconfigUseOf(file)?.compiler;
  return compiler?.judges(file) && (file.isTypeScript || compiler.emits) ? compiler : undefined;
}

export const isInSourceFolder = ({ folder }: Manifest, path: string): boolean =>
  isBelow(folder, path) && relativePath(folder, path).startsWith('src/');

/** The shebang of a build's source is meant for the built file. */
function shebangUseOf(file: SourceFile, others: ToolUse[]): ToolUse | undefined {
  const { shebang = '', manifest, path, inProject } = file;
  const tool = shebang.split(/[\s/]/).map(toolOfCommand).find(Boolean);
  const mayBeBuilt = others.some(({ kind, command }) => command && (kind === 'bundler' || kind === 'transpiler'));
  const isBuilt = file.isTypeScript || isInSourceFolder(manifest, path) || (mayBeBuilt && !file.isModuleToNode);
  const hasHook = /--(?:import|require|loader)|\s-r\b/.test(shebang);
  if (!tool || (tool.package === 'node' && (hasHook || isBuilt))) return undefined;
  const command = commandOf([tool.package, path], { cwd: manifest.folder, env: {} });
  return makeUse({ project: inProject.project, manifest, tool, source: 'its shebang', command, entries: () => [path] });
}

/** A script that Node cannot load, in a package that builds, passes through a bundler, even if none is known. */
function unknownBundlerOf(file: SourceFile, others: ToolUse[]): ToolUse | undefined {
  const { extension, manifest, inProject } = file;
  const { project } = inProject;
  const needsOne = /^\.(?:jsx|tsx|vue|svelte|astro)$/.test(extension) || emitterOf(file)?.resolvesAsBundler();
  const isOne = ({ kind, role, command, compiler }: ToolUse): unknown =>
    compiler ? command && compiler.emits : !role && ['bundler', 'transpiler', 'runner'].includes(kind);
  if (!needsOne || others.some(isOne)) return undefined;
  const script = inProject.manifests().flatMap((each) => project.commands.scriptsOf(each).get('build') ?? [])[0];
  const [command] = script?.commands().filter(({ program }) => program === 'node') ?? [];
  const tool = unknownTool("the project's bundler", true);
  return command && makeUse({ project, manifest, tool, source: 'the "build" script', command, entries: () => [] });
}

/** They are candidates, and scope.ts decides. */
export const toolsNear = weakMemo((file: SourceFile): ToolUse[] => {
  if (!isProjectSource(file)) return [];
  const { project } = file.inProject;
  const around = [
    ...localToolsOf(project, file.manifest),
    ...dependentsOf(file).flatMap((each) => toolsOf(project, each)),
  ];
  const own = [ownTsconfigUseOf(file), shebangUseOf(file, around), unknownBundlerOf(file, around)];
  return [...new Set([...own.filter((use) => use !== undefined), ...around])].filter((use) => readsKindOf(use, file));
});
