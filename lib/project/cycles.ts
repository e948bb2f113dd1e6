import { join } from 'node:path';
import { closureOf } from '../collections';
import { isInstalled, isRelative } from './paths';
import type { ProjectFile } from './project';
import { RESOLUTIONS } from './resolve';

/** Whether a module's static imports lead back to it, so that other code can run before its body has. */
export function isInImportCycle(file: ProjectFile, specifiers: readonly string[]): boolean {
  const { project } = file;
  const importsOf = (path: string): string[] => {
    const { edges, unresolved } = project.graph.moduleAt(path, 'bundler');
    const known = edges.filter(({ source }) => source.form === 'static').map((edge) => edge.path);
    const aliases = unresolved.flatMap(({ form, specifier }) => (form === 'static' && specifier) || []);
    return [...known, ...aliases.flatMap((specifier) => likelyTargetsOf(project.file(path), specifier))];
  };
  const mayBeOwn = (specifier: string): boolean =>
    isRelative(specifier) || file.project.mayBeOwnFile(specifier, file.folder);
  const imported = specifiers.flatMap((specifier) => {
    const path = mayBeOwn(specifier) ? file.resolve(specifier, RESOLUTIONS.bundler) : undefined;
    return path === undefined ? likelyTargetsOf(file, specifier) : isInstalled(path) ? [] : path;
  });
  return closureOf(imported, importsOf).has(file.path);
}

/** These aliases are set in a bundler's config, and nearly always mean the same. A wrong guess only adds a cycle. */
function likelyTargetsOf(file: ProjectFile, specifier: string): string[] {
  const [manifest] = file.manifests();
  const rest = /^(?:[@~]|\$lib)\/(.*)/.exec(specifier)?.[1];
  if (!manifest || rest === undefined) return [];
  return ['src', 'src/lib', '.'].flatMap(
    (root) => file.resolve(join(manifest.folder, root, rest), RESOLUTIONS.bundler) ?? [],
  );
}
