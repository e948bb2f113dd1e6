// Whether a tool counts for a file. It counts for its whole package, with the exceptions here.
import { resolve } from 'node:path';
import { closureOf } from '../collections';
import { once, pairMemo, weakMemo } from '../memo';
import { isInTestData, isTest } from '../project/conventions';
import { commandFilesOf, exportedFilesOf } from '../project/entry-points';
import type { Manifest } from '../project/manifest';
import { type Mention, mentionsOf } from '../project/mentions';
import { displayPath, isBelow, isInside, isInstalled, isModule } from '../project/paths';
import type { Project } from '../project/project';
import type { Compiler } from './compiler';
import { isFolder, isGlob, matcherOf, modulesNamed } from './entries';
import { isInSourceFolder, localToolsOf, toolsNear } from './near';
import type { SourceFile } from './source-file';
import type { ToolUse } from './tool';

export interface Scope {
  /** For `--explain`. */
  why: string;
  /** Without this, the tool holds back only code that works. */
  holdsRepairs?: true;
}

const WHOLE_PACKAGE = 'a tool counts for its whole package';

/** Nothing if the tool does not count. */
export function scopeOf(use: ToolUse, file: SourceFile): Scope | undefined {
  const { kind, role, compiler, tool } = use;
  if (compiler) return scopeOfTsconfig(use, compiler, file);
  if (kind === 'checker') return scopeOfChecker(use, file);
  if (kind === 'runtime' || role) return reached(use, file);
  if (isTestData(file)) return undefined;
  if (kind === 'runner' || kind === 'test-runner') return reached(use, file) ?? { why: WHOLE_PACKAGE };
  if (kind !== 'compiler') return scopeOfBuild(use, file);
  return tool.package !== 'typescript' || file.isTypeScript
    ? { why: 'it compiles such files', holdsRepairs: true }
    : undefined;
}

function reached(use: ToolUse, { path }: SourceFile): Scope | undefined {
  if (!use.reach().has(path)) return undefined;
  const importer = use.reach().importerOf(path);
  return {
    why: importer === undefined ? 'it starts the file' : `${displayPath(importer)} imports it`,
    holdsRepairs: true,
  };
}

function scopeOfTsconfig(use: ToolUse, compiler: Compiler, file: SourceFile): Scope | undefined {
  const name = displayPath(compiler.tsconfig.path);
  const isAbove = isBelow(use.manifest.folder, file.manifest.folder);
  // A workspace's tsconfig often includes everything, though each member is compiled with its own.
  if (isAbove && !use.command && isBelow(file.manifest.folder, file.inProject.tsconfig()?.path ?? '')) return undefined;
  if (file.kind && !compiler.judges(file)) return undefined;
  if (compiler.includes(file.path)) return { why: `${name} includes it`, holdsRepairs: true };
  return !isAbove && compiler.canImport(file) ? { why: `a file that ${name} includes may import it` } : undefined;
}

/** Nothing if its command names no paths. Words such as a subcommand, or a variable, are none. */
const matcherOfPaths = weakMemo((use: ToolUse) => {
  const paths = use.args.positionals.filter((word) => isGlob(word) || /[./]/.test(word) || isFolder(use, word));
  if (paths.every((path) => path.startsWith('!')) || use.args.positionals.some((word) => word.includes('$')))
    return undefined;
  const withContent = (path: string): string[] => [path, `${path.replace(/\/$/, '')}/**`];
  const plain = paths.filter((path) => !isGlob(path)).map((path) => resolve(use.cwd, path));
  const globs = paths.filter((path) => isGlob(path) && !path.startsWith('!')).flatMap(withContent);
  const matches = matcherOf(use, globs);
  return (file: string): boolean => plain.some((path) => isInside(path, file)) || matches(file);
});

function scopeOfChecker(use: ToolUse, { path }: SourceFile): Scope | undefined {
  const matches = matcherOfPaths(use);
  if (matches?.(path)) return { why: 'its command names the file' };
  if (!matches && isBelow(use.cwd, path)) return { why: WHOLE_PACKAGE };
  return use.tool.followsImports?.(use) ? { why: 'it follows imports' } : undefined;
}

/** Whether a mention is an import that runs, or one through an alias that cannot be followed. */
function loads({ graph }: Project, { path: importer, text }: Mention, path: string): boolean {
  const { edges, unresolved } = graph.moduleAt(importer, 'bundler');
  return edges.some((edge) => edge.path === path) || unresolved.some(({ specifier }) => specifier === text);
}

const startsScript = ({ kind, role }: ToolUse): boolean =>
  (kind === 'runtime' || kind === 'runner') && role !== 'exports';

/** What a package's configs and scripts reach. */
const scriptGraphOf = pairMemo((project: Project, manifest: Manifest) => {
  const starters = localToolsOf(project, manifest).filter(startsScript);
  const scripts = [...starters.flatMap((use) => use.entries()), ...commandFilesOf(manifest)];
  const all = project.graph.reachOf(scripts);
  const isImportedFromOutside = (path: string): boolean => {
    const { load, other } = mentionsOf(project, path, manifest.folder);
    const pages = other.filter((mention) => /\.html?$/.test(mention.path));
    return [...load, ...pages].some(
      (each) => !all.has(each.path) && !isTest(project, each.path) && loads(project, each, path),
    );
  };
  return {
    all,
    fromSourceFolder: project.graph.reachOf(scripts.filter((path) => isInSourceFolder(manifest, path))),
    shared: once(() => project.graph.reachOf(all.files().filter(isModule).filter(isImportedFromOutside))),
    exported: once(() => project.graph.reachOf(exportedFilesOf(project.disk, manifest))),
  };
});

/** The modules that a build's command and config name. A glob for every folder is no entry. */
const entriesNamedBy = weakMemo((use: ToolUse) => {
  const words = [
    ...use.args.positionals,
    ...use.args.all(...use.args.names().filter((name) => /^(?:i|input|entry|ssr)/.test(name))),
  ];
  const paths = [...words.map((word) => word.replace(/^\w+=/, '')), ...use.config().everyString()];
  const isEntry = (path: string): boolean =>
    (isModule(path) || /\w\/|\/\w/.test(path)) && !/^(?:!|\*\*)/.test(path) && isBelow(use.cwd, resolve(use.cwd, path));
  return modulesNamed(use, paths.filter(isEntry));
});

const namedBy = weakMemo((use: ToolUse) => use.project.graph.reachOf(entriesNamedBy(use)));

/** A build takes no tests, and nothing that is only there for a config or a script. */
function scopeOfBuild(use: ToolUse, file: SourceFile): Scope | undefined {
  const { path, manifest, inProject } = file;
  const { project } = inProject;
  const graph = scriptGraphOf(project, manifest);
  const isScript = graph.all.has(path) || toolsNear(file).some((each) => each.source === 'its shebang');
  if (!isScript && !isTest(project, path)) return { why: WHOLE_PACKAGE, holdsRepairs: true };
  if (namedBy(use).has(path)) return { why: 'its command or its config leads to the file', holdsRepairs: true };
  if (!graph.all.has(path)) return undefined;
  const isOfDependent = !isInside(use.manifest.folder, manifest.folder);
  if (graph.shared().has(path) || (isOfDependent && graph.exported().has(path)))
    return { why: 'a script loads the file, but so does a module that is no script', holdsRepairs: true };
  return graph.fromSourceFolder.has(path) ? { why: 'a script in src may be its entry too' } : undefined;
}

/** A file among a test's data that no code outside it loads, and that no command starts. */
export const isTestData = weakMemo((file: SourceFile): boolean => {
  const { project } = file.inProject;
  const isData = (path: string): boolean => isInTestData(project, path);
  if (!isData(file.path) || isInstalled(file.path)) return false;
  // A fixture that is a package of its own can be imported by the package around it.
  const packages = new Set([file.manifest, ...file.inProject.manifests().slice(0, isData(file.manifest.path) ? 2 : 1)]);
  const importersOf = (path: string): string[] =>
    [...packages]
      .flatMap(({ folder }) => mentionsOf(project, path, folder).load.map((mention) => mention.path))
      .filter((importer) => project.graph.moduleAt(importer, 'bundler').edges.some((edge) => edge.path === path));
  const leading = [...closureOf([file.path], (path) => (isData(path) ? importersOf(path) : []))];
  const startsThere = (use: ToolUse): boolean => {
    if (!use.command || use.role || isData(use.manifest.path)) return false;
    const entries = use.kind === 'bundler' ? entriesNamedBy(use) : startsScript(use) ? use.entries() : [];
    return entries.some((path) => leading.includes(path));
  };
  return leading.every(isData) && !localToolsOf(project, file.manifest).some(startsThere);
});

/** As `scopeOf`, without following the imports of a runner, which counts either way. */
export function counts(use: ToolUse, file: SourceFile): boolean {
  const isRunner = !use.role && (use.kind === 'runner' || use.kind === 'test-runner');
  return isRunner ? !isTestData(file) : scopeOf(use, file) !== undefined;
}

/** The tools that count for a file, of those that fit a test. That goes first, since the scope can cost a graph. */
export const toolsFor = (file: SourceFile, test: (use: ToolUse) => unknown = () => true): ToolUse[] =>
  toolsNear(file).filter((use) => test(use) && counts(use, file));

export const hasTool = (file: SourceFile, test: (use: ToolUse) => unknown): boolean =>
  toolsNear(file).some((use) => test(use) && counts(use, file));
