// The general rule, for a program that is none of the known tools.
import { toolOfPackage } from '..';
import { memo } from '../../memo';
import type { Manifest } from '../../project/manifest';
import { isModule } from '../../project/paths';
import type { Project } from '../../project/project';
import { isManagerCommand, type Purpose } from '../../project/scripts';
import type { Command } from '../../project/shell';
import { AS_WRAPPED } from '../core/supports';
import type { ToolRun } from '../core/tool';
import { scriptOf } from '../node';
import { unknownProgram } from '../unknown';
import { toolsBelow } from './dependency-tree';
import { runsOfBuildScript } from './from-build-scripts';
import { hiddenBabelsOf, mayHaveOldBabel } from './hidden-babel';
import { makeRun, makeRuns } from './make-run';
import { PLAIN_PROGRAM, startsOthers } from './started-commands';

/**
 * What builds and tests often run, and that leaves every import as it is: file servers, copiers, checkers, and runners
 * on plain Node.
 */
const LEAVES_IMPORTS_ALONE =
  /^(?:serve|.*-server|browser-sync|sirv-cli|cp[xy].*|copyfiles|ncp|mkdirp|del-cli|sass|less|postcss-cli|@?tailwindcss.*|xo|tsd|c8|typedoc|publint|wait-on|husky|tap|borp)$/;

interface Invocation {
  manifest: Manifest;
  command: Command;
  source: string;
}

export function runsOfUnknownProgram(project: Project, call: Invocation, purpose?: Purpose): ToolRun[] {
  const { manifest, command } = call;
  if (PLAIN_PROGRAM.test(command.program) || isManagerCommand(command)) return [];
  const isGivenScript = command.words.slice(1).some(isModule);
  const mayReadSource = purpose !== undefined || isGivenScript || mayHaveOldBabel(project, manifest);
  const name = mayReadSource ? packageOfProgram(project, manifest, command.program) : undefined;
  if (name === undefined) return [];

  const kind = purpose === 'check' ? 'checker' : 'runner';
  const runThat = (mayLoad: boolean): ToolRun =>
    makeRun(project, { ...call, tool: unknownProgram(name, command.program, mayLoad), kind, isGuess: true });
  const below = purpose ? runsBelowWrapper(project, call, name, purpose) : [];
  // In a script that neither builds nor checks, it takes a script among its arguments, or a Babel, to load source.
  const isForLoading = purpose ? purpose !== 'check' : isGivenScript || hiddenBabelsOf(runThat(false)).length > 0;
  const isLauncher = startsOthers(project, command);
  const run = runThat(isForLoading && !isLauncher && below.length === 0 && !LEAVES_IMPORTS_ALONE.test(name));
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
  const names = project.packages.namesDeclaredFor(manifest);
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
