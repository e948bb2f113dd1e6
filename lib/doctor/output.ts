// Build output shows a tool that drops an attribute or prints `assert`, whether or not it is a known one.
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isRecord, stringsIn } from '../collections';
import { entryPointsOf, filesOfPackage } from '../project/entry-points';
import { scriptCommand } from '../project/manager-commands';
import { entryOf, type Manifest } from '../project/manifest';
import { displayPath, isBelow, isInside, isJavaScript, isRelative } from '../project/paths';
import type { Project } from '../project/project';
import { isSound } from '../project/tsconfigs';
import { commandLine } from '../text/shell-words';
import type { Leftover } from './diagnosis';
import { attributesIn, errorsIn, loadedByNode, mayFail, mayHaveAttribute } from './loaded';
import type { Scope } from './scope';
import { buildersOf, startedByNode } from './toolchain';

const USUAL_FOLDERS = ['dist', 'build', 'out', 'lib', '.output'];
const FOLDER_FLAG = /--out-?dir[= ]['"]?([^\s'"]+)/gi;

const SCRIPT_AS_JSON = {
  message: "This imports a script with `type: 'json'`",
  remedy:
    'the build turned the JSON into a script and kept the attribute. Have it bundle the JSON, or copy the file as it is',
  needsRebuild: true,
};

const timeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

export function leftoversInOutput(scope: Scope, owner: Manifest): Leftover[] {
  const { project, scripts, isSkipped } = scope;
  const isOutput = (path: string): boolean => isJavaScript(path) && isSkipped(path);
  const written = outputFoldersOf(project, owner)
    .flatMap((folder) => filesOfPackage(project.disk, folder))
    .filter(isOutput);
  const started = [...entryPointsOf(project.disk, owner), ...startedByNode(project, owner)].filter(isOutput);
  // With no `type`, a file that nothing names may be a copy for bundlers.
  const modules = written.filter(
    (path) => path.endsWith('.mjs') || project.manifestOf(dirname(path)).fields.type === 'module',
  );
  const candidates = [...written, ...project.graph.reachOf(started, 'node').files().filter(isOutput)].filter((path) =>
    mayFail(path),
  );
  const loaded = loadedByNode(
    project,
    candidates,
    [...started, ...modules.filter((path) => candidates.includes(path))],
    isSkipped,
  );
  const faults = [
    ...written.flatMap((path) =>
      linesImportingScriptAsJson(project, path).map((line) => ({ path, line, ...SCRIPT_AS_JSON })),
    ),
    ...loaded.flatMap((file) =>
      errorsIn(scope, file, true).map(({ line, problem }) => ({ path: file.path, line, message: problem })),
    ),
  ];
  if (faults.length === 0) return [];

  const migrated = scripts.filter((path) => isBelow(owner.folder, path) && mayHaveAttribute(path));
  const lastMigrated = migrated.reduce((latest, path) => Math.max(latest, timeOf(path)), 0);
  const command = entryOf(owner, 'scripts', 'build') && commandLine(scriptCommand(project, owner, 'build'));
  const stale = {
    fails: false,
    isStale: true,
    remedy: 'that output is older than its source, so build again',
    command,
  };
  const builders = migrated.length > 0 ? buildersOf(project, owner) : [];
  const names = builders.map(({ name, version }) => `${name} ${version}`).join(' or ') || 'the build';
  const remedy =
    migrated.length > 0
      ? `a build wrote that. If its source has \`with\`, then ${names} changed it: see Tools, or try a newer version or target`
      : 'a build wrote that: fix the source or the dependency that it comes from, and build again';
  const fresh = { kind: 'build output', fails: true, remedy } as const;
  return faults.map((fault) => ({
    ...fresh,
    ...fault,
    ...(timeOf(fault.path) < lastMigrated ? stale : { builtBy: builders.map(({ name }) => name) }),
    path: displayPath(fault.path),
  }));
}

function outputFoldersOf({ disk, tsconfigs }: Project, { folder, fields: { scripts } }: Manifest): string[] {
  const configs = disk.filesNamed(folder, /^tsconfig.*\.json$/).flatMap((path) => tsconfigs.named(path) ?? []);
  const ofTsconfigs = configs.filter(isSound).flatMap(({ fields }) => stringsIn(fields.compilerOptions.outDir));
  const commands = Object.values(isRecord(scripts) ? scripts : {}).join('\n');
  const ofFlags = [...commands.matchAll(FOLDER_FLAG)].flatMap(([, name]) => name ?? []);
  const folders = new Set([...USUAL_FOLDERS, ...ofTsconfigs, ...ofFlags].map((name) => resolve(folder, name)));
  return [...folders].filter((each) => !isInside(each, folder));
}

/** A build that keeps one file for each module can turn JSON into a script, and leave the attribute on its import. */
function linesImportingScriptAsJson(project: Project, path: string): number[] {
  return attributesIn(project, path)
    .filter(({ type, specifier = '' }) => type === 'json' && isRelative(specifier) && isJavaScript(specifier))
    .map(({ line }) => line);
}
