// The tools that reject or drop an attribute which the source has, or that hold back a fix.
import { groupBy, uniqueBy } from '../collections';
import { isFreedByPlan, planFor, upgradesCalledFor } from '../engine/plan';
import { displayPath, isJavaScript } from '../project/paths';
import type { Project } from '../project/project';
import type { Reason, ToolVersion } from '../reason';
import { commandLine } from '../text/shell-words';
import type { Place, Stage, ToolProblem, ToolState } from './diagnosis';
import { attributesIn, bundledDependencies } from './loaded';
import type { Scope } from './scope';
import { applicationBundlersIn, rejectionsOf, rejectsWith, toolsIn } from './toolchain';

/** A reason, with the import that it rejects as it stands. With no place, it concerns a fix that is still to be made. */
interface Obstacle {
  reason: Reason;
  place?: Place;
  /** Missing where no command shows that the tool reads the place. */
  fails?: Stage;
  isInPlan?: boolean;
}

/** Where a reason comes from if no tool has it. */
const THE_PACKAGE: ToolVersion = { name: 'package.json', version: '', origin: 'declared', route: 'package.json' };

const keyOf = ({ name, version }: ToolVersion): string => `${name} ${version}`;

export function examineTools(scope: Scope, files: string[]): ToolState[] {
  const obstacles = [
    ...files.flatMap((path) => inSource(scope.project, path)),
    ...inDependencies(scope),
    ...inFindings(scope),
  ];
  const toolOf = ({ reason }: Obstacle): ToolVersion => reason.tool ?? THE_PACKAGE;
  const byTool = groupBy(obstacles, (each) => keyOf(toolOf(each)));
  // A tool that only a config names has no version to tell.
  const tools = toolsIn(scope).filter(({ version }) => version !== '*');
  const tooOld = new Set(tools.filter((tool) => rejectsWith(tool).length > 0).map(keyOf));
  const inTheWay = new Set(obstacles.flatMap((each) => toolOf(each).route.split(' → ')));
  return uniqueBy([...tools, ...obstacles.map(toolOf)], keyOf).map(({ name, version, origin, route }) => {
    const key = `${name} ${version}`;
    const own = byTool.get(key) ?? [];
    const takesAttributes = !tooOld.has(key) && own.every(({ place, fails }) => !place || fails === 'node');
    const problems = [...groupBy(own, ({ reason }) => reason.message).values()].map((each) =>
      problemOf(scope.project, each),
    );
    return { name, version, origin, route, takesAttributes, isInTheWay: own.length > 0 || inTheWay.has(key), problems };
  });
}

/** Asks about the fix that would have written each import as it stands. */
function inSource(project: Project, path: string): Obstacle[] {
  const file = project.file(path);
  return attributesIn(project, path).flatMap(({ form, specifier, isGlob, type, line }) => {
    const target = specifier === undefined ? undefined : (file.resolveJson(specifier, 'import') ?? { specifier });
    const fix = {
      form: form === 'static' ? form : 'dynamic',
      from: 'default',
      type,
      target,
      hasAttribute: true,
      isTemplate: isGlob,
    } as const;
    return rejectionsOf(project, path, fix).map(({ reason, stage, isCertain }) => ({
      // The advice of a reason that nothing lifts is for an import that has no attribute yet.
      reason: reason.remedy || stage === 'node' || type !== 'json' ? reason : { ...reason, advice: wayAround(reason) },
      place: {
        path: displayPath(path),
        line,
        message: stage === 'node' ? 'loses its attribute in the build' : 'has `with`',
      },
      fails: isCertain ? stage : undefined,
    }));
  });
}

const wayAround = ({ advice }: Reason): string =>
  `${advice}. Where the attribute is there already, remove it, or read the JSON with \`fs\` if Node loads that file`;

/** A bundler can be told to leave a package alone, so none of these is certain. */
function inDependencies(scope: Scope): Obstacle[] {
  return applicationBundlersIn(scope).flatMap(({ tool, sources }) => {
    const reasons = rejectsWith(tool);
    const paths = reasons.length > 0 ? bundledDependencies(scope.project, sources).filter(isJavaScript) : [];
    return paths.flatMap((path) => {
      const line = attributesIn(scope.project, path).find(({ form }) => form === 'static')?.line;
      return line
        ? reasons.map((reason) => ({ reason, place: { path: displayPath(path), line, message: 'has `with`' } }))
        : [];
    });
  });
}

/** What holds back a fix, and the tools that will fail on a repair once it is made. */
function inFindings({ reports }: Scope): Obstacle[] {
  return reports
    .flatMap(({ findings }) => findings)
    .flatMap((finding) => {
      const isInPlan = isFreedByPlan(finding);
      // A reason that could be lifted holds nothing back where a lasting one holds the same finding.
      const holds = finding.reasons.filter(
        ({ tool, remedy, kind }) => isInPlan || (!remedy && (tool ?? kind === 'tool')),
      );
      return [
        ...(finding.isFixable ? [] : uniqueBy(holds, ({ message }) => message).map((reason) => ({ reason, isInPlan }))),
        ...(finding.isFixable || isInPlan ? upgradesCalledFor(finding).map((reason) => ({ reason })) : []),
      ];
    });
}

function problemOf(project: Project, obstacles: Obstacle[]): ToolProblem {
  const { reason } = obstacles[0] as Obstacle;
  const certain = obstacles.filter(({ fails }) => fails);
  const placesOf = (some: Obstacle[]): Place[] =>
    uniqueBy(
      some.flatMap(({ place }) => place ?? []),
      ({ path, line }) => `${path}:${line}`,
    );
  const steps = planFor(project, [{ reasons: obstacles.map((each) => each.reason) }]);
  return {
    code: reason.code,
    cause: reason.message,
    remedy: [...new Set([reason.advice, ...steps.flatMap(({ instructions }) => instructions)])].join('; '),
    commands: steps.flatMap(({ commands }) => commands).map((words) => commandLine(words)),
    findings: obstacles.filter(({ place }) => !place).length,
    isInPlan: obstacles.some(({ isInPlan }) => isInPlan),
    places: placesOf(certain),
    fails: certain[0]?.fails,
    doubtfulPlaces: certain.length > 0 ? [] : placesOf(obstacles),
  };
}
