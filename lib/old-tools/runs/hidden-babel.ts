// A dependency that a script runs, or that a config names, may read the source with any Babel in its own tree.
import { toolOfPackage, withWrapped } from '..';
import { closureOf } from '../../collections';
import { pairMemo } from '../../memo';
import type { Manifest } from '../../project/manifest';
import type { Package } from '../../project/package';
import { isModule, packageNameOf, relativePath } from '../../project/paths';
import type { Project } from '../../project/project';
import { babel } from '../babel';
import { AS_WRAPPED } from '../core/supports';
import type { Tool, ToolRun, Wrapped } from '../core/tool';
import { babelBelow } from './dependency-tree';

/** Babel's own plugins, and its adapters, work with the copy that runs them. */
const OF_BABEL = /^@babel\/|(?:^|\/)babel-/;
/** What a config imports from here is the project itself, and no part of its set-up. */
const SOURCE = /^(?:src|lib)\//;

/** What a run wraps besides that which its tool's file lists. */
export function hiddenBabelsOf(run: ToolRun): Wrapped[] {
  const { tool, stage, command, project, manifest } = run;
  if (stage === 'config' || stage === 'publish' || !mayHaveOldBabel(project, manifest)) return [];
  const ofPlugins = pluginsOf(run).flatMap((name): Wrapped[] => {
    const wraps = babelsOf(project.packages.find(manifest, name));
    const plugin: Tool = { package: name, kind: 'transpiler', supports: AS_WRAPPED, wraps };
    return wraps.length > 0 ? [{ tool: plugin, isPeer: true, onlyTranspiles: true }] : [];
  });
  const mayHaveOwn = command !== undefined && !withWrapped([tool]).has(babel);
  return [...(mayHaveOwn ? babelsOf(run.use().package()) : []), ...ofPlugins];
}

/** An entry for Babel before 7.27, in the lock file of any manager. */
const OLD_IN_LOCK =
  /@babel\/(?:core|parser)(?:[@/]|": \{\s+"version": "|@.{1,999}:\r?\n +version:? "?)7\.(?:1?\d|2[0-6])\./;

/** One search of the lock file spares most projects the walks through their dependencies' trees. */
export function mayHaveOldBabel(project: Project, manifest: Manifest): boolean {
  const locked = lockedBabelIn(project, project.packages.managerOf(manifest).lockFile);
  return locked === 'none' ? project.disk.moduleFolders(manifest.folder).length > 0 : locked === 'old';
}

const lockedBabelIn = pairMemo(({ disk }: Project, lockFile: string | undefined): 'old' | 'new' | 'none' => {
  const text = lockFile === undefined ? '' : (disk.textOf(lockFile) ?? '');
  return OLD_IN_LOCK.test(text) ? 'old' : text.includes('@babel/parser') ? 'new' : 'none';
});

function babelsOf(found: Package | undefined): Wrapped[] {
  const tool = found && babelBelow(found);
  return tool ? [{ tool, onlyTranspiles: true, ignoresConfig: true }] : [];
}

/** The dependencies that a run's flags or configs name, or that the modules of its config import. */
function pluginsOf({ project, manifest, tool, command, configPaths }: ToolRun): string[] {
  const { disk, graph } = project;
  const field = manifest.fields[tool.detect?.configKey ?? ''];
  const texts = [JSON.stringify(field), ...(command?.words.slice(1) ?? []), ...configPaths().map(disk.textOf)];
  const helpersOf = (path: string): string[] =>
    graph
      .moduleAt(path, 'bundler')
      .edges.flatMap((edge) => (SOURCE.test(relativePath(manifest.folder, edge.path)) ? [] : edge.path));
  const modules = [...closureOf(configPaths().filter(isModule), helpersOf)];
  const words = [
    ...(texts.join(' ').match(/[@\w][\w./@-]*/g) ?? []),
    ...modules.flatMap((path) => graph.packagesImportedBy(path)),
  ];
  const named = new Set(words.map(packageNameOf));
  // To ESLint, `react` stands for eslint-plugin-react.
  const shortNameOf = (name: string): string =>
    name.replace(`${tool.package}-`, '').replace(/^(?:plugin|config|preset)-/, '');
  return project.packages
    .namesDeclaredFor(manifest)
    .filter((name) => named.has(name) || named.has(shortNameOf(name)))
    .filter((name) => name !== tool.package && !toolOfPackage(name) && !OF_BABEL.test(name));
}
