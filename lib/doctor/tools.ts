// The tools that reject or drop an attribute which the source has, or that hold back a fix.
import { groupBy, uniqueBy } from '../collections';
import { isFreedByPlan, planFor, upgradesCalledFor } from '../engine/plan';
import { displayPath } from '../project/paths';
import type { Project } from '../project/project';
import type { Reason, ToolVersion } from '../reason';
import { commandLine } from '../text/shell-words';
import { toolVersionOf } from '../tools/reasons';
import type { Place, Stage, ToolProblem, ToolState } from './diagnosis';
import { type Attribute, attributesIn, bundledDependencies } from './loaded';
import type { Scope } from './scope';
import { applicationBundlersIn, reasonsTooOld, refusalsOf, sourcesOf, toolsIn, withAllWrapped } from './toolchain';

/** A reason, with the import that it rejects as it stands. With no import, it concerns a fix that is still to be made. */
interface Obstacle {
  reason: Reason;
  attribute?: Attribute;
  /** Missing where the tool may not read the import. */
  fails?: Stage;
  isInPlan?: boolean;
}

const WAY_AROUND =
  'Where the attribute is there already, remove it, or read the JSON with `fs` if Node loads that file';

/** Where a reason comes from if no tool has it. */
const THE_PACKAGE: ToolVersion = { name: 'package.json', version: '', origin: 'declared', route: 'package.json' };

const keyOf = ({ name, version }: ToolVersion): string => `${name} ${version}`;

export function examineTools(scope: Scope, files: string[]): ToolState[] {
  const { project } = scope;
  const attributes = files.flatMap((path) => attributesIn(project, path));
  const obstacles = [
    ...attributes.flatMap((each) => inSource(project, each)),
    ...inDependencies(scope),
    ...inFindings(scope),
  ];
  const toolOf = ({ reason }: Obstacle): ToolVersion => reason.tool ?? THE_PACKAGE;
  const byTool = groupBy(obstacles, (each) => keyOf(toolOf(each)));
  // A tool that only a config names has no version to tell.
  const tools = toolsIn(scope)
    .flatMap(withAllWrapped)
    .map(toolVersionOf)
    .filter(({ version }) => version !== '*');
  const tooOld = toolsIn(scope).flatMap(reasonsTooOld);
  const inTheWay = new Set(obstacles.flatMap((each) => toolOf(each).route.split(' → ')));
  return uniqueBy([...tools, ...obstacles.map(toolOf)], keyOf).map(({ name, version, origin, route }) => {
    const key = `${name} ${version}`;
    const own = byTool.get(key) ?? [];
    const takesAttributes =
      !tooOld.some(({ tool }) => tool && keyOf(tool) === key) &&
      own.every(({ attribute, fails }) => !attribute || fails === 'node');
    const problems = [...groupBy(own, ({ reason }) => reason.message)].map(([, each]) => problemOf(project, each));
    return { name, version, origin, route, takesAttributes, isInTheWay: own.length > 0 || inTheWay.has(key), problems };
  });
}

function inSource(project: Project, attribute: Attribute): Obstacle[] {
  return refusalsOf(project, attribute).map(({ reason, fails }) => {
    // The advice of a reason that nothing lifts is for an import that has no attribute yet.
    const hasWayOut = reason.remedy || fails === 'node' || attribute.type !== 'json';
    const advice = hasWayOut ? reason.advice : `${reason.advice}. ${WAY_AROUND}`;
    return { reason: { ...reason, advice }, attribute, fails };
  });
}

/** A bundler can be told to leave a package alone, so none of these is certain. */
function inDependencies(scope: Scope): Obstacle[] {
  return applicationBundlersIn(scope).flatMap((use) => {
    const reasons = reasonsTooOld(use);
    const paths = reasons.length > 0 ? bundledDependencies(scope.project, sourcesOf(use, scope)) : [];
    const imports = paths.flatMap(
      (path) => attributesIn(scope.project, path).find(({ form }) => form === 'static') ?? [],
    );
    return imports.flatMap((attribute) => reasons.map((reason) => ({ reason, attribute })));
  });
}

/** What holds back a fix, and the tools that will fail on a repair once it is made. */
function inFindings({ reports }: Scope): Obstacle[] {
  const findings = reports.flatMap((report) => report.findings);
  const holds = findings.flatMap((finding) => {
    const isInPlan = isFreedByPlan(finding);
    // A reason that could be lifted holds nothing back where a lasting one holds the same finding.
    const reasons = finding.reasons.filter(({ remedy, kind }) => isInPlan || (!remedy && kind === 'tool'));
    return finding.isFixable ? [] : uniqueBy(reasons, ({ message }) => message).map((reason) => ({ reason, isInPlan }));
  });
  const ahead = findings.filter((each) => each.isFixable || isFreedByPlan(each)).flatMap(upgradesCalledFor);
  return [...holds, ...ahead.map((reason) => ({ reason }))];
}

function placesOf(obstacles: Obstacle[]): Place[] {
  const attributes = new Set(obstacles.flatMap(({ attribute }) => attribute ?? []));
  return [...attributes].map(({ path, line }) => ({ path: displayPath(path), line, message: 'has `with`' }));
}

function problemOf(project: Project, obstacles: Obstacle[]): ToolProblem {
  const { reason } = obstacles[0] as Obstacle;
  const certain = obstacles.filter(({ fails }) => fails);
  const steps = planFor(project, [{ reasons: obstacles.map((each) => each.reason) }]);
  return {
    code: reason.code,
    cause: reason.message,
    remedy: steps.flatMap(({ instructions }) => instructions).join('; ') || reason.advice,
    commands: steps.flatMap(({ commands }) => commands).map((words) => commandLine(words)),
    findings: obstacles.filter(({ attribute }) => !attribute).length,
    isInPlan: obstacles.some(({ isInPlan }) => isInPlan),
    places: placesOf(certain),
    fails: certain[0]?.fails,
    doubtfulPlaces: certain.length > 0 ? [] : placesOf(obstacles),
  };
}
