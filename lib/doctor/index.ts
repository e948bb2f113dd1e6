// The doctor: the check, pointed at tools, dependencies and build output as well as the source.
import { type FileReport, messageOf } from '../engine/findings';
import { isDeclaration } from '../project/paths';
import { examineDependencies } from './dependencies';
import { type Diagnosis, type SourceState, STAGES } from './diagnosis';
import { findLeftovers, skippedImportsOf } from './leftovers';
import { type Request, scopeOf } from './scope';
import { examineTools } from './tools';

/** `checked` is the number of files that the check of the source took. */
export function diagnose(request: Request, checked: number): Diagnosis {
  const scope = scopeOf(request);
  const skipped = skippedImportsOf(scope);
  const source = sourceStateOf(scope.reports, checked);
  const tools = examineTools(scope, [...scope.scripts, ...skipped]);
  const leftovers = findLeftovers(scope, skipped);
  const dependencies = examineDependencies(scope);

  const problems = tools.flatMap((tool) => tool.problems);
  const stopped = [...source.failing, ...problems, ...dependencies.failing].flatMap((each) => each.fails);
  if (leftovers.some((each) => each.fails)) stopped.push('node');
  const fails = STAGES.filter((stage) => stopped.includes(stage));
  const isIncomplete =
    source.unchecked.length + dependencies.gaps.length > 0 ||
    problems.some(({ doubtfulPlaces }) => doubtfulPlaces.length > 0) ||
    leftovers.some(({ isStale }) => isStale);
  const verdict = fails.length > 0 ? 'fails' : isIncomplete ? 'incomplete' : 'healthy';
  return { verdict, fails, source, tools, dependencies, leftovers };
}

function sourceStateOf(reports: FileReport[], files: number): SourceState {
  const findings = reports.flatMap(({ path, findings }) => findings.map((finding) => ({ ...finding, path })));
  const staying = findings.filter(({ isFixable }) => !isFixable);
  const heldBack = staying.filter(({ fix }) => fix === 'unsafe').length;
  const errors = findings.filter(({ severity }) => severity === 'error');
  return {
    files,
    wouldFix: findings.length - staying.length,
    heldBack,
    left: staying.length - heldBack,
    failing: errors.map((error) => ({
      path: error.path,
      line: error.line,
      message: messageOf(error),
      fix: error.fix,
      fails: error.stopsBuild || isDeclaration(error.path) ? 'build' : 'node',
      remedy: error.isFixable ? undefined : [...new Set(error.reasons.map(({ advice }) => advice))].join('; '),
    })),
    unchecked: reports.flatMap(({ path, failure }) =>
      failure ? { path, line: failure.line ?? 1, message: failure.cause } : [],
    ),
  };
}
