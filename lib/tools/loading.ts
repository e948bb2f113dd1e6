// How a file is loaded, and so what works in it today.
import { extname, join } from 'node:path';
import { stringsIn } from '../collections';
import { pairMemo, weakMemo } from '../memo';
import { isTest } from '../project/conventions';
import type { ModuleGraph } from '../project/graph';
import { isWithin } from '../project/package';
import { isRelative } from '../project/paths';
import type { LoaderRequest } from '../syntax/loader-request';
import type { Compiler } from './compiler';
import type { Fix } from './fix';
import { isInSourceFolder, toolsNear } from './near';
import { isPublished } from './published';
import { counts, hasTool, isTestData, scopeOf, toolsFor } from './scope';
import { isProjectSource, type SourceFile } from './source-file';
import type { Tool, ToolUse } from './tool';
import { withWrapped } from './use';

/** Whether an import of JSON works through a tool with no attribute. */
export function loadsJson(use: ToolUse, file: SourceFile): boolean {
  const byKind = use.kind === 'transpiler' ? 'commonjs' : ['runner', 'test-runner', 'bundler'].includes(use.kind);
  const { loadsJson: loads = byKind } = use.tool;
  if (typeof loads === 'function') return loads(file, use);
  return loads === 'commonjs' ? !file.isModuleToNode : loads;
}

/** An ES module that no test is seen to import is as likely to be run by Node. */
const isBystander = (use: ToolUse, file: SourceFile): boolean =>
  use.kind === 'test-runner' && file.isModuleToNode && !isTest(use.project, file.path) && !use.reach().has(file.path);

/** Whether a tool that fits a test may be what makes an import of JSON work. Those that need no graph are asked first. */
export function hasJsonLoader(file: SourceFile, test: (use: ToolUse) => unknown = () => true): boolean {
  const costOf = ({ role, kind, project }: ToolUse): number => {
    if (kind === 'test-runner') return isTest(project, file.path) ? 0 : 2;
    return role || kind === 'compiler' ? 0 : 1;
  };
  return toolsNear(file)
    .toSorted((a, b) => costOf(a) - costOf(b))
    .some((use) => loadsJson(use, file) && test(use) && !isBystander(use, file) && counts(use, file));
}

/** Node would stop at an import that has nothing to do with JSON, so the package's users have a bundler. */
const isForBundlers = weakMemo(({ reach, project, tool }: ToolUse): boolean => {
  const stopsNode = (path: string): boolean => {
    const { edges, unresolved } = project.graph.moduleAt(path, 'node');
    const isMissing = unresolved.some(({ form, specifier = '' }) => form === 'static' && isRelative(specifier));
    return isMissing || edges.some((edge) => !/^(?:\.[cm]?[jt]s|\.json|\.wasm|\.node)?$/.test(extname(edge.path)));
  };
  return tool.package === 'node' && reach().files().some(stopsNode);
});

/** Whether a tool is shown to hand the file, or its own output of it, to Node or Deno. */
export function leavesJsonToHost(use: ToolUse, file: SourceFile): boolean {
  const { kind, tool, role, command, compiler } = use;
  if (file.language === 'dts' || loadsJson(use, file)) return false;
  if (compiler) {
    const isForNode = command && compiler.emits && file.isModuleToNode && !compiler.resolvesAsBundler();
    return Boolean(isForNode) && compiler.judges(file) && compiler.includes(file.path) && !isBundled(file);
  }
  // Without a command or a config, a test runner's loaders are not known.
  const isSetUp =
    kind === 'test-runner' && tool.kind !== 'runner' && (command !== undefined || use.configPaths().length > 0);
  if (kind !== 'runtime' && !isSetUp && !(role === 'config' && tool.loadsJson === 'commonjs')) return false;
  // With no `type`, Node 22 goes by a file's syntax. That a package's users do so too is not known.
  const isScript = kind === 'runtime' && role !== 'exports' && use.entries().includes(file.path);
  if (!file.isModuleToNode && !isScript && tool.package !== 'deno') return false;
  return use.reach().has(file.path) && !(role === 'exports' && isForBundlers(use));
}

export const isLoadedByHost = weakMemo((file: SourceFile): boolean =>
  toolsNear(file).some((use) => leavesJsonToHost(use, file)),
);

const isBundler = ({ kind }: ToolUse): boolean => kind === 'bundler';

/** The bundlers that take the file, and are not only left in doubt by a script in `src`. */
const bundlersOf = weakMemo((file: SourceFile): ToolUse[] =>
  toolsNear(file).filter((use) => isBundler(use) && scopeOf(use, file)?.holdsRepairs),
);

export const isBundled = (file: SourceFile): boolean => bundlersOf(file).length > 0;

/** A column of a tool's row or, where that leaves it out, of the first tool that it wraps and that has it. */
function columnOf<Name extends keyof Tool>(name: Name, use: ToolUse, file: SourceFile): [Tool[Name], ToolUse] | [] {
  const found = withWrapped(use, file).find(({ tool, kind }) => kind === use.kind && tool[name] !== undefined);
  return found ? [found.tool[name], found] : [];
}

/** Whether a bare `require` works in an ES module. A test runner's does not help a file that is bundled too. */
export function givesRequire(file: SourceFile): boolean {
  if (isLoadedByHost(file)) return false;
  const gives = (use: ToolUse): boolean => {
    const [column = true, inner = use] = columnOf('givesRequire', use, file);
    return typeof column === 'function' ? column(inner, file) : column;
  };
  return isBundled(file) ? bundlersOf(file).some(gives) : hasJsonLoader(file);
}

/** Vite serves what its page imports as ES modules, whatever the package's `type` is. */
export function isServedAsModule(file: SourceFile): boolean {
  const { disk, graph } = file.inProject.project;
  const page = join(file.manifest.folder, 'index.html');
  if (!disk.has(file.manifest.folder, 'index.html')) return false;
  const isVite = ({ tool, kind }: ToolUse): boolean => tool.package === 'vite' && kind === 'bundler';
  return toolsNear(file).some(isVite) && reachOfPage(graph, page).has(file.path) && !givesRequire(file);
}

const reachOfPage = pairMemo((graph: ModuleGraph, page: string) => graph.reachOf([page]));

/** Whether a plain import of a style sheet styles the page. */
export function stylesPage(file: SourceFile, sheet: string): boolean {
  const path = file.inProject.resolveAsset(sheet, '').path ?? sheet;
  const styles = (use: ToolUse): boolean => {
    const [column = false, inner = use] = columnOf('stylesPage', use, file);
    return typeof column === 'function' ? column(path, inner) : column && /\.(?:css|s[ac]ss|less|styl)$/.test(sheet);
  };
  return !isLoadedByHost(file) && bundlersOf(file).some(styles);
}

/** Whether it is loaded, and not only checked, by a tool that fits a test. */
export const isLoadedWith = (file: SourceFile, test: (use: ToolUse) => unknown): boolean =>
  hasTool(file, (use) => use.kind !== 'checker' && withWrapped(use, file).some(test));

/** Whether it is bundled by a version that a column of ranges names. */
export const isBundledWith = (file: SourceFile, column: 'splitsByAttribute' | 'warnsOnNamedJson'): boolean =>
  isLoadedWith(file, (use) => {
    const range = use.tool[column];
    return isBundler(use) && range !== undefined && isWithin(use.package, range) !== false;
  });

/** Whether a bundle would have a file with and without its attribute as two modules. */
export const holdsTwoCopies = weakMemo((file: SourceFile): boolean => isBundledWith(file, 'splitsByAttribute'));

export const bundlerConfigsOf = weakMemo((file: SourceFile): string[] =>
  toolsFor(file, isBundler).flatMap((use) => [...use.configPaths(), ...stringsIn(use.config().path)]),
);

/** Whether it is compiled or checked under a tsconfig that fits a test. */
export const isCompiledWith = (file: SourceFile, test: (compiler: Compiler) => unknown): boolean =>
  hasTool(file, ({ compiler }) => compiler?.judges(file) && test(compiler));

/** Whether the package's users get the file unbundled, as it is written or compiled. */
export function isPublishedUnbundled(file: SourceFile): boolean {
  const { project } = file.inProject;
  if (!isProjectSource(file) || !isPublished(project, file.manifest)) return false;
  const reaches = (use: ToolUse): boolean => use.reach().has(file.path);
  if (toolsNear(file).some((use) => use.role === 'exports' && reaches(use))) return true;
  const isScript =
    !isInSourceFolder(file.manifest, file.path) &&
    toolsNear(file).some((use) => use.kind !== 'test-runner' && reaches(use));
  return !isScript && !isTest(project, file.path) && !isBundled(file);
}

/** A program that the table lacks, such as a test runner, does not make up for a prefix that the bundler refuses. */
function takesPrefix(file: SourceFile, request: LoaderRequest): boolean {
  const bundlers = bundlersOf(file).flatMap((use) => withWrapped(use, file));
  const isForBundler = (use: ToolUse): unknown =>
    use.tool.takesPrefix ?? request.loaders.some((each) => !each.hasSuffix);
  const counts = (use: ToolUse): boolean => use.tool.with !== 'unknown' || !bundlers.some(isForBundler);
  return isLoadedWith(file, (use) => counts(use) && use.tool.takesPrefix?.(request, use));
}

/** Code fails only where a tool is shown to leave JSON to the host, or where no tool could load it. */
export function worksThroughTools(file: SourceFile, { form, from, hasAttribute, request }: Fix): boolean {
  if (from === 'assert') return false;
  if (isTestData(file)) return true;
  if (isLoadedByHost(file)) return false;
  if (from === 'prefix') return request !== undefined && takesPrefix(file, request);
  if (from === 'require') return givesRequire(file);
  const demandsAttribute = (compiler: Compiler): boolean =>
    compiler.includes(file.path) && compiler.demandsAttributes();
  if (!hasAttribute && file.isModuleToNode && isCompiledWith(file, demandsAttribute)) return false;
  if (hasAttribute && from === 'keys')
    return hasJsonLoader(file, (use) => withWrapped(use, file).some(({ tool }) => tool.offersNamedJson));
  // Nothing but a tool can load MDX.
  if (file.extension === '.mdx') return true;
  const leavesCallToNode = ({ compiler }: ToolUse): unknown =>
    form === 'dynamic' && compiler?.followsNode() && compiler.compilesToCommonJs(file);
  return hasJsonLoader(file, (use) => !leavesCallToNode(use));
}
