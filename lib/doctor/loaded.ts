// Which files outside the source are loaded, by the project's graph. What is wrong with them is the engine's to say.
import { dirname } from 'node:path';
import { closureOf } from '../collections';
import type { DetailedFinding } from '../engine/findings';
import { memo } from '../memo';
import { isInTestData } from '../project/conventions';
import { peekAt, readText } from '../project/disk';
import { isInstalled, isModule, isRelative } from '../project/paths';
import type { Project } from '../project/project';
import { RESOLUTIONS } from '../project/resolve';
import type { ScannedImport } from '../syntax/scanner';
import { Lines } from '../text/lines';
import type { Scope } from './scope';

const ASSERT = /['"/]\s*assert\s*[{/]|assert['"]?\s*:\s*\{\s*['"]?type/;
const JSON_IMPORT = /\.json['"`](?<=(?:(?:from|import)\s*['"][^'"\n]*|\bimport\s*\([^;]{0,200}).)/;
const WITH = /['"/]\s*with\s*\{|\{\s*['"]?with['"]?\s*:/;
const NODE_SCRIPT = /(?:\.[cm]?js|[\\/][^.\\/]*)$/;

const rawTextOf = (path: string): string => peekAt(path)?.toString('latin1') ?? '';

/** A search of the text, which spares most files the lexer. `aliases` start other specifiers that lead to JSON. */
export function mayFail(path: string, aliases: string[] = []): boolean {
  const text = rawTextOf(path);
  return ASSERT.test(text) || JSON_IMPORT.test(text) || aliases.some((alias) => text.includes(alias));
}

export const mayHaveAttribute = (path: string): boolean => WITH.test(rawTextOf(path));

/** The imports of a file that have `with`, and the `type` that each asks for. */
export function attributesIn({ graph }: Project, path: string): (ScannedImport & { line: number; type?: string })[] {
  const imports = mayHaveAttribute(path)
    ? graph.scanOf(path).imports.filter((each) => each.keyword === 'with' && !each.isTypeOnly)
    : [];
  const text = (imports.length > 0 && readText(path)) || '';
  const lines = new Lines(text);
  return imports.map((each) => {
    const clause =
      each.form === 'static' ? text.slice(each.end, text.indexOf('}', each.end)) : text.slice(each.start, each.end);
    return { ...each, line: lines.lineOf(each.end), type: /\btype['"]?\s*:\s*['"](\w+)/.exec(clause)?.[1] };
  });
}

export interface LoadedFile {
  path: string;
  /** The transforms whose errors count. By default, all. */
  transforms?: string[];
}

export function errorsIn({ check }: Scope, { path, transforms }: LoadedFile, isOutput?: boolean): DetailedFinding[] {
  return check(path, isOutput).filter(
    (each) => each.severity === 'error' && (transforms?.includes(each.transform) ?? true),
  );
}

/** The candidates that Node comes to from some entry points, without leaving the files that `isWithin` allows. */
export function loadedByNode(
  { graph, manifestOf }: Project,
  candidates: string[],
  entries: string[],
  isWithin: (path: string) => boolean,
): LoadedFile[] {
  const isScript = (path: string): boolean => {
    if (!isWithin(path) || !NODE_SCRIPT.test(path)) return false;
    const isCommonJs =
      path.endsWith('.cjs') || (!path.endsWith('.mjs') && manifestOf(dirname(path)).fields.type === 'commonjs');
    return graph.scanOf(path).isExact && !(isCommonJs && graph.scanOf(path).hasModuleSyntax);
  };
  const importsOf = (path: string): string[] => graph.moduleAt(path, 'node').edges.map((edge) => edge.path);
  const reachedThrough = (isOpen: (path: string) => boolean): Set<string> =>
    closureOf(entries.filter(isOpen), (path) => importsOf(path).filter(isOpen));

  // A file is meant for bundlers if its static imports lead to one that Node cannot find or load.
  const known = new Map<string, boolean>();
  const needsBundler = (path: string): boolean => {
    if (known.has(path) || !isWithin(path)) return known.get(path) ?? false;
    known.set(path, false);
    const { edges, unresolved } = graph.moduleAt(path, 'node');
    const linked = edges.filter(({ source }) => source.form === 'static').map((edge) => edge.path);
    // Under Plug'n'Play the graph finds no other package, though Node does.
    const fails =
      unresolved.some(
        ({ form, specifier = '' }) => form === 'static' && (isRelative(specifier) || !process.versions.pnp),
      ) ||
      linked.some((target) => (NODE_SCRIPT.test(target) ? needsBundler(target) : !/\.(?:json|wasm)$/.test(target)));
    known.set(path, fails);
    return fails;
  };

  const all = reachedThrough(memo(isScript));
  const found = candidates.filter((path) => all.has(path));
  const forNode = found.length > 0 ? reachedThrough((path) => all.has(path) && !needsBundler(path)) : all;
  // Bundlers take a JSON import with no attribute, whereas `assert` was written for Node.
  const forJson = ['named-json-imports', 'add-json-attribute'];
  return found.map((path) => ({ path, transforms: ['assert-to-with', ...(forNode.has(path) ? forJson : [])] }));
}

/** The installed files that some of the project's own import. The graph leaves those edges out. */
export function dependencyEntriesOf(
  project: Project,
  sources: string[],
  by: 'import' | 'bundler' | 'typescript',
): string[] {
  const resolverIn = memo((folder: string) =>
    memo((specifier: string) => project.resolver.resolve(specifier, folder, RESOLUTIONS[by]) ?? []),
  );
  const entries = sources.flatMap((path) => {
    const imports = project.graph.scanOf(path).imports.filter(({ isTypeOnly }) => by === 'typescript' || !isTypeOnly);
    const specifiers = imports.flatMap(({ specifier = '.' }) => (isRelative(specifier) ? [] : specifier));
    return (by === 'typescript' ? specifiers.flatMap(withTypesPackage) : specifiers).flatMap(resolverIn(dirname(path)));
  });
  return [...new Set(entries)].filter(isInstalled);
}

/** `@scope/name` has its types in `@types/scope__name`. */
export const withTypesPackage = (name: string): string[] => [name, `@types/${name.replace(/^@([^/]*)\//, '$1__')}`];

/** The installed files that a bundler comes to from these sources. */
export function bundledDependencies(project: Project, sources: string[]): string[] {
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

/** The modules that the source imports, and that git ignores or a submodule holds. */
export function skippedImportsOf({ project, scripts, isSkipped }: Scope): string[] {
  const sources = scripts.filter((path) => !isInTestData(project, path));
  const reached = project.graph.reachOf(sources, 'bundler').files();
  return reached.filter((path) => isModule(path) && isSkipped(path) && !isInTestData(project, path));
}
