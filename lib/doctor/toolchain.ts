// The doctor's questions to the table of tools.
import { join } from 'node:path';
import { isBelow } from '../project/paths';
import type { Project } from '../project/project';
import type { Reason } from '../reason';
import { type Objection, objectionsOf, objectionsTo } from '../tools/assess';
import { toolsOf } from '../tools/find';
import type { Fix } from '../tools/fix';
import { isPublished } from '../tools/published';
import { isTestData, scopeOf } from '../tools/scope';
import { plainSourceFile, type SourceFile } from '../tools/source-file';
import type { ToolUse } from '../tools/tool';
import { chainOf, withWrapped } from '../tools/use';
import type { Stage } from './diagnosis';
import type { Attribute } from './loaded';
import type { Scope } from './scope';

const PLAIN_IMPORT: Fix = { form: 'static', from: 'default', type: 'json' };

export const toolsIn = ({ project, packages }: Scope): ToolUse[] => packages.flatMap((each) => toolsOf(project, each));

/** Stands for any script that a tool is given. */
const anyScriptOf = ({ project, cwd }: ToolUse): SourceFile => plainSourceFile(project.file(join(cwd, 'a.js')));

export const withAllWrapped = (use: ToolUse): ToolUse[] => withWrapped(use, anyScriptOf(use));

/** Not a doubt, a warning or a change of behaviour. */
const isRefusal = ({ rule, reason, isSuspected }: Omit<Objection, 'holdsRepairs'>): boolean =>
  reason.kind === 'tool' && !reason.doubt && !isSuspected && (rule.undoesAttribute ?? rule.effect !== 'warn');

/** Why a tool, or one that it wraps, is too old for `with` in any file. */
export function reasonsTooOld(use: ToolUse): Reason[] {
  const refusals = objectionsOf(use, anyScriptOf(use), PLAIN_IMPORT).filter(isRefusal);
  return refusals.flatMap(({ rule, reason }) => (rule.versions && !rule.undoesAttribute ? reason : []));
}

/** Asks about the fix that would have written an import as it stands. */
export function refusalsOf(project: Project, attribute: Attribute): { reason: Reason; fails?: Stage }[] {
  const { path, specifier = '', type, isGlob } = attribute;
  const file = plainSourceFile(project.file(path));
  const target = specifier ? (file.inProject.resolveJson(specifier, 'import') ?? { specifier }) : undefined;
  const form = attribute.form === 'static' ? 'static' : 'dynamic';
  const fix: Fix = { form, from: 'default', type, target, hasAttribute: true, isTemplate: isGlob };
  const refusals = isTestData(file) ? [] : objectionsTo(file, fix).filter(isRefusal);
  return refusals.map((each) => ({ reason: each.reason, fails: stageOf(each, file) }));
}

/** Nothing unless the tool is sure to run, to read the file and to fail on it. */
function stageOf({ rule, use, holdsRepairs }: Objection, file: SourceFile): Stage | undefined {
  const [outer] = use ? chainOf(use) : [];
  if (!outer?.command || rule.isUncertain || use?.wrapped?.ignoresConfig) return undefined;
  if (outer.kind === 'checker') return isSureToCheck(outer, file) ? 'lint' : undefined;
  if (!holdsRepairs) return undefined;
  return rule.undoesAttribute ? 'node' : outer.kind === 'test-runner' ? 'test' : 'build';
}

/** Lists of ignored files are not read, and a linter that follows imports only may come to a file. */
function isSureToCheck(use: ToolUse, file: SourceFile): boolean {
  const { project, tool, args, cwd } = use;
  const mayIgnore =
    project.disk.has(cwd, `.${tool.package}ignore`) ||
    args.has('ignore', 'ignore-path', 'ignore-pattern') ||
    ['ignore', 'ignores', 'ignorePatterns'].some((key) => use.config().objectsWith(key).length > 0);
  return !mayIgnore && scopeOf({ ...use, tool: { ...tool, followsImports: undefined } }, file) !== undefined;
}

/** The bundlers that take dependencies too, which a library's build leaves out. */
export const applicationBundlersIn = (scope: Scope): ToolUse[] =>
  toolsIn(scope).filter((use) => use.kind === 'bundler' && use.command && !isPublished(use.project, use.manifest));

export const sourcesOf = (use: ToolUse, { project, scripts }: Scope): string[] =>
  scripts.filter((path) => isBelow(use.manifest.folder, path) && scopeOf(use, plainSourceFile(project.file(path))));
