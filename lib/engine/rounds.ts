import { AnalysedModule } from '../analysis/module';
import type { Surroundings } from '../formats/surroundings';
import { once } from '../memo';
import type { ConfigProblem } from '../project/manifest';
import type { ProjectFile } from '../project/project';
import { Editor } from '../rewrite/editor';
import { SourceError } from '../source-error';
import { ignoredOffsets } from '../syntax/ignore-comments';
import { rangeOf } from '../syntax/tree';
import { splice, type Spliced } from '../text/edits';
import { isBundle } from '../text/generated';
import type { Range } from '../text/scan';
import { sourceFileOf } from '../tools/source-file';
import { moduleKindOf } from './module-kind';
import { mayHoldFindingInScript } from './prefilter';
import type { Context, Transform } from './transform';
import { pragmaOf, withExpectedErrors } from './type-checking';
import { judge, type Judgement, type Verdict } from './verdict';

/** What is to be done to a file. */
export interface Task {
  file: ProjectFile;
  transforms: readonly Transform[];
  unsafe: boolean;
  assumeEsm: boolean;
  /** Leaves the code that works as it is. */
  errorsOnly?: boolean;
  /** The new text is not used, so it need not be parsed again unless it may hold more findings. */
  isCheck?: boolean;
  /** A build wrote the file, so Node loads it as it stands. */
  isOutput?: boolean;
  /** Whether the settings leave another file out of every run. */
  isIgnored?(path: string): boolean;
  /** Doubts that the checks of --verify will settle, and that so hold nothing back. */
  settledDoubts?: string[];
  /** Whether a fix is to be left out. `start` is an offset in the file as it was given. */
  skipsFix?(finding: Omit<ScriptFinding, 'end'>, path: string): boolean;
  /** May change a verdict, for what other modules show. */
  review?(judgement: Judgement, context: Context): Verdict;
}

/** A finding whose place is still a range of its script. */
export interface ScriptFinding extends Verdict, Range {
  transform: string;
  applied: boolean;
}

export interface ScriptResult {
  text: string;
  findings: ScriptFinding[];
  problem?: ConfigProblem;
}

// Each round settles one transform. Twice their number leaves room for a fix that gives another transform work.
const MOST_ROUNDS = 12;

/**
 * Applies one transform's fixes at a time, and parses again after each. So transforms compose without knowing of each
 * other, the result is known to parse, and the last round proves that a second run would change nothing.
 */
export function migrateScript(source: string, surroundings: Surroundings, task: Task): ScriptResult {
  const result: ScriptResult = { text: source, findings: [] };
  const history: Spliced['originOf'][] = [];
  const originOf = (offset: number): number => history.reduceRight((at, earlier) => earlier(at), offset);
  const errorsOnly = task.errorsOnly || isBundle(source);
  const skipsFix: Task['skipsFix'] = (finding, path) =>
    task.skipsFix?.({ ...finding, start: (surroundings.start ?? 0) + originOf(finding.start) }, path) ?? false;
  let module = new AnalysedModule(source, surroundings);
  while (history.length < MOST_ROUNDS) {
    const context = contextOf(module, task);
    const round = runRound(context, { ...task, errorsOnly, skipsFix });
    // An error that got a workaround now works, and is not reported a second time for that.
    const fixed = new Set(result.findings.map(({ transform, start }) => `${transform} ${start}`));
    for (const finding of round.findings) {
      const [start, end] = [originOf(finding.start), originOf(finding.end - 1) + 1];
      const isRepeated = finding.severity === 'note' && !finding.applied && fixed.has(`${finding.transform} ${start}`);
      if (!isRepeated) result.findings.push({ ...finding, start, end });
    }
    if (round.findings.length > 0) result.problem = task.file.problem(context.source.isTypeScript);
    result.text = round.spliced?.text ?? result.text;
    if (!round.spliced || (task.isCheck && !mayHoldFindingInScript(result.text, task.file))) return result;
    history.push(round.spliced.originOf);
    module = parseRewritten(result.text, module);
  }
  throw new SourceError('was left as it is, because its fixes do not settle; please report this');
}

function parseRewritten(text: string, before: AnalysedModule): AnalysedModule {
  let cause = 'declares a name twice';
  try {
    const module = new AnalysedModule(text, before.surroundings);
    if (module.tolerated <= before.tolerated) return module;
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    cause = error.message;
  }
  throw new SourceError(`was left as it is, because the rewritten text ${cause}; please report this`);
}

/** A script, with what the project says of it. */
export function contextOf(
  module: AnalysedModule,
  { file, assumeEsm, isOutput, isCheck }: Pick<Task, 'file' | 'assumeEsm' | 'isOutput' | 'isCheck'>,
): Context {
  const { language, kind } = module.surroundings;
  const shebang = module.program.interpreter?.value;
  const source = sourceFileOf(file, { language, kind, shebang, isOutput, asksForCheck: pragmaOf(module) === 'check' });
  return { module, file, source, isCheck, kind: once(() => moduleKindOf(module, source, assumeEsm)) };
}

/** Gives the first transform's fixes that apply or, when none is left, the findings that stay. */
function runRound(context: Context, task: Task): { findings: ScriptFinding[]; spliced?: Spliced } {
  const { module } = context;
  const isIgnored = ignoredOffsets(module);
  const staying: ScriptFinding[] = [];
  for (const transform of task.transforms) {
    const editor = new Editor(module);
    const applied: ScriptFinding[] = [];
    for (const proposal of transform.find(context)) {
      const { start, end } = rangeOf(proposal.at);
      if (isIgnored(start)) continue;
      const judgement = withoutDoubts(judge(withExpectedErrors(proposal, context), context), task.settledDoubts);
      const verdict = task.review?.(judgement, context) ?? judgement.verdict;
      if (task.errorsOnly && verdict.severity !== 'error') continue;

      const finding = { ...verdict, transform: transform.name, start, end, applied: true };
      const isAllowed = verdict.fix === 'safe' || (verdict.fix === 'unsafe' && task.unsafe);
      if (isAllowed && !task.skipsFix?.(finding, task.file.path)) {
        judgement.chosen.rewrite?.(editor);
        applied.push(finding);
      } else staying.push({ ...finding, applied: false });
    }
    if (applied.length > 0) return { findings: applied, spliced: splice(module.text, editor.finish()) };
  }
  return { findings: staying };
}

/** A fix that only these doubts hold back counts as safe. That is before the review, which may still hold it. */
function withoutDoubts(judgement: Judgement, settled: string[] = []): Judgement {
  const { fix, reasons } = judgement.verdict;
  const isFree = fix === 'unsafe' && reasons.every(({ doubt }) => doubt !== undefined && settled.includes(doubt));
  return isFree ? { ...judgement, verdict: { ...judgement.verdict, fix: 'safe', reasons: [] } } : judgement;
}
