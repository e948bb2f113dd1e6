import type { Flags } from '../flags';
import { Progress } from '../progress';
import type { Run } from '../run';
import { type Dependencies, examineDependencies } from './dependencies';
import { findLeftovers, type Leftover } from './leftovers';
import { scopeOf } from './scope';
import { type SourceState, stateOf } from './source';
import { examineTools, type Tool } from './tools';

/** Also the JSON report. */
export interface Diagnosis {
  /** `incomplete`: nothing was seen to fail, but some of the project could not be looked at. */
  verdict: 'fails' | 'incomplete' | 'healthy';
  source: SourceState;
  tools: Tool[];
  dependencies: Dependencies;
  leftovers: Leftover[];
}

/** `check` is a check of the project's source. */
export function diagnose({ paths }: Flags, check: Run): Diagnosis {
  const progress = new Progress();
  const scope = scopeOf(paths, check);
  const source = stateOf(check.report);
  const tools = examineTools(check);
  const leftovers = findLeftovers(scope, check.report, progress);
  const dependencies = examineDependencies(scope, progress);

  const harmed = tools.flatMap(({ problems }) => problems).flatMap(({ places }) => places);
  const fails =
    source.failing.length + harmed.length + dependencies.failing.length > 0 || leftovers.some((each) => each.fails);
  const isIncomplete = source.unchecked.length + dependencies.gaps.length > 0;
  return { verdict: fails ? 'fails' : isIncomplete ? 'incomplete' : 'healthy', source, tools, dependencies, leftovers };
}
