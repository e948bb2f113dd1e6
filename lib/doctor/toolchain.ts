// The doctor's questions to the table of tools.
import type { Manifest } from '../project/manifest';
import { isBelow } from '../project/paths';
import type { Project } from '../project/project';
import type { Tsconfig } from '../project/tsconfig';
import type { Reason, ToolVersion } from '../reason';
import { objectionsOf, objectionsTo, type Objection } from '../tools/assess';
import { toolsOf } from '../tools/find';
import type { Fix } from '../tools/fix';
import { isPublished } from '../tools/published';
import { toolVersionOf } from '../tools/reasons';
import { isTestData, scopeOf } from '../tools/scope';
import { plainSourceFile, type SourceFile } from '../tools/source-file';
import type { ToolUse } from '../tools/tool';
import { chainOf, withWrapped } from '../tools/use';
import type { Stage } from './diagnosis';
import type { Attribute } from './loaded';
import type { Scope } from './scope';

interface FoundTool extends ToolVersion, Pick<ToolUse, 'package' | 'manifest'> {
  use: ToolUse;
  /** A script of its package. */
  sample: SourceFile;
}

const PLAIN_IMPORT: Fix = { form: 'static', from: 'default', type: 'json' };

export const sourceFileAt = (project: Project, path: string): SourceFile => plainSourceFile(project.file(path));

const usesIn = ({ project, packages }: Scope): ToolUse[] => packages.flatMap((each) => toolsOf(project, each));

function toolsOfUse(outer: ToolUse, { project, scripts }: Scope): FoundTool[] {
  const path = scripts.find((each) => isBelow(outer.manifest.folder, each));
  if (path === undefined) return [];
  const sample = sourceFileAt(project, path);
  return withWrapped(outer, sample).map((use) => ({
    ...toolVersionOf(use),
    package: use.package,
    manifest: use.manifest,
    use,
    sample,
  }));
}

export const toolsIn = (scope: Scope): FoundTool[] => usesIn(scope).flatMap((use) => toolsOfUse(use, scope));

/** Why a tool's version is sure to reject `with`. */
export const rejectsWith = ({ use, sample }: FoundTool): Reason[] =>
  objectionsOf(use, sample, PLAIN_IMPORT)
    .filter((each) => each.use === use && !each.isSuspected && /-(?:version|with|plugin)$/.test(each.rule.code))
    .flatMap(({ reason }) => (reason.kind === 'tool' ? reason : []));

/** The bundlers that take dependencies too, which a library's build leaves out. */
export function applicationBundlersIn(scope: Scope): { tool: FoundTool; sources: string[] }[] {
  const { project, scripts } = scope;
  return usesIn(scope)
    .filter((use) => use.command && use.kind === 'bundler' && !isPublished(project, use.manifest))
    .flatMap((use) => {
      const sources = scripts.filter(
        (path) => isBelow(use.manifest.folder, path) && scopeOf(use, sourceFileAt(project, path))?.holdsRepairs,
      );
      return toolsOfUse(use, scope).map((tool) => ({ tool, sources }));
    });
}

export function typeChecksIn(
  scope: Scope,
): { tool: Pick<FoundTool, 'package' | 'manifest'>; tsconfig: Tsconfig; options: Record<string, unknown> }[] {
  return usesIn(scope).flatMap((use) =>
    use.compiler && use.command && /\d/.test(use.package.version) ? { tool: use, ...use.compiler } : [],
  );
}

export const buildersOf = (project: Project, owner: Manifest): string[] =>
  toolsOf(project, owner)
    .filter(
      ({ command, compiler, kind }) => command && (compiler?.emits ?? (kind === 'bundler' || kind === 'transpiler')),
    )
    .map(({ tool }) => tool.package);

export const startedByNode = (project: Project, owner: Manifest): string[] =>
  toolsOf(project, owner).flatMap((use) => (use.kind === 'runtime' && use.command && !use.role ? use.entries() : []));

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
  return (isTestData(source) ? [] : objectionsTo(source, fix)).flatMap((objection): Obstacle | [] => {
    const { rule, reason } = objection;
    if (reason.kind !== 'tool' || reason.doubt || rule.effect) return [];
    // The advice of a reason that nothing lifts is for an import that has no attribute yet.
    const needsWayAround = !reason.remedy && !rule.undoesAttribute && type === 'json';
    const advice = needsWayAround ? `${reason.advice}. ${WAY_AROUND}` : reason.advice;
    return { reason: { ...reason, advice }, attribute, fails: stageOf(objection) };
  });
}

/** Nothing unless a command runs the tool, and the tool is sure to read the file and to fail on it. */
function stageOf({ rule, use, holdsRepairs }: Objection): Stage | undefined {
  const { kind, command } = (use && chainOf(use)[0]) ?? {};
  if (!command || rule.isUncertain || use?.wrapped?.ignoresConfig) return undefined;
  if (kind === 'checker') return 'lint';
  if (!holdsRepairs) return undefined;
  return rule.undoesAttribute ? 'node' : kind === 'test-runner' ? 'test' : 'build';
}
