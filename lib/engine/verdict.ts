import { uniqueBy } from '../collections';
import type { Finding } from '../finding';
import { weakMemo } from '../memo';
import { assess, type Assessment } from '../tools/assess';
import { isTestData } from '../tools/scope';
import type { Reason } from '../reason';
import { hasGeneratedHeader, isBundle, isMinified } from '../text/generated';
import { FILE_REASONS } from './reasons';
import type { Alternative, Context, Proposal } from './transform';

/** A proposal, as judged against the project's tools. */
export interface Verdict extends Pick<Finding, 'severity' | 'fix'> {
  problem: string;
  /** Why the fix is unsafe or missing. */
  reasons: Reason[];
  /** What is worth saying in a run that applied the fix. */
  advice: Reason[];
  /** If it is an error, the build stops at it, before Node or a browser could. */
  stopsBuild?: boolean;
  /** What the fix does, where that is not the transform's `summary`. */
  summary?: string;
  /** The JSON file that it loads. */
  json?: string;
  /** The modules that load that file into one bundle, and have to be migrated together. */
  bundleMates?: string[];
}

/** The way to write the fix, and the verdict on it. */
export interface Judgement {
  chosen: Alternative;
  verdict: Verdict;
}

export function judge(proposal: Proposal, context: Context): Judgement {
  const isMalformed = dependsOnMalformedConfig(proposal, context);
  const stated = isMalformed ? [FILE_REASONS.malformedConfig] : proposal.reasons;
  const inCode = uniqueBy(present(stated), ({ code }) => code);
  const hasNoFix = inCode.some(({ isManual }) => isManual);
  // No tool can change the verdict on code that works and has no fix.
  const { chosen, assessment } =
    hasNoFix && proposal.severity === 'note' ? { chosen: proposal } : bestAlternativeOf(proposal, context);
  const isData = (!hasNoFix || proposal.severity === 'error') && isTestData(context.source);
  const fails = proposal.severity === 'error' && !assessment?.worksToday && !isData;

  // Code that fails has no behaviour to keep, but `assert` still works on Node 20 and in bundlers.
  const waived = fails && proposal.fix?.from !== 'assert' ? inCode.filter(({ afterwards }) => afterwards) : [];
  const generated = isGenerated(context) && FILE_REASONS.generated;
  const ofProject = present([isData && FILE_REASONS.fixture, !fails && generated, ...(assessment?.blockers ?? [])]);
  const reasons = [...inCode.filter((reason) => !waived.includes(reason)), ...(hasNoFix ? [] : ofProject)];
  const warnings = present([...waived, generated]).map(asWarning);
  const verdict: Verdict = {
    problem: (!fails && proposal.problemIfWorking) || proposal.problem,
    severity: fails ? 'error' : 'note',
    fix: reasons.some(({ isManual }) => isManual) ? 'none' : reasons.length > 0 ? 'unsafe' : 'safe',
    reasons,
    advice: [...warnings, ...(assessment?.advice ?? [])],
    stopsBuild: proposal.stopsBuild,
    summary: chosen.summary,
    json: chosen.fix?.type === 'json' ? chosen.fix.target?.path : undefined,
  };

  const workaround = fails && reasons.length > 0 && !isMalformed ? proposal.workaround?.() : undefined;
  if (!workaround) return { chosen, verdict };
  const { warning, summary } = workaround;
  const repaired: Verdict = { ...verdict, fix: 'safe', reasons: [], advice: [warning], summary, json: undefined };
  return { chosen: workaround, verdict: repaired };
}

const present = (reasons: Proposal['reasons'] = []): Reason[] => reasons.flatMap((reason) => reason || []);

/** A warning has no advice, since what it says is what to look at. */
const asWarning = (reason: Reason): Reason => ({ ...reason, message: reason.afterwards ?? reason.message, advice: '' });

/** Before a fix is held back, the alternatives that mean the same are tried. */
function bestAlternativeOf(
  proposal: Proposal,
  { source, isCheck }: Context,
): { chosen: Alternative; assessment?: Assessment } {
  const { fix, severity } = proposal;
  if (!fix) return { chosen: proposal };
  const first = assess(source, fix, severity === 'error', isCheck);
  // Without its attribute, an import that fails would only fail in another way. What an install may free can wait.
  const mayOmitAttribute = first.worksToday && first.blockers.every(({ kind }) => kind !== 'install');
  let best: { chosen: Alternative; assessment: Assessment } = { chosen: proposal, assessment: first };
  for (const chosen of first.blockers.length > 0 ? (proposal.alternatives?.() ?? []) : []) {
    if (!chosen.fix) continue;
    const assessment = assess(source, chosen.fix, severity === 'error', isCheck);
    const isFree = assessment.blockers.length === 0;
    const isBetter = chosen.fix.omitsAttribute
      ? isFree && mayOmitAttribute
      : assessment.blockers.length < best.assessment.blockers.length;
    if (isBetter) best = { chosen, assessment };
    if (isBetter && isFree) break;
  }
  return best;
}

const isGenerated = weakMemo(({ module: { text }, file }: Context): boolean => {
  return hasGeneratedHeader(text) || /\.min\.[cm]?js$/.test(file.path) || isMinified(text) || isBundle(text);
});

/** Swapping `assert` needs no facts, nor does an attribute in a file that is an ES module by its extension or format. */
function dependsOnMalformedConfig({ fix, severity }: Proposal, { file, source, kind }: Context): boolean {
  if (!fix || fix.from === 'assert' || !file.problem(source.isTypeScript)) return false;
  return kind() === 'unknown' || severity === 'note' || source.isTypeScript;
}
