// The runs that one command makes.
import { toolOfPackage, toolOfProgram } from '..';
import { memo, once } from '../../memo';
import { declaredNames, fieldDeclaring, type Manifest } from '../../project/manifest';
import { isInstalled, isRelative, packageNameOf } from '../../project/paths';
import type { Project } from '../../project/project';
import { isManagerCommand, type Purpose } from '../../project/scripts';
import type { Command } from '../../project/shell';
import type { Entries } from '../core/entries';
import { AS_WRAPPED } from '../core/supports';
import type { Tool, ToolRun } from '../core/tool';
import { preloadsIn, scriptOf } from '../node';
import { unknownLoader, unknownProgram } from '../unknown';
import { toolsBelow } from './dependency-tree';
import { mayHaveOldBabel } from './hidden-babel';
import { makeRun, makeRuns } from './make-run';
import { PLAIN_PROGRAM, withStartedCommands } from './started-commands';

/**
 * What builds and tests often run, and that leaves every import as it is: file servers, copiers, checkers, and runners
 * on plain Node.
 */
const LOADS_NOTHING =
  /^(?:serve|.*-server|browser-sync|sirv-cli|cp[xy].*|copyfiles|ncp|mkdirp|del-cli|sass|less|postcss-cli|@?tailwindcss.*|xo|tsd|c8|typedoc|publint|wait-on|husky|pm2|forever|tap|tape|uvu|borp|jasmine|qunit)$/;

/** `purpose` is that of the main script that runs the command, if one does. */
export function runsOfCommand(project: Project, written: Command, source: string, purpose?: Purpose): ToolRun[] {
  return withStartedCommands(project, written).flatMap((command) => {
    const call = { manifest: project.manifestOf(command.cwd), source, command, words: command.words.slice(1) };
    const tool = toolOfProgram(command.program);
    if (!tool) {
      const hooks = hooksAmong(preloadsIn(command)).map((hook) =>
        makeRun(project, { ...call, tool: hook, entries: () => undefined }),
      );
      return [...hooks, ...runsOfUnknownProgram(project, call, purpose)];
    }
    if (tool.kind === 'runtime' && withStartedCommands(project, command).length > 1) return [];
    const runs = makeRuns(project, { ...call, tool }).flatMap((run) => underHooks(run, call.words));
    return [...runs, ...runs.filter(runsScript).flatMap((run) => runsOfBuildScript(run, run.entries(), purpose))];
  });
}

/** The tools among the modules that a run loads first. */
function hooksAmong(specifiers: string[]): Tool[] {
  return specifiers.flatMap((specifier) => {
    const tool = toolOfPackage(packageNameOf(specifier.replace(/^(?:\.\/)?node_modules\//, '')));
    const mayHook = /register|loader|hook/.test(specifier) && !/source-map|dotenv|tsconfig-paths/.test(specifier);
    return tool ?? (mayHook ? unknownLoader : []);
  });
}

/** A hook reads the files in Node's stead, so the run is then that hook's. */
function underHooks(plain: ToolRun, words?: string[]): ToolRun[] {
  const { project, manifest, source, command, stage, entries, isGuess } = plain;
  const hooks = [...new Set(hooksAmong(plain.tool.detect?.preloads?.(plain) ?? []))];
  if (hooks.length === 0) return [plain];
  return hooks.map((tool) =>
    makeRun(project, { manifest, tool, source, command, words, stage, entries, isGuess, kind: 'runner' }),
  );
}

const runsScript = ({ stage, args }: ToolRun): boolean =>
  stage === 'run' && !args.has('test') && args.positionals[0] !== 'test';

/** A script that calls a bundler's API, itself or through a module that it imports. */
function runsOfBuildScript(runner: ToolRun, script: Entries | undefined, purpose?: Purpose): ToolRun[] {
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

interface Invocation {
  manifest: Manifest;
  command: Command;
  source: string;
}

/** The general rule, for a program that has no file here. */
function runsOfUnknownProgram(project: Project, call: Invocation, purpose?: Purpose): ToolRun[] {
  const { manifest, command } = call;
  if (PLAIN_PROGRAM.test(command.program) || isManagerCommand(command)) return [];
  // In a script that neither builds nor checks, only its Babel could matter.
  const name =
    purpose || mayHaveOldBabel(project, manifest) ? packageOfProgram(project, manifest, command.program) : undefined;
  if (name === undefined) return [];
  const below = purpose ? runsBelowWrapper(project, call, name, purpose) : [];
  const isLauncher = withStartedCommands(project, command).length > 1;
  const mayLoad =
    purpose !== undefined && purpose !== 'check' && !isLauncher && below.length === 0 && !LOADS_NOTHING.test(name);
  const tool = unknownProgram(name, command.program, mayLoad);
  const kind = purpose === 'check' ? 'checker' : 'runner';
  const run = makeRun(project, { ...call, tool, kind, isGuess: true });
  return [run, ...below, ...(purpose === 'build' ? runsOfBuildScript(run, scriptOf(run), purpose) : [])];
}

/** The known tools in the tree of a package that a main script runs. */
function runsBelowWrapper(
  project: Project,
  { manifest, source }: Invocation,
  name: string,
  purpose: Purpose,
): ToolRun[] {
  const found = project.packages.find(manifest, name);
  if (!found) return [];
  return toolsBelow(found, purpose).flatMap(({ tool, copy }) => {
    const wrapper = {
      tool: { package: name, kind: tool.kind, supports: AS_WRAPPED },
      package: () => found,
      bundles: tool.kind === 'bundler',
    };
    // Wrappers of checkers and compilers take the project's own copy, where it has one.
    const takesOwn =
      (tool.kind === 'checker' || tool.kind === 'compiler') && project.packages.declarerOf(manifest, tool.package);
    if (takesOwn && tool.kind === 'compiler') return [];
    return makeRuns(project, {
      manifest,
      tool,
      source,
      isGuess: true,
      below: takesOwn ? undefined : { wrapper, copy },
    });
  });
}

/** By its name, as `acme` is for @acme/cli, or else by the `bin` field that the install or the lock file has. */
function packageOfProgram(project: Project, manifest: Manifest, program: string): string | undefined {
  const names = project.manifestsAbove(manifest.folder).flatMap((each) => [...declaredNames(each)]);
  const candidates = names.filter((name) => !name.startsWith('@types/') && !toolOfPackage(name));
  const hasCommand = (name: string): unknown => project.packages.find(manifest, name)?.commands?.includes(program);
  const isSystem = /^(?:npx|bunx|sh|bash|make)$/.test(program) || program.includes('.');
  return (
    candidates.find((name) => programsOf(name).includes(program)) ??
    (isSystem ? undefined : candidates.find(hasCommand))
  );
}

const programsOf = memo((name: string): string[] => {
  const [, scope, base = name] = /^@([^/]+)\/(.*)/.exec(name) ?? [];
  const isNamedForScope = scope !== undefined && /^(?:cli|core|dev|test|kit)$/.test(base);
  return [name, `${scope}-${base}`, isNamedForScope ? scope : base.replace(/-(?:cli|bin)$/, '')];
});
