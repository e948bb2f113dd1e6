// The doctor's questions to the table of tools.
import { isPublished } from '../old-tools/core/published';
import type { Fix } from '../old-tools/core/fix';
import { caseOf, effectOf } from '../old-tools/core/limit';
import { plainSourceFile, type SourceFile } from '../old-tools/core/source-file';
import type { Setup, ToolRun } from '../old-tools/core/tool';
import { packageRunsIn } from '../old-tools/runs/from-package';
import { usesFor } from '../old-tools/runs/tool-uses';
import { typescriptOf } from '../old-tools/typescript';
import type { Manifest } from '../project/manifest';
import type { Package } from '../project/package';
import { isBelow } from '../project/paths';
import type { Project } from '../project/project';
import type { Tsconfig } from '../project/tsconfig';
import { limitsHit, SetupLimits } from '../readers/limits';
import { isTestData } from '../readers/purpose';
import { Reader } from '../readers/readers';
import { reasonOf, toolVersionOf } from '../readers/reasons';
import type { Reason, ToolVersion } from '../reason';
import type { Stage } from './diagnosis';
import type { Attribute } from './loaded';
import type { Scope } from './scope';

interface FoundTool extends ToolVersion {
  package: Package;
  manifest: Manifest;
  setup: Setup;
}

const PLAIN_IMPORT: Fix = { form: 'static', from: 'default', type: 'json' };

export const sourceFileAt = (project: Project, path: string): SourceFile => plainSourceFile(project.file(path));

const runsIn = ({ project, packages }: Scope): ToolRun[] => packages.flatMap(packageRunsIn(project).of);

function toolsOfRun(run: ToolRun, { project, scripts }: Scope): FoundTool[] {
  const sample = scripts.find((path) => isBelow(run.manifest.folder, path));
  const uses = sample === undefined ? [] : usesFor(run, sourceFileAt(project, sample));
  return uses.map((use) => ({
    ...toolVersionOf(use),
    package: use.package(),
    manifest: run.manifest,
    setup: { run, use },
  }));
}

export const toolsIn = (scope: Scope): FoundTool[] => runsIn(scope).flatMap((run) => toolsOfRun(run, scope));

/** Why a tool's version is sure to reject `with` in any file. */
export const rejectsWith = ({ setup }: FoundTool): Reason[] =>
  SetupLimits.on(PLAIN_IMPORT)
    .of(setup)
    .filter(({ limit, isSuspected }) => !isSuspected && !limit.when && effectOf(limit, PLAIN_IMPORT) === 'hold')
    .map(({ limit }) => reasonOf(limit, true, setup));

/** The bundlers that take dependencies too, which a library's build leaves out. */
export function applicationBundlersIn(scope: Scope): { tool: FoundTool; sources: string[] }[] {
  const { project, scripts } = scope;
  return runsIn(scope)
    .filter((run) => run.command && run.bundles() && !isPublished(project, run.manifest))
    .flatMap((run) => {
      const sources = scripts.filter(
        (path) => isBelow(run.manifest.folder, path) && new Reader(run, sourceFileAt(project, path)).ships(),
      );
      return toolsOfRun(run, scope).map((tool) => ({ tool, sources }));
    });
}

export function typeChecksIn(
  scope: Scope,
): { tool: Pick<FoundTool, 'package' | 'manifest'>; tsconfig: Tsconfig; options: Record<string, unknown> }[] {
  return runsIn(scope).flatMap((run) => {
    if (!run.compiler || !run.command || !/\d/.test(typescriptOf(run).version)) return [];
    return { tool: { package: typescriptOf(run), manifest: run.manifest }, ...run.compiler };
  });
}

export const buildersOf = (project: Project, owner: Manifest): string[] =>
  packageRunsIn(project)
    .of(owner)
    .filter(({ command, compiler, stage }) => command && (compiler?.emits ?? stage === 'build'))
    .map((run) => run.tool.package);

export const startedByNode = (project: Project, owner: Manifest): string[] =>
  packageRunsIn(project)
    .of(owner)
    .flatMap((run) => (run.tool.imports?.resolvesAsNode && run.command && run.entries()?.files()) || []);

/** A reason, with the import that it rejects as it stands. With no import, it concerns a fix that is still to be made. */
export interface Obstacle {
  reason: Reason;
  attribute?: Attribute;
  /** Missing where no command shows that the tool reads the import. */
  fails?: Stage;
  isInPlan?: boolean;
}

const WAY_AROUND =
  'Where the attribute is there already, remove it, or read the JSON with `fs` if Node loads that file';

/** Asks about the fix that would have written an import as it stands. */
export function rejectionsOf(project: Project, attribute: Attribute): Obstacle[] {
  const { path, specifier, type, isGlob } = attribute;
  const source = sourceFileAt(project, path);
  const target =
    specifier === undefined ? undefined : (source.inProject.resolveJson(specifier, 'import') ?? { specifier });
  const form = attribute.form === 'static' ? 'static' : 'dynamic';
  const fix: Fix = { form, from: 'default', type, target, hasAttribute: true, isTemplate: isGlob };
  return (isTestData(source) ? [] : limitsHit(source, fix, true)).flatMap(
    ({ limit, detail, reason, use, reader }): Obstacle | [] => {
      if (reason.kind !== 'tool' || reader?.run.isGuess || !(limit.undoesAttribute ?? effectOf(limit, fix) === 'hold'))
        return [];
      const { stage, command } = reader?.run ?? {};
      const isShown =
        !reader ||
        (reader.evidence() === 'proven'
          ? Boolean(command) || stage !== 'build'
          : reader.evidence() === 'assumed' && Boolean(command));
      const isCertain = isShown && !caseOf(limit, detail).isUncertain && !use?.wrapped?.ignoresConfig;
      const fails = limit.undoesAttribute ? 'node' : stage === 'lint' || stage === 'test' ? stage : 'build';
      // The advice of a reason that nothing lifts is for an import that has no attribute yet.
      const advice =
        reason.remedy || fails === 'node' || type !== 'json' ? reason.advice : `${reason.advice}. ${WAY_AROUND}`;
      return { reason: { ...reason, advice }, attribute, fails: isCertain ? fails : undefined };
    },
  );
}
