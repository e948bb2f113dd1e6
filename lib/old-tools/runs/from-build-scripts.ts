import { toolOfPackage } from '..';
import { once } from '../../memo';
import { fieldDeclaring } from '../../project/manifest';
import { isInstalled, isRelative, packageNameOf } from '../../project/paths';
import type { Purpose } from '../../project/scripts';
import type { Entries } from '../core/entries';
import type { Tool, ToolRun } from '../core/tool';
import { makeRun } from './make-run';

/** A script that calls a bundler's API, itself or through a module that it imports. */
export function runsOfBuildScript(runner: ToolRun, script: Entries | undefined, purpose?: Purpose): ToolRun[] {
  const { project, manifest, command, source } = runner;
  const [entry] = script?.files() ?? [];
  if (entry === undefined || isInstalled(entry)) return [];
  const helpers = project.graph
    .moduleAt(entry, 'bundler')
    .edges.flatMap((edge) => (isRelative(edge.source.specifier ?? '') ? edge.path : []));
  // A package that depends on a bundler runs it on other people's code.
  const isOwnBuild = (tool: Tool): boolean =>
    fieldDeclaring(manifest, tool.package) !== 'dependencies' ||
    (purpose === 'build' && /build|bundle/.test(entry.slice(manifest.folder.length)));
  return [entry, ...helpers].flatMap((path) => {
    const imported = project.graph
      .packagesImportedBy(path)
      .flatMap((specifier) => toolOfPackage(packageNameOf(specifier)) ?? []);
    return [...new Set(imported)]
      .filter((tool) => tool.kind === 'bundler' && tool.entries && isOwnBuild(tool))
      .map((tool) => {
        const options = once(() => project.configs.passedTo(tool.package, path));
        return makeRun(project, { manifest, tool, source, command, options });
      });
  });
}
