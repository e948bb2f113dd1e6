import { groupBy, uniqueBy } from '../../collections';
import { isFreedByPlan, planFor, upgradesCalledFor } from '../../engine/plan';
import { displayPath } from '../../project/paths';
import type { Project } from '../../project/project';
import { readersOf } from '../../readers/readers';
import { toolVersionOf } from '../../readers/reasons';
import type { Reason, ToolVersion } from '../../reason';
import { commandLine } from '../../text/shell-words';
import { plainSourceFile } from '../../old-tools/core/source-file';
import type { Setup, ToolUse } from '../../old-tools/core/tool';
import { chainOf } from '../../old-tools/core/tool-run';
import type { FailedStage, Place, Scope } from '../scope';
import { unsupportedInDependencies } from './in-dependencies';
import { limitsOnEveryFile, type UnsupportedAttribute, unsupportedIn } from './in-source';

export interface ToolProblem {
  code: string;
  cause: string;
  remedy: string;
  /** What carries the remedy out, if a command can. */
  commands: string[];
  /** How many findings it holds back. */
  findings: number;
  /** The plan has a step for it. */
  isInPlan: boolean;
  /** The imports with `with` that it rejects or undoes today. With none, it is only in the way of a migration. */
  places: Place[];
  /** What those make fail. */
  fails?: FailedStage;
  /** Those that it would reject or undo, where no command shows that it reads them. */
  doubtfulPlaces: Place[];
}

export interface ToolState extends ToolVersion {
  /** No limit is known by which this version rejects `with`. */
  takesAttributes: boolean;
  /** It has a problem, or a tool that it wraps has. */
  isInTheWay: boolean;
  problems: ToolProblem[];
}

/** A limit, with the import that it holds back, or that it rejects as it stands. */
type Obstacle = { reason: Reason } & (
  { isInPlan: boolean; attribute?: undefined } | { isInPlan?: undefined; attribute: UnsupportedAttribute }
);

/** Where a limit comes from if no tool has it. */
const THE_PACKAGE: ToolVersion = { name: 'package.json', version: '', origin: 'declared', route: 'package.json' };

const keyOf = ({ name, version }: ToolVersion): string => `${name} ${version}`;

/** Each tool that reads the files, once for each version, with the limits that make something fail or hold it back. */
export function examineTools(scope: Scope, files: string[]): ToolState[] {
  const { project } = scope;
  const unsupported = [
    ...files.flatMap((path) => unsupportedIn(project.file(path))),
    ...unsupportedInDependencies(scope),
  ];
  const obstacles = [
    ...unsupported.map((attribute) => ({ reason: attribute.reason, attribute })),
    ...holdsIn(scope),
    ...failuresAhead(scope),
  ];
  const byTool = groupBy<string, Obstacle>(obstacles, ({ reason }) => keyOf(reason.tool ?? THE_PACKAGE));

  const setups = setupsIn(scope, new Set([...scope.reports, ...unsupported].map(({ path }) => path)));
  const uses = setups.map(({ use }) => use);
  const keyOfUse = (use: ToolUse): string => keyOf(toolVersionOf(use));
  const inTheWay = new Set(uses.flatMap((use) => (byTool.has(keyOfUse(use)) ? chainOf(use) : [])).map(keyOfUse));
  const tooOld = new Set(setups.filter(rejectsEveryFile).map(({ use }) => keyOfUse(use)));

  // A tool that is only named by a config, or that stands in for an unknown one, has no version to tell.
  const known = uses.map(toolVersionOf).filter(({ version }) => version !== '*');
  return uniqueBy([...known, ...obstacles.map(({ reason }) => reason.tool ?? THE_PACKAGE)], keyOf).map((tool) => {
    const own = byTool.get(keyOf(tool)) ?? [];
    return {
      ...tool,
      takesAttributes: !tooOld.has(keyOf(tool)) && own.every(({ attribute }) => !attribute || attribute.isUndone),
      isInTheWay: own.length > 0 || inTheWay.has(keyOf(tool)),
      problems: [...groupBy(own, ({ reason }) => reason.message).values()].map((each) => problemOf(project, each)),
    };
  });
}

/** A limit that could be lifted holds nothing back where a lasting reason holds the same finding. */
function holdsIn({ reports }: Scope): Obstacle[] {
  return reports
    .flatMap(({ findings }) => findings.filter(({ isFixable }) => !isFixable))
    .flatMap((finding) => {
      const isInPlan = isFreedByPlan(finding);
      const limits = finding.reasons.filter(
        ({ tool, remedy, kind }) => isInPlan || (!remedy && (tool ?? kind === 'tool')),
      );
      return uniqueBy(limits, ({ message }) => message).map((reason) => ({ reason, isInPlan }));
    });
}

/** The tools that would fail on the fix of an error once it is made. */
function failuresAhead({ reports }: Scope): Obstacle[] {
  return reports
    .flatMap(({ findings }) => findings.filter((finding) => finding.isFixable || isFreedByPlan(finding)))
    .flatMap(upgradesCalledFor)
    .map((reason) => ({ reason, isInPlan: false }));
}

function problemOf(project: Project, obstacles: Obstacle[]): ToolProblem {
  const { reason } = obstacles[0] as Obstacle;
  const unsupported = obstacles.flatMap(({ attribute }) => attribute ?? []);
  const certain = unsupported.filter(({ isCertain }) => isCertain);
  const placesOf = (some: UnsupportedAttribute[]): Place[] =>
    uniqueBy(some, ({ path, line }) => `${path}:${line}`).map(({ path, line, message }) => ({ path, line, message }));
  const steps = reason.remedy ? planFor(project, [{ reasons: obstacles.map((each) => each.reason) }]) : [];
  // What a command needs beside it, such as an edit of a catalog.
  const notes = steps.flatMap(({ instructions }) => instructions).filter((each) => each !== reason.advice);
  return {
    code: reason.code,
    cause: reason.message,
    remedy: [unsupported[0]?.remedy ?? reason.advice, ...notes].join('; '),
    commands: steps.flatMap(({ commands }) => commands).map((words) => commandLine(words)),
    findings: obstacles.length - unsupported.length,
    isInPlan: obstacles.some(({ isInPlan }) => isInPlan),
    places: placesOf(certain),
    fails: certain[0]?.stage,
    doubtfulPlaces: certain.length > 0 ? [] : placesOf(unsupported),
  };
}

/** Files of one kind in one package mostly have the same tools, so a few stand for those that are not `notable`. */
function setupsIn({ project, scripts }: Scope, notable: Set<string>): Setup[] {
  const files = scripts.map((path) => plainSourceFile(project.file(path)));
  const samples = uniqueBy(files, ({ path, manifest, relativePath }) =>
    notable.has(displayPath(path)) ? path : `${manifest.folder} ${relativePath.replace(/\/[^.]*/, '/*')}`,
  );
  const setups = samples
    .flatMap(readersOf)
    .flatMap((reader) => (reader.reads() ? reader.tools().map((use) => ({ run: reader.run, use })) : []));
  return uniqueBy(setups, ({ use }) => use).sort(
    (a, b) => Number(Boolean(a.use.wrapper)) - Number(Boolean(b.use.wrapper)),
  );
}

const rejectsEveryFile = (setup: Setup): boolean => limitsOnEveryFile(setup).length > 0;
