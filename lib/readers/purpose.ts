// What a file is there for, as its name and its importers show.
import { closureOf } from '../collections';
import { weakMemo } from '../memo';
import { isInTestData, isTest } from '../project/conventions';
import { commandFilesOf, exportedFilesOf } from '../project/entry-points';
import { isInstalled } from '../project/paths';
import { isInSourceFolder, type SourceFile } from '../old-tools/core/source-file';
import type { Stage, ToolRun } from '../old-tools/core/tool';
import { reaches } from '../old-tools/core/tool-run';
import { neighbourhoodOf, runsNear } from './neighbourhood';

/** A file among a test's data that no code outside it loads, and that no script starts. */
export const isTestData = weakMemo((file: SourceFile): boolean => {
  const isData = (path: string): boolean => isInTestData(file.inProject.project, path);
  if (!isData(file.path) || isInstalled(file.path)) return false;
  const leading = leadingTo(file);
  const startsThere = (run: ToolRun): boolean =>
    run.command !== undefined &&
    !isData(run.manifest.path) &&
    (run.stage === 'run' || run.bundles()) &&
    !run.args.has('test') &&
    leading.some((path) => run.entries()?.includes(path));
  return leading.every(isData) && !runsNear(file).some(startsThere);
});

/** Whether all that leads to the file is a config or a script. */
export const isOnlyForScripts = weakMemo((file: SourceFile): boolean => isOnlyLoadedBy(file, ['run', 'config']));

/** Whether it is a test, or all that leads to it is a config, a script or a test, so that it is not shipped. */
export const isOnlyForDevelopment = weakMemo(
  (file: SourceFile): boolean =>
    isTest(file.inProject.project, file.path) || isOnlyLoadedBy(file, ['run', 'config', 'test']),
);

/** Whether it is a command of its package, which neither exports it nor imports it. */
export function isOnlyCommand(file: SourceFile): boolean {
  const { path, manifest, inProject } = file;
  return (
    commandFilesOf(manifest).includes(path) &&
    !exportedFilesOf(inProject.project.disk, manifest).includes(path) &&
    importersOf(file, path).length === 0
  );
}

/** A plugin can make routes of the files in these, though nothing but a test may import them. */
const ROUTES = /^(?:app|pages|routes|layouts)\//;

/** Whether its every importer, all the way up, is a test or the entry of such a run. */
function isOnlyLoadedBy(file: SourceFile, stages: Stage[]): boolean {
  // A script or a test may well import an entry of the build. A config does not.
  const wanted = stages.filter((stage) =>
    isInSourceFolder(file) ? stage === 'config' : stage !== 'test' || !ROUTES.test(file.relativePath),
  );
  const runs = runsNear(file).filter(
    (run) => wanted.includes(run.stage) && neighbourhoodOf(file).relationOf(run) !== 'dependent',
  );
  // A test runner's patterns can take in any source, so a test is known by its name.
  const isStart = (path: string): boolean =>
    runs.some((run) => run.stage !== 'test' && run.entries()?.includes(path)) ||
    (wanted.includes('test') && isTest(file.inProject.project, path));
  return (
    runs.some((run) => reaches(run, file.path)) &&
    leadingTo(file).every((path) => isStart(path) || importersOf(file, path).length > 0) &&
    !leadingTo(file).some((path) => file.inProject.project.graph.mayHaveAlias(path, file.manifest.folder))
  );
}

/** The file, and all that leads to it in its own package. */
const leadingTo = weakMemo((file: SourceFile) => [...closureOf([file.path], (path) => importersOf(file, path))]);

/** A fixture that is a package of its own can be imported by the package around it. */
function importersOf({ inProject, manifest }: SourceFile, path: string): string[] {
  const nearest = inProject.manifests().slice(0, isInTestData(inProject.project, manifest.path) ? 2 : 1);
  return inProject.project.graph.importersOf(path, new Set([manifest, ...nearest].map(({ folder }) => folder)));
}
