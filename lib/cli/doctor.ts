import { diagnose } from '../doctor';
import { readNamedPaths } from '../doctor/named-paths';
import type { Request } from '../doctor/scope';
import type { DetailedFinding } from '../engine/findings';
import { Configuration, NAME } from '../engine/settings';
import type { Transform } from '../engine/transform';
import { readBytes } from '../project/read';
import { toPosix } from '../project/paths';
import { Project } from '../project/project';
import { realPathOf } from '../project/real-path';
import { screenOf } from '../report/doctor';
import { asJson, planAsJson } from '../report/json';
import { Progress } from '../report/progress';
import { Report } from '../report/report';
import { print, STDOUT } from '../report/terminal';
import { listFiles } from './files/list';
import { migrateWithinMemory } from './large-files';
import { nextStepsFor } from './next-steps';
import type { Flags } from './options';
import { ownCommand } from './own-command';
import { handleAll, type Run } from './run';

/** Says why the project still fails, and gives the exit status. */
export function doctor(given: Flags, transforms: readonly Transform[]): number {
  const project = new Project();
  const named = readNamedPaths(project, given.paths);
  const flags = { ...given, paths: named.paths, check: true };
  const run = named.isOnlyGlobal
    ? emptyRun(project, transforms, flags)
    : handleAll(flags, transforms, undefined, project);
  const { configuration, report, source } = run;
  const { reporter, gitignore = true } = configuration.preferencesIn(process.cwd());
  const progress = new Progress();
  const request: Request = {
    ...named,
    project,
    scripts: source.files,
    reports: report.files(),
    listFiles: (folder) => listFiles(project.disk, folder, gitignore),
    ignores: (path) => configuration.ignores(path),
    check: (path, isOutput) => checkFile(run, path, isOutput),
    ownCommandIn: (folder) => ownCommand(project, folder),
    ownScript: toPosix(realPathOf(process.argv[1] ?? NAME)),
    onProgress: (done, total) => progress.update(done, total),
  };
  const diagnosis = diagnose(request, report.checked);
  progress.clear();
  if (reporter === 'json') print(STDOUT, asJson({ version: 1, ...diagnosis, plan: planAsJson(report) }));
  else print(STDOUT, screenOf(diagnosis, request, report, nextStepsFor(project, flags, report, source)));
  return diagnosis.verdict === 'fails' ? 1 : 0;
}

function emptyRun(project: Project, transforms: readonly Transform[], flags: Flags): Run {
  const source = { files: [], unreadable: [], empty: [], read: () => undefined };
  const configuration = new Configuration(project, transforms, flags);
  return { project, configuration, source, report: new Report(project, configuration, 'check') };
}

/** With every transform, and wherever the file lies: a run does not read the archives that Yarn keeps in `.yarn`. */
function checkFile({ project, configuration }: Run, path: string, isOutput = false): DetailedFinding[] {
  const bytes = !configuration.ignores(path) && readBytes(path);
  const settings = { transforms: configuration.transforms, isOutput };
  return bytes ? migrateWithinMemory(project.file(path), bytes, settings).findings : [];
}
