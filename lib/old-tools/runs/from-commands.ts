// The runs that one command makes.
import { toolOfPackage, toolOfProgram } from '..';
import { packageNameOf } from '../../project/paths';
import type { Project } from '../../project/project';
import type { Purpose } from '../../project/scripts';
import type { Command } from '../../project/shell';
import type { Tool, ToolRun } from '../core/tool';
import { preloadsIn } from '../node';
import { unknownLoader } from '../unknown';
import { runsOfBuildScript } from './from-build-scripts';
import { runsOfUnknownProgram } from './from-unknown-programs';
import { makeRun, makeRuns } from './make-run';
import { startsOthers, withStartedCommands } from './started-commands';

/** `purpose` is that of the main script that runs the command, if one does. */
export function runsOfCommand(project: Project, written: Command, source: string, purpose?: Purpose): ToolRun[] {
  return withStartedCommands(project, written).flatMap((command) => {
    const call = { manifest: project.manifestOf(command.cwd), source, command, words: command.words.slice(1) };
    const tool = toolOfProgram(command.program);
    if (!tool) {
      const loaders = loadersAmong(preloadsIn(command)).map((loader) =>
        makeRun(project, { ...call, tool: loader, entries: () => undefined }),
      );
      return [...loaders, ...runsOfUnknownProgram(project, call, purpose)];
    }
    if (tool.kind === 'runtime' && startsOthers(project, command)) return [];
    const runs = makeRuns(project, { ...call, tool }).flatMap((run) => underLoaders(run, call.words));
    return [...runs, ...runs.filter(runsScript).flatMap((run) => runsOfBuildScript(run, run.entries(), purpose))];
  });
}

/** The tools among the modules that a run loads first. */
function loadersAmong(specifiers: string[]): Tool[] {
  return specifiers.flatMap((specifier) => {
    const tool = toolOfPackage(packageNameOf(specifier.replace(/^(?:\.\/)?node_modules\//, '')));
    const mayBeLoader = /register|loader|hook/.test(specifier) && !/source-map|dotenv|tsconfig-paths/.test(specifier);
    return tool ?? (mayBeLoader ? unknownLoader : []);
  });
}

/** A loader reads the files in Node's stead, so the run is then that loader's. */
function underLoaders(plain: ToolRun, words?: string[]): ToolRun[] {
  const { project, manifest, source, command, stage, entries, isGuess } = plain;
  const loaders = [...new Set(loadersAmong(plain.tool.detect?.preloads?.(plain) ?? []))];
  if (loaders.length === 0) return [plain];
  return loaders.map((tool) =>
    makeRun(project, { manifest, tool, source, command, words, stage, entries, isGuess, kind: 'runner' }),
  );
}

const runsScript = ({ stage, args }: ToolRun): boolean =>
  stage === 'run' && !args.has('test') && args.positionals[0] !== 'test';
