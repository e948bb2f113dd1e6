import { AnalysedModule } from '../analysis/module';
import { withExpectedErrors } from '../decisions/directives';
import { pragmaOf } from '../decisions/type-checking';
import type { Surroundings } from '../formats/surroundings';
import { moduleKindOf } from '../decisions/module-kind';
import { Toolchain } from '../toolchain/toolchain';
import { once } from '../memo';
import type { ConfigProblem } from '../project/manifest';
import type { ProjectFile } from '../project/project';
import { Draft } from '../rewrite/draft';
import { SourceError } from '../source-error';
import { splice, type Spliced } from '../text/edits';
import { ignoredOffsets, ignoresFile } from '../syntax/ignore-comments';
import type { Context, Proposal, Transform } from '../decisions/transform';
import type { DetailedFinding } from './findings';
import { judge, type Verdict } from '../decisions/verdict';

export interface Job {
  file: ProjectFile;
  transforms: readonly Transform[];
  unsafe: boolean;
  assumeEsm: boolean;
  /** The new text will be thrown away, so it is parsed again only where that can change the findings. */
  isDryRun?: boolean;
}

/** A finding whose place is still an offset in its script. */
export type ScriptFinding = Omit<DetailedFinding, 'line' | 'column'> & { offset: number };

export interface ScriptResult {
  text: string;
  findings: ScriptFinding[];
  problem?: ConfigProblem;
  ignoresFile?: boolean;
}

// Each round settles one transform. Twice their number leaves room for a fix that gives another transform work.
const MOST_ROUNDS = 12;

/**
 * Applies one transform's fixes at a time, and parses again after each. So transforms compose without knowing of each
 * other, the result is known to parse, and the last round proves that a second run would change nothing.
 */
export function migrateScript(source: string, surroundings: Surroundings, job: Job): ScriptResult {
  const result: ScriptResult = { text: source, findings: [] };
  const history: Spliced['originOf'][] = [];
  let tolerated = Infinity;
  while (history.length < MOST_ROUNDS) {
    const round = runRound(parseRound(result.text, surroundings, tolerated), job);
    if (round.ignoresFile) return { ...result, ignoresFile: true };
    for (const finding of round.findings) {
      result.findings.push({
        ...finding,
        offset: history.reduceRight((offset, originOf) => originOf(offset), finding.offset),
      });
    }
    result.problem ??= round.problem;
    result.text = round.spliced?.text ?? result.text;
    if (!round.spliced || round.isLast) return result;
    history.push(round.spliced.originOf);
    tolerated = round.tolerated;
  }
  throw new SourceError('was left as it is, because its fixes do not settle; please report this');
}

function parseRound(text: string, surroundings: Surroundings, toleratedBefore: number): AnalysedModule {
  if (toleratedBefore === Infinity) return new AnalysedModule(text, surroundings);
  let cause = 'declares a name twice';
  try {
    const module = new AnalysedModule(text, surroundings);
    if (module.tolerated <= toleratedBefore) return module;
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    cause = error.message;
  }
  throw new SourceError(`was left as it is, because the rewritten text ${cause}; please report this`);
}

type Round = Omit<ScriptResult, 'text'> & { spliced?: Spliced; tolerated: number; isLast?: boolean };

/** Gives the first transform's fixes that apply or, when none is left, the findings that stay. */
function runRound(module: AnalysedModule, job: Job): Round {
  const round: Round = { findings: [], tolerated: module.tolerated };
  if (ignoresFile(module)) return { ...round, ignoresFile: true };
  const { file, assumeEsm } = job;
  const toolchain = new Toolchain(file, {
    ...module.surroundings,
    hasShebang: Boolean(module.program.interpreter),
    asksForCheck: pragmaOf(module) === 'check',
  });
  const context: Context = {
    module,
    file,
    toolchain,
    kind: once(() => moduleKindOf(module, file, toolchain, assumeEsm)),
  };
  const isIgnored = ignoredOffsets(module);

  for (const transform of job.transforms) {
    const judged = transform
      .find(context)
      .filter(({ at }) => !isIgnored(at.start ?? 0))
      .map((proposal) => withExpectedErrors(proposal, context))
      .map((proposal) => ({ proposal, verdict: judge(proposal, context) }));
    if (judged.length > 0) round.problem = toolchain.problem();
    const applying = judged.filter(({ verdict: { fix } }) => fix === 'safe' || (fix === 'unsafe' && job.unsafe));
    if (applying.length === 0) {
      for (const each of judged) round.findings.push(findingOf(transform, each, false));
      continue;
    }
    const draft = new Draft(module);
    for (const { proposal } of applying) proposal.rewrite?.(draft);
    const findings = applying.map((each) => findingOf(transform, each, true));
    const isAlone = (): boolean =>
      job.transforms.every((other) => other === transform || other.find(context).length === 0);
    const isLast = job.isDryRun && !transform.leavesWork && applying.length === judged.length && isAlone();
    return { ...round, isLast, findings, spliced: splice(module.text, draft.finish()) };
  }
  return round;
}

function findingOf(
  { name }: Transform,
  { proposal, verdict }: { proposal: Proposal; verdict: Verdict },
  applied: boolean,
): ScriptFinding {
  return { ...verdict, transform: name, offset: proposal.at.start ?? 0, applied };
}
