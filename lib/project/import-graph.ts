import { dirname, join } from 'node:path';
import { memo, weakMemo } from '../memo';
import { readText } from './disk';
import { isInstalled, isRelative } from './paths';
import type { Project, ProjectFile } from './project';

// A match in a comment or a string can only add an edge, and so errs on the safe side.
const STATIC_IMPORT = /\b(?:import|from)\s*['"]([^'"\r\n]+)['"]/g;
const ANY_LOAD = /\b(?:import|from|require)\s*(?:\(\s*)?['"`]([^'"`?\r\n]+)/g;
const TYPE_IMPORT = /\b(?:im|ex)port\s+type\s+(?:\{[^{}]*\}|[\w$]+)\s*from/g;
const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|svelte|astro|mdx)$/;

type Edges = (path: string) => readonly string[];

/** The paths, and all that they lead to. */
export function reachOf(paths: readonly string[], edges: Edges): Set<string> {
  const reached = new Set(paths);
  for (const path of reached) for (const next of edges(path)) reached.add(next);
  return reached;
}

/** Whether the imports of a module lead back to it, so that other code can run before its body has. */
export function isInImportCycle(file: ProjectFile, specifiers: readonly string[]): boolean {
  const imported = specifiers.flatMap((specifier) => scriptOf(file, specifier) ?? []);
  return reachOf(imported, importsIn(file.project)).has(file.path);
}

const edgesBy = (pattern: RegExp): ((project: Project) => Edges) =>
  weakMemo((project: Project) =>
    memo((path: string) => {
      const text = readText(path)?.replace(TYPE_IMPORT, '') ?? '';
      const file = project.file(path);
      return [...text.matchAll(pattern)].flatMap(([, specifier = '']) => scriptOf(file, specifier) ?? []);
    }),
  );

const importsIn = edgesBy(STATIC_IMPORT);

/** The project's scripts that a script loads, at any time. */
export const loadsIn = edgesBy(ANY_LOAD);

/** Only the project's own scripts can lead back to it. */
function scriptOf(file: ProjectFile, specifier: string): string | undefined {
  const [manifest] = file.manifests();
  const isOwnPackage = specifier.startsWith('#') || `${specifier}/`.startsWith(`${String(manifest?.fields.name)}/`);
  // These are set in a bundler's config, which is never run, and nearly always mean the same.
  const rest = /^(?:[@~]|\$lib)\/(.*)/.exec(specifier)?.[1];
  const guesses = manifest && rest ? ['src', 'src/lib', '.'].map((root) => join(manifest.folder, root, rest)) : [];
  const aliases = isRelative(specifier) ? [] : [...file.aliasesOf(specifier), ...guesses];
  const candidates = isRelative(specifier) || isOwnPackage ? [...aliases, specifier] : aliases;
  for (const candidate of candidates) {
    const path = file.project.resolver.script(dirname(file.path), candidate);
    if (path !== undefined) return SCRIPT.test(path) && !isInstalled(path) ? path : undefined;
  }
  return undefined;
}
