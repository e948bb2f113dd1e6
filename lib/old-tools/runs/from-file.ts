// The runs that a file shows by itself, though no command or dependency may name them.
import { toolOfProgram } from '..';
import { weakMemo } from '../../memo';
import type { Manifest } from '../../project/manifest';
import { commandOf } from '../../project/shell';
import type { Compiler } from '../core/compiler';
import { entriesOf } from '../core/entries';
import { isInSourceFolder, type SourceFile } from '../core/source-file';
import type { ToolRun } from '../core/tool';
import { hasKnownEntries } from '../core/tool-run';
import { node } from '../node';
import { unknownBundler } from '../unknown';
import { packageRunsIn } from './from-package';
import { makeRun } from './make-run';

const NEEDS_BUNDLER = /^\.(?:jsx|tsx|vue|svelte|astro)$/;

/** The plainest command that runs the file's own tsconfig, or else that tsconfig by itself. */
function tsconfigRunOf({ inProject }: SourceFile): ToolRun | undefined {
  const tsconfig = inProject.tsconfig();
  if (!tsconfig) return undefined;
  const runs = packageRunsIn(inProject.project);
  const named = inProject.manifests().flatMap((manifest) => runs.startedByTsconfig(manifest).get(tsconfig) ?? []);
  return named.find(({ compiler }) => compiler?.flags.module === undefined) ?? named[0] ?? runs.ofTsconfig(tsconfig);
}

/** The tsconfig whose output is what runs: the nearest that includes the file. */
export const emitterOf = weakMemo((file: SourceFile): Compiler | undefined => {
  const compiler = file.kind ? undefined : tsconfigRunOf(file)?.compiler;
  return compiler?.judges(file) && (file.isTypeScript || compiler.emits) ? compiler : undefined;
});

/** `others` are the runs around the file. */
export function runsImpliedBy(file: SourceFile, others: ToolRun[]): ToolRun[] {
  return [tsconfigRunOf(file), shebangRunOf(file, others), standInBundlerOf(file, others)].filter(
    (run) => run !== undefined,
  );
}

/** The shebang of a build's source is meant for the built file. */
function isBuilt(file: SourceFile, others: ToolRun[]): boolean {
  const builds = (run: ToolRun): boolean =>
    run.stage === 'build' &&
    run.putsToUse &&
    !run.compiler &&
    (run.entries()?.includes(file.path) || (!hasKnownEntries(run) && !file.isModuleToNode));
  return file.isTypeScript || isInSourceFolder(file) || others.some(builds);
}

function shebangRunOf(file: SourceFile, others: ToolRun[]): ToolRun | undefined {
  const { shebang, manifest, path } = file;
  const tool = shebang?.split(/[\s/]/).map(toolOfProgram).find(Boolean);
  const hasHook = /--(?:import|require|loader)|\s-r\b/.test(shebang ?? '');
  if (!tool || (tool === node && (hasHook || isBuilt(file, others)))) return undefined;
  const [command, entries] = [commandOf([tool.package, path], { cwd: manifest.folder, env: {} }), entriesOf([path])];
  return makeRun(file.inProject.project, { manifest, tool, source: 'its shebang', command, entries: () => entries });
}

/** A script that Node cannot load, in a package that builds, passes through a bundler, even if none is known. */
function standInBundlerOf(file: SourceFile, others: ToolRun[]): ToolRun | undefined {
  const { extension, manifest, inProject } = file;
  const { project } = inProject;
  const emitter = emitterOf(file);
  const needsOne = !emitter?.emits && (NEEDS_BUNDLER.test(extension) || emitter?.resolvesAsBundler());
  const builds = (each: Manifest): boolean => [...project.scripts.purposesIn(each).values()].includes('build');
  const isOne = ({ tool: { kind }, stage, isGuess, command }: ToolRun): boolean =>
    (kind === 'bundler' || (kind === 'runner' && !(isGuess && command))) && stage !== 'config';
  if (!needsOne || !inProject.manifests().some(builds) || others.some(isOne)) return undefined;
  return makeRun(project, { manifest, tool: unknownBundler, source: 'a build script', isGuess: true });
}
