// The tools that reject or drop an attribute which the source has, or that hold back a fix.
import { join } from 'node:path';
import { groupBy, uniqueBy } from '../collections';
import { isFreedByPlan, planFor, upgradesCalledFor } from '../engine/plan';
import { displayPath } from '../project/paths';
import type { Project } from '../project/project';
import type { Reason, ToolVersion } from '../reason';
import { commandLine } from '../text/shell-words';
import { type Objection, objectionsOf, objectionsTo } from '../tools/assess';
import type { Fix } from '../tools/fix';
import { toolVersionOf } from '../tools/reasons';
import { isTestData, scopeOf } from '../tools/scope';
import { plainSourceFile, type SourceFile } from '../tools/source-file';
import type { ToolUse } from '../tools/tool';
import { chainOf, withWrapped } from '../tools/use';
import type { Stage, ToolProblem, ToolState } from './diagnosis';
import { type Attribute, attributesIn } from './loaded';
import type { Scope } from './scope';

/** A reason, with the import that it rejects as it stands. With no import, it concerns a fix that is still to be made. */
interface Obstacle {
  reason: Reason;
  attribute?: Attribute;
  /** Missing where the tool may not read the import. */
  fails?: Stage;
  isInPlan?: boolean;
}

const PLAIN_IMPORT: Fix = { form: 'static', from: 'default', type: 'json' };
const WORKAROUND =
  'Where the attribute is there already, remove it, or read the JSON with `fs` if Node loads that file';

/** Where a reason comes from if no tool has it. */
const THE_PACKAGE: ToolVersion = { name: 'package.json', version: '', origin: 'declared', route: 'package.json' };

const toolOf = ({ reason }: Obstacle): ToolVersion => reason.tool ?? THE_PACKAGE;
const keyOf = ({ name, version }: ToolVersion): string => `${name} ${version}`;

export function examineTools(scope: Scope, files: string[]): ToolState[] {
  const { project, tools } = scope;
  const attributes = files.flatMap((path) => attributesIn(project, path));
  const obstacles = [...attributes.flatMap((each) => refusalsOf(project, each)), ...obstaclesToFixes(scope)];
  const byTool = groupBy(obstacles, (each) => keyOf(toolOf(each)));
  const versions = tools.flatMap(withAllWrapped).map(toolVersionOf);
  // A tool that only a config names has no version to tell.
  const listed = [...versions.filter(({ version }) => version !== '*'), ...obstacles.map(toolOf)];
  const tooOld = tools.flatMap(reasonsTooOld).map(({ tool }) => tool && keyOf(tool));
  const inTheWay = obstacles.flatMap((each) => toolOf(each).route.split(' → '));
  return uniqueBy(listed, keyOf).map((tool) => {
    const key = keyOf(tool);
    const own = byTool.get(key) ?? [];
    return {
      ...tool,
      takesAttributes: !tooOld.includes(key) && own.every(({ attribute, fails }) => !attribute || fails === 'node'),
      isInTheWay: own.length > 0 || inTheWay.includes(key),
      problems: [...groupBy(own, ({ reason }) => reason.message).values()].map((same) => problemOf(project, same)),
    };
  });
}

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

/** Asks the tools about the fix that would have written an import as it stands. */
function refusalsOf(project: Project, attribute: Attribute): Obstacle[] {
  const { path, specifier = '', type, isGlob } = attribute;
  const file = plainSourceFile(project.file(path));
  const target = specifier ? (file.inProject.resolveJson(specifier, 'import') ?? { specifier }) : undefined;
  const form = attribute.form === 'static' ? 'static' : 'dynamic';
  const fix: Fix = { form, from: 'default', type, target, hasAttribute: true, isTemplate: isGlob };
  const refusals = isTestData(file) ? [] : objectionsTo(file, fix).filter(isRefusal);
  return refusals.map((refusal) => {
    const { reason } = refusal;
    const fails = stageOf(refusal, file);
    // With no remedy, the advice is to leave the import without an attribute, which this one has already.
    const adviceFits = reason.remedy || fails === 'node' || type !== 'json';
    return { reason: adviceFits ? reason : { ...reason, advice: `${reason.advice}. ${WORKAROUND}` }, attribute, fails };
  });
}

/** Nothing unless the tool is sure to run, to read the file and to fail on it. */
function stageOf({ rule, use, holdsRepairs }: Objection, file: SourceFile): Stage | undefined {
  const [outer] = use ? chainOf(use) : [];
  if (!outer?.command || rule.isUncertain || use?.wrapped?.ignoresConfig) return undefined;
  if (outer.kind === 'checker') return isSureToCheck(outer, file) ? 'lint' : undefined;
  if (!holdsRepairs) return undefined;
  return rule.undoesAttribute ? 'node' : outer.kind === 'test-runner' ? 'test' : 'build';
}

/** Lists of ignored files are not read, and a linter that follows imports is not sure to reach a file. */
function isSureToCheck(use: ToolUse, file: SourceFile): boolean {
  const { project, tool, args, cwd } = use;
  const mayIgnore =
    project.disk.has(cwd, `.${tool.package}ignore`) ||
    args.has('ignore', 'ignore-path', 'ignore-pattern') ||
    ['ignore', 'ignores', 'ignorePatterns'].some((key) => use.config().objectsWith(key).length > 0);
  return !mayIgnore && scopeOf({ ...use, tool: { ...tool, followsImports: undefined } }, file) !== undefined;
}

/** What holds back a fix, and the tools that will fail on a repair once it is made. */
function obstaclesToFixes({ reports }: Scope): Obstacle[] {
  const findings = reports.flatMap((report) => report.findings);
  const holds = findings.flatMap((finding) => {
    const isInPlan = isFreedByPlan(finding);
    // A reason with a remedy is not in the way where one without holds the same finding.
    const reasons = finding.reasons.filter(({ remedy, kind }) => isInPlan || (!remedy && kind === 'tool'));
    return finding.isFixable ? [] : uniqueBy(reasons, ({ message }) => message).map((reason) => ({ reason, isInPlan }));
  });
  const upgrades = findings.filter((each) => each.isFixable || isFreedByPlan(each)).flatMap(upgradesCalledFor);
  return [...holds, ...upgrades.map((reason) => ({ reason }))];
}

function problemOf(project: Project, obstacles: Obstacle[]): ToolProblem {
  const { reason } = obstacles[0] as Obstacle;
  const certain = obstacles.filter(({ fails }) => fails);
  const attributes = new Set((certain.length > 0 ? certain : obstacles).flatMap(({ attribute }) => attribute ?? []));
  const places = [...attributes].map(({ path, line }) => ({ path: displayPath(path), line, message: 'has `with`' }));
  const steps = planFor(project, [{ reasons: obstacles.map((each) => each.reason) }]);
  return {
    code: reason.code,
    cause: reason.message,
    remedy: steps.flatMap(({ instructions }) => instructions).join('; ') || reason.advice,
    commands: steps.flatMap(({ commands }) => commands).map((words) => commandLine(words)),
    findings: obstacles.filter(({ attribute }) => !attribute).length,
    isInPlan: obstacles.some(({ isInPlan }) => isInPlan),
    places: certain.length > 0 ? places : [],
    fails: certain[0]?.fails,
    doubtfulPlaces: certain.length > 0 ? [] : places,
  };
}
