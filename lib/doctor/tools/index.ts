import { groupBy, uniqueBy } from '../../collections';
import { isFreedByPlan, planFor, upgradesCalledFor } from '../../engine/plan';
import { FileJobs } from '../../jobs/file-jobs';
import { usesFor } from '../../jobs/job';
import { dependencyChainOf, toolVersionOf } from '../../jobs/reasons';
import { isWithin } from '../../project/package';
import { displayPath } from '../../project/paths';
import type { Project } from '../../project/project';
import type { Reason, ToolVersion } from '../../reason';
import { commandLine } from '../../text/shell-words';
import { plainSourceFile } from '../../tools/core/source-file';
import type { ToolUse } from '../../tools/core/tool';
import type { Place, Scope, Stage } from '../scope';
import { type Clash, clashesIn, syntaxLimitsOf } from './clashes';
import { clashesUnderImportPlugin } from './import-plugin';
import { clashesInDependencies } from './in-dependencies';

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
  fails?: Stage;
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

/** A limit, with the import that it holds back or clashes with. */
type Evidence = { reason: Reason } & (
  { isInPlan: boolean; clash?: undefined } | { isInPlan?: undefined; clash: Clash }
);

/** Where a limit comes from if no tool has it. */
const THE_PACKAGE: ToolVersion = { name: 'package.json', version: '', origin: 'declared', route: 'package.json' };

const keyOf = ({ name, version }: ToolVersion): string => `${name} ${version}`;

/** Each tool that reads the files, once for each version, with the limits that make something fail or hold it back. */
export function examineTools(scope: Scope, files: string[]): ToolState[] {
  const { project } = scope;
  const clashes = [
    ...files.flatMap((path) => clashesIn(project.file(path))),
    ...clashesInDependencies(scope),
    ...clashesUnderImportPlugin(scope),
  ];
  const evidence = [
    ...clashes.map((clash) => ({ reason: clash.reason, clash })),
    ...holdsIn(scope),
    ...failuresAhead(scope),
  ];
  const byTool = groupBy<string, Evidence>(evidence, ({ reason }) => keyOf(reason.tool ?? THE_PACKAGE));

  const uses = usesIn(scope, new Set([...scope.reports, ...clashes].map(({ path }) => path)));
  const keyOfUse = (use: ToolUse): string => keyOf(toolVersionOf(use));
  const inTheWay = new Set(
    uses.flatMap((use) => (byTool.has(keyOfUse(use)) ? dependencyChainOf(use) : [])).map(keyOfUse),
  );
  const tooOld = new Set(uses.filter(rejectsByVersion).map(keyOfUse));

  // A tool that is only named by a config, or that stands in for an unknown one, has no version to tell.
  const known = uses.map(toolVersionOf).filter(({ version }) => version !== '*');
  return uniqueBy([...known, ...evidence.map(({ reason }) => reason.tool ?? THE_PACKAGE)], keyOf).map((tool) => {
    const own = byTool.get(keyOf(tool)) ?? [];
    return {
      ...tool,
      takesAttributes: !tooOld.has(keyOf(tool)) && own.every(({ clash }) => !clash || clash.isUndone),
      isInTheWay: own.length > 0 || inTheWay.has(keyOf(tool)),
      problems: [...groupBy(own, ({ reason }) => reason.message).values()].map((each) => problemOf(project, each)),
    };
  });
}

/** A limit that could be lifted holds nothing back where a lasting reason holds the same finding. */
function holdsIn({ reports }: Scope): Evidence[] {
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

/** The tools that would fail on a repair once it is made. */
function failuresAhead({ reports }: Scope): Evidence[] {
  return reports
    .flatMap(({ findings }) => findings.filter((finding) => finding.isFixable || isFreedByPlan(finding)))
    .flatMap(upgradesCalledFor)
    .map((reason) => ({ reason, isInPlan: false }));
}

function problemOf(project: Project, evidence: Evidence[]): ToolProblem {
  const { reason } = evidence[0] as Evidence;
  const clashes = evidence.flatMap(({ clash }) => clash ?? []);
  const certain = clashes.filter(({ isCertain }) => isCertain);
  const placesOf = (some: Clash[]): Place[] =>
    uniqueBy(some, ({ path, line }) => `${path}:${line}`).map(({ path, line, message }) => ({ path, line, message }));
  const steps = reason.remedy ? planFor(project, [{ reasons: evidence.map((each) => each.reason) }]) : [];
  // What a command needs beside it, such as an edit of a catalog.
  const notes = steps.flatMap(({ instructions }) => instructions).filter((each) => each !== reason.advice);
  return {
    code: reason.code,
    cause: reason.message,
    remedy: [clashes[0]?.remedy ?? reason.advice, ...notes].join('; '),
    commands: steps.flatMap(({ commands }) => commands).map((words) => commandLine(words)),
    findings: evidence.length - clashes.length,
    isInPlan: evidence.some(({ isInPlan }) => isInPlan),
    places: placesOf(certain),
    fails: certain[0]?.stage,
    doubtfulPlaces: certain.length > 0 ? [] : placesOf(clashes),
  };
}

/** Files of one kind in one package mostly have the same tools, so a few stand for those that are not `notable`. */
function usesIn({ project, scripts }: Scope, notable: Set<string>): ToolUse[] {
  const files = scripts.map((path) => plainSourceFile(project.file(path)));
  const samples = uniqueBy(files, ({ path, manifest, relativePath }) =>
    notable.has(displayPath(path)) ? path : `${manifest.folder} ${relativePath.replace(/\/[^.]*/, '/*')}`,
  );
  const uses = samples.flatMap((file) =>
    FileJobs.of(file)
      .filter((job) => job.role() !== 'runtime')
      .flatMap((job) => usesFor(job, file)),
  );
  return [...new Set(uses)].sort((a, b) => Number(Boolean(a.wrapper)) - Number(Boolean(b.wrapper)));
}

const rejectsByVersion = (use: ToolUse): boolean =>
  syntaxLimitsOf(use).some(({ versions }) => isWithin(use.package(), versions ?? '*') === true);
