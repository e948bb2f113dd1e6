// What a build wrote shows a tool that drops or respells attributes, whether or not it is a known one.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { stringsIn } from '../../collections';
import { isTestOrTestData } from '../../project/conventions';
import { entryPointsOf, filesOfPackage } from '../../project/entry-points';
import { scriptCommand } from '../../project/manager-commands';
import { entryOf, type Manifest } from '../../project/manifest';
import { isWithin } from '../../project/package';
import { displayPath, isBelow, isInside, isJavaScript } from '../../project/paths';
import type { Project } from '../../project/project';
import { isReadBy } from '../../readers/readers';
import { reasonOf, toolVersionOf } from '../../readers/reasons';
import { commandLine } from '../../text/shell-words';
import { plainSourceFile } from '../../old-tools/core/source-file';
import type { ToolRun } from '../../old-tools/core/tool';
import { reaches, titleWithVersion } from '../../old-tools/core/tool-run';
import { packageRunsIn } from '../../old-tools/runs/from-package';
import { isCandidate, textWithAttribute } from '../candidates';
import { NodeReach, transformsFor } from '../node-reach';
import type { FileFaults, Scope } from '../scope';
import { lostOptionsIn } from './computed';
import type { Leftover } from './leftover';
import { scriptsAsJsonIn } from './scripts-as-json';

const USUAL_FOLDERS = ['dist', 'build', 'out', 'lib', '.output'];
const FOLDER_FLAGS = ['outdir', 'outDir', 'out-dir', 'dir', 'd'];
const FIX_THE_SOURCE = 'a build wrote that: fix the source or the dependency that it comes from, and build again';
const KEEP_THE_JSON =
  'the build turned the JSON into a script and kept the attribute: have it bundle the JSON, or copy that file as it is, then build again';

const builds = ({ command, compiler, stage }: ToolRun): boolean =>
  command !== undefined && (compiler?.emits ?? stage === 'build');

const timeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** What git ignores of a package: its folders for output, the scripts in them, and those that Node is started on. */
interface Output {
  folders: string[];
  written: string[];
  entries: string[];
}

export function leftoversInOutput(scope: Scope, owner: Manifest): Leftover[] {
  const { project, scripts } = scope;
  const runs = packageRunsIn(project).of(owner);
  const output = outputOf(scope, owner, runs);
  const files = [...new Set([...output.written, ...output.entries])];
  if (files.length === 0) return [];

  const migrated = scripts.filter((path) => isBelow(owner.folder, path) && textWithAttribute(path) !== undefined);
  const built = migrated.filter((path) => isBuilt(project, path));
  const lost = lostOptionsIn(project, built, files).map((file) => ({ ...file, needsRebuild: true }));
  const converted = files.map((path) => ({ ...scriptsAsJsonIn(project, path), needsRebuild: true, isConverted: true }));
  const failing = [...converted, ...failingIn(scope, owner, output), ...lost].filter(({ faults }) => faults.length > 0);
  if (failing.length === 0) return [];

  const lastMigrated = migrated.reduce((latest, path) => Math.max(latest, timeOf(path)), 0);
  const hasBuild = entryOf(owner, 'scripts', 'build') !== undefined;
  const stale = {
    fails: false,
    isStale: true,
    remedy: 'that output is older than its source, so build again',
    command: hasBuild ? commandLine(scriptCommand(project, owner, 'build')) : undefined,
  };
  const fresh = { fails: true, ...(migrated.length > 0 ? blameFor(runs.filter(builds)) : { remedy: FIX_THE_SOURCE }) };
  return failing.flatMap((file) => {
    const isStale = timeOf(file.path) < lastMigrated;
    const blame = 'isConverted' in file ? { ...fresh, remedy: KEEP_THE_JSON } : fresh;
    return file.faults.map((fault): Leftover => ({
      path: displayPath(file.path),
      ...fault,
      kind: 'build output',
      ...(isStale ? stale : blame),
      needsRebuild: 'needsRebuild' in file || undefined,
    }));
  });
}

/** A build whose entries are not all known is taken to read everything but the tests. */
function isBuilt(project: Project, path: string): boolean {
  const isSource = ({ entries }: ToolRun): boolean => !entries()?.isComplete && !isTestOrTestData(project, path);
  return isReadBy(plainSourceFile(project.file(path)), (run) => builds(run) && (reaches(run, path) || isSource(run)));
}

function blameFor(builders: ToolRun[]): Pick<Leftover, 'remedy' | 'builtBy'> {
  const names = [...new Set(builders.map((run) => titleWithVersion(run.use())))].join(' or ') || 'the build';
  const cures = [...new Set(builders.flatMap(knownCuresFor))].join(', and ') || 'try a newer version';
  return {
    remedy: `a build wrote that. If its source has \`with\`, then ${names} drops or respells it. Unless Tools says more, ${cures}, then build again`,
    builtBy: [...new Set(builders.map((run) => toolVersionOf(run.use()).name))],
  };
}

/** The output is proof, so if the tool's settings seem to meet none of its limits, all of them count. */
function knownCuresFor(run: ToolRun): string[] {
  const use = run.use();
  const known = (use.tool.limits ?? []).filter(
    ({ undoesAttribute, versions }) => undoesAttribute && isWithin(use.package(), versions ?? '*') === true,
  );
  const met = known.filter(({ inSetup }) => inSetup?.({ run, use }) ?? true);
  return (met.length > 0 ? met : known).map((limit) => reasonOf(limit, true, { run, use }).advice);
}

function outputOf({ project, isSkipped }: Scope, owner: Manifest, runs: ToolRun[]): Output {
  const stated = runs.flatMap((run) => {
    const names = run.compiler
      ? stringsIn(run.compiler.options.outDir)
      : builds(run)
        ? run.args.all(...FOLDER_FLAGS)
        : [];
    return names.map((name) => resolve(run.cwd, name));
  });
  const folders = [...new Set([...USUAL_FOLDERS.map((name) => resolve(owner.folder, name)), ...stated])].filter(
    (folder) => !isInside(folder, owner.folder),
  );
  const isOutput = (path: string): boolean => isJavaScript(path) && isSkipped(path);
  const written = folders.flatMap((folder) => filesOfPackage(project.disk, folder)).filter(isOutput);
  const runByNode = runs.flatMap(
    (run) => (run.tool.imports?.resolvesAsNode && run.command && run.entries()?.files()) || [],
  );
  return { folders, written, entries: [...entryPointsOf(project.disk, owner), ...runByNode].filter(isOutput) };
}

function failingIn(
  { project, isSkipped, check }: Scope,
  owner: Manifest,
  { folders, written, entries }: Output,
): FileFaults[] {
  const candidates = written.filter((path) => isCandidate(path));
  if (candidates.length === 0 && entries.every((entry) => written.includes(entry))) return [];

  // With no `type`, a file that nothing names may be a copy for bundlers.
  const modules = candidates.filter(
    (path) => path.endsWith('.mjs') || project.file(path).manifests()[0]?.fields.type === 'module',
  );
  // A workspace can gather its members' output in one folder.
  const loaded = [owner.folder, ...folders.filter((folder) => !isBelow(owner.folder, folder))]
    .flatMap((top) =>
      new NodeReach(project, top).loadedFrom([...entries, ...modules].filter((path) => isBelow(top, path))),
    )
    .filter(({ path }) => isSkipped(path) && isCandidate(path));
  return loaded.map((file) => {
    const findings = check([file.path], true)[0]?.findings ?? [];
    const errors = findings.filter(
      ({ severity, transform }) => severity === 'error' && transformsFor(file).includes(transform),
    );
    return { path: file.path, faults: errors.map(({ line, problem }) => ({ line, message: problem })) };
  });
}
