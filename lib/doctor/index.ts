import { type Dependencies, examineDependencies } from './dependencies';
import { findLeftovers } from './leftovers';
import { skippedImportsOf } from './leftovers/in-skipped';
import type { Leftover } from './leftovers/leftover';
import { type Scope, type FailedStage, STAGES } from './scope';
import { type SourceState, stateOf } from './source';
import { examineTools, type ToolState } from './tools';

/** Also the JSON report. */
export interface Diagnosis {
  /** `incomplete`: nothing was seen to fail, but some of the project could not be judged. */
  verdict: 'fails' | 'incomplete' | 'healthy';
  /** What fails. */
  fails: FailedStage[];
  source: SourceState;
  tools: ToolState[];
  dependencies: Dependencies;
  leftovers: Leftover[];
}

/** `checked` is the number of files that the check of the source took. */
export function diagnose(scope: Scope, checked: number): Diagnosis {
  const skipped = skippedImportsOf(scope);
  const source = stateOf(scope.reports, checked);
  const tools = examineTools(scope, [...scope.scripts, ...skipped]);
  const leftovers = findLeftovers(scope, skipped);
  const dependencies = examineDependencies(scope);

  const problems = tools.flatMap((tool) => tool.problems);
  const stopped = new Set([
    ...[...source.failing, ...problems, ...dependencies.failing].flatMap((each) => each.fails),
    ...leftovers.map((each) => each.fails && 'node'),
  ]);
  const fails = STAGES.filter((each) => stopped.has(each));
  const isIncomplete =
    source.unchecked.length + dependencies.gaps.length > 0 ||
    problems.some(({ doubtfulPlaces }) => doubtfulPlaces.length > 0) ||
    leftovers.some(({ isStale }) => isStale);
  const verdict = fails.length > 0 ? 'fails' : isIncomplete ? 'incomplete' : 'healthy';
  return { verdict, fails, source, tools, dependencies, leftovers };
}
