import { basename, dirname, resolve } from 'node:path';
import { diagnose } from '../doctor';
import { readNamedPaths } from '../doctor/named-paths';
import type { Scope } from '../doctor/scope';
import type { FileReport } from '../engine/findings';
import { Configuration, NAME } from '../engine/settings';
import type { Transform } from '../engine/transform';
import { memo } from '../memo';
import { peekAt } from '../project/disk';
import { displayPath, isInstalled, toPosix } from '../project/paths';
import { Project } from '../project/project';
import { realPathOf } from '../project/real-path';
import { screenOf } from '../report/doctor';
import { asJson, planAsJson } from '../report/json';
import { Progress } from '../report/progress';
import { Report } from '../report/report';
import { print, STDOUT } from '../report/terminal';
import { UsageError } from '../usage-error';
import { listFiles } from './files/list';
import { outcomeIfLarge } from './large-files';
import { nextStepsFor } from './next-steps';
import type { Flags } from './options';
import { formatOfBytes, migrateBytes } from './outcome';
import { ownCommand } from './own-command';
import { handleAll, type Run } from './run';

/** Says why the project still fails, and gives the exit status. */
export function doctor(given: Flags, transforms: readonly Transform[]): number {
  const project = new Project();
  const { paths, ...installed } = readNamedPaths(project, given.paths);
  const flags = { ...given, paths, check: true };
  const isOnlyGlobal = installed.globalPackages.length > 0 && paths.length === 0;
  const run = isOnlyGlobal ? emptyRun(project, transforms, flags) : handleAll(flags, transforms, undefined, project);
  const { configuration, report, source } = run;
  const { reporter, gitignore = true } = configuration.preferencesIn(process.cwd());
  const filesIn = memo((folder: string) => new Set(listFiles(project.disk, folder, gitignore)));
  const named = (paths.length > 0 ? paths : ['.']).map((path) => realPathOf(resolve(path))).filter(project.disk.kindOf);

  const ownScript = toPosix(realPathOf(process.argv[1] ?? NAME));
  const progress = new Progress();
  const scope: Scope = {
    project,
    ...installed,
    ...(isOnlyGlobal ? { files: [], packages: [] } : filesAndPackagesOf(named, run, filesIn)),
    scripts: source.files,
    reports: report.files(),
    isSkipped: skippedTest(named, run, filesIn),
    check: (others, isOutput) => checkOthers(others, run, isOutput),
    ownCommandIn: (folder) => (isLentToYarn(project, folder) ? ['node', ownScript] : ownCommand(project, folder)),
    ownScript,
    onProgress: (done, total) => progress.update(done, total),
  };
  const diagnosis = diagnose(scope, report.checked);
  progress.clear();
  print(
    STDOUT,
    reporter === 'json'
      ? asJson({ version: 1, ...diagnosis, plan: planAsJson(report) })
      : screenOf(diagnosis, { project, report, isOnlyGlobal, next: nextStepsFor(project, flags, report, source) }),
  );
  return diagnosis.verdict === 'fails' ? 1 : 0;
}

function emptyRun(project: Project, transforms: readonly Transform[], flags: Flags): Run {
  const source = { files: [], unreadable: [], empty: [], read: () => undefined };
  return {
    project,
    configuration: new Configuration(project, transforms, flags),
    source,
    report: new Report(project, transforms, 'check', flags.verbose ?? false),
  };
}

/** `yarn node` can start a copy that the project does not have, and that Yarn would not find by its name. */
function isLentToYarn({ manifestsAbove, packages }: Project, folder: string): boolean {
  const [manifest] = manifestsAbove(folder);
  return process.versions.pnp !== undefined && manifest !== undefined && !packages.declarerOf(manifest, NAME);
}

type FilesIn = (folder: string) => ReadonlySet<string>;

/** Not a file that merely lies outside the named paths, nor one that a setting ignores on purpose. */
function skippedTest(named: string[], { project, configuration, source }: Run, filesIn: FilesIn): Scope['isSkipped'] {
  const checked = new Set(source.files);
  const topOf = (folder: string): string =>
    project.disk.repositoryRootOf(folder) ?? project.manifestsAbove(folder).at(-1)?.folder ?? folder;
  const tops = [...new Set(foldersOf(named, project).map(topOf))];
  return memo(
    (path: string) => !checked.has(path) && !configuration.ignores(path) && !tops.some((top) => filesIn(top).has(path)),
  );
}

/** A glob names no path, and starts from the working folder. */
const foldersOf = (named: string[], { disk }: Project): string[] =>
  named.length > 0 ? named.map((path) => (disk.isFile(path) ? dirname(path) : path)) : [process.cwd()];

/** With every transform, and wherever the files lie: a run does not read the archives that Yarn keeps in `.yarn`. */
function checkOthers(paths: string[], { project, configuration }: Run, isOutput = false): FileReport[] {
  const { transforms } = configuration;
  const report = new Report(project, transforms, 'check', false);
  const settings = { transforms, isOutput };
  for (const path of new Set(paths)) {
    const borrowed = configuration.ignores(path) ? undefined : peekAt(path);
    const format = borrowed && formatOfBytes(path, borrowed);
    if (!borrowed || !format) continue;
    const bytes = Buffer.from(borrowed);
    report.add(
      path,
      outcomeIfLarge({ path, bytes, settings }) ?? migrateBytes(bytes, format, project.file(path), settings),
    );
  }
  return report.files();
}

function filesAndPackagesOf(
  named: string[],
  { project, configuration, source }: Run,
  filesIn: FilesIn,
): Pick<Scope, 'files' | 'packages'> {
  const { disk, manifestsAbove } = project;
  const listed = named.flatMap((path) => (disk.isFile(path) ? path : [...filesIn(path)]));
  const files = [...new Set([...listed, ...source.files])].filter((path) => !configuration.ignores(path));

  const within = files.filter((path) => basename(path) === 'package.json' && !isInstalled(path)).map(dirname);
  const nearest = foldersOf(named, project).flatMap((folder) => manifestsAbove(folder)[0] ?? []);
  const malformed = nearest.find(({ problem }) => problem)?.problem;
  if (malformed) throw new UsageError(`${displayPath(malformed.path)} ${malformed.cause}.`);
  const manifests = new Set([...nearest, ...within.flatMap((folder) => manifestsAbove(folder)[0] ?? [])]);
  return { files, packages: [...manifests].sort((a, b) => a.folder.length - b.folder.length) };
}
