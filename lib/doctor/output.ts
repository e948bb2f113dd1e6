// Build output shows a tool that drops an attribute or prints `assert`, whether or not it is a known one.
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { stringsIn } from '../collections';
import { entryPointsOf, filesOfPackage } from '../project/entry-points';
import { scriptCommand } from '../project/manager-commands';
import { entryOf, type Manifest } from '../project/manifest';
import { displayPath, isBelow, isInside, isJavaScript, isRelative } from '../project/paths';
import type { Project } from '../project/project';
import { commandLine } from '../text/shell-words';
import { toolsOf } from '../tools/find';
import type { ToolUse } from '../tools/tool';
import type { Leftover, Place } from './diagnosis';
import { attributesIn, errorsIn, loadedByNode, mayFail, mayHaveAttribute } from './loaded';
import type { Scope } from './scope';

const USUAL_FOLDERS = ['dist', 'build', 'out', 'lib', '.output'];

const STALE = { fails: false, isStale: true, remedy: 'that output is older than its source, so build again' };
const SCRIPT_AS_JSON = {
  message: "This imports a script with `type: 'json'`",
  remedy: 'the build turned the JSON into a script. Have it bundle the JSON, or copy the file as it is',
  needsRebuild: true,
};

const builds = ({ command, compiler, kind }: ToolUse): unknown =>
  command && (compiler?.emits ?? (kind === 'bundler' || kind === 'transpiler'));

const timeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

export function leftoversInOutput(scope: Scope, owner: Manifest): Leftover[] {
  const { project, scripts } = scope;
  const faults = faultsInOutput(scope, owner);
  if (faults.length === 0) return [];
  const migrated = scripts.filter((path) => isBelow(owner.folder, path) && mayHaveAttribute(path));
  const lastMigrated = migrated.reduce((latest, path) => Math.max(latest, timeOf(path)), 0);
  const command = entryOf(owner, 'scripts', 'build') && commandLine(scriptCommand(project, owner, 'build'));
  const builders = migrated.length > 0 ? toolsOf(project, owner).filter(builds) : [];
  const builtBy = [...new Set(builders.map(({ tool }) => tool.package))];
  const blame =
    builtBy.length > 0 ? `. If the source has \`with\`, try a newer version or target of ${builtBy.join(' or ')}` : '';
  const remedy = `a build wrote that: fix the source or the dependency that it comes from, and build again${blame}`;
  return faults.map((fault) => {
    const age = timeOf(fault.path) < lastMigrated ? { ...STALE, command } : { builtBy };
    return { kind: 'build output', fails: true, remedy, ...fault, ...age, path: displayPath(fault.path) };
  });
}

/** Their paths are absolute. */
function faultsInOutput(scope: Scope, owner: Manifest): Place[] {
  const { project, isSkipped } = scope;
  const { disk, graph, manifestOf } = project;
  const isOutput = (path: string): boolean => isJavaScript(path) && isSkipped(path);
  const runtimes = toolsOf(project, owner).filter(({ kind }) => kind === 'runtime');
  const started = [...entryPointsOf(disk, owner), ...runtimes.flatMap((use) => use.entries())].filter(isOutput);
  const inFolders = outputFoldersOf(project, owner).flatMap((folder) => filesOfPackage(disk, folder));
  const written = [...new Set([...inFolders, ...graph.reachOf(started, 'node').files()])].filter(isOutput);
  const candidates = written.filter((path) => mayFail(project, path));
  // With no `type`, a file that nothing names may be a copy for bundlers.
  const isModule = (path: string): boolean =>
    path.endsWith('.mjs') || manifestOf(dirname(path)).fields.type === 'module';
  const loaded = loadedByNode(project, candidates, [...started, ...candidates.filter(isModule)], isSkipped);
  const errors = loaded.flatMap((file) => errorsIn(scope, file, true));
  // A build that keeps one file for each module can turn JSON into a script, and leave the attribute on its import.
  const converted = written
    .flatMap((path) => attributesIn(project, path))
    .filter(({ type, specifier = '' }) => type === 'json' && isRelative(specifier) && isJavaScript(specifier));
  return [
    ...converted.map(({ path, line }) => ({ path, line, ...SCRIPT_AS_JSON })),
    ...errors.map(({ path, line, problem }) => ({ path, line, message: problem })),
  ];
}

function outputFoldersOf(project: Project, owner: Manifest): string[] {
  const outDirs = toolsOf(project, owner).flatMap(({ compiler, cwd }) =>
    stringsIn(compiler?.options.outDir).map((name) => resolve(cwd, name)),
  );
  const folders = new Set([...USUAL_FOLDERS.map((name) => resolve(owner.folder, name)), ...outDirs]);
  return [...folders].filter((each) => !isInside(each, owner.folder));
}
