// The installed scripts that a project's own tools read, which are not always those that Node would load.
import { closureOf } from '../../collections';
import { isBelow, isJavaScript } from '../../project/paths';
import type { Project } from '../../project/project';
import { RESOLUTIONS } from '../../project/resolve';
import { Reader } from '../../readers/readers';
import { isPublished } from '../../old-tools/core/published';
import { plainSourceFile } from '../../old-tools/core/source-file';
import type { ToolRun, ToolUse } from '../../old-tools/core/tool';
import { packageRunsIn } from '../../old-tools/runs/from-package';
import { usesFor } from '../../old-tools/runs/tool-uses';
import type { Scope } from '../scope';
import { libraryEntriesOf } from './libraries';

export const startedRunsIn = ({ project, packages }: Scope): ToolRun[] =>
  packages.flatMap(packageRunsIn(project).of).filter(({ command }) => command);

/** A library's build leaves its dependencies out. */
export const bundlesDependencies = (run: ToolRun): boolean => run.bundles() && !isPublished(run.project, run.manifest);

/** The tools with which a run reads its package's source. */
export function usesOf(run: ToolRun, { project, scripts }: Scope): ToolUse[] {
  const sample = scripts.find((path) => isBelow(run.manifest.folder, path));
  return sample === undefined ? [] : usesFor(run, plainSourceFile(project.file(sample)));
}

export function installedScriptsOf(run: ToolRun, { project, scripts }: Scope): string[] {
  const own = scripts.filter((path) => {
    const reader = isBelow(run.manifest.folder, path) && new Reader(run, plainSourceFile(project.file(path)));
    return reader && (run.bundles() ? reader.ships() : reader.reads());
  });
  const taken = (path: string): string => (run.bundles() && moduleInPlaceOf(project, path)) || path;
  const importsOf = (path: string): string[] =>
    project.graph.moduleAt(path, 'bundler').edges.map((edge) => taken(edge.path));
  return [...closureOf(libraryEntriesOf(project, own, 'bundler').map(taken), importsOf)].filter(isJavaScript);
}

/**
 * The graph leads to a package's `main`, whereas bundlers prefer its `module`, unless `exports` or `browser` decides.
 */
function moduleInPlaceOf(project: Project, path: string): string | undefined {
  const { folder, fields } = project.file(path).manifests()[0] ?? {};
  if (!folder || typeof fields?.module !== 'string' || fields.exports || typeof fields.browser === 'string')
    return undefined;
  const find = (name: string): string | undefined => project.resolver.resolve(name, folder, RESOLUTIONS.bundler);
  return find('./') === path ? find(`./${fields.module}`) : undefined;
}
