import type { Finding } from '../finding';
import { weakMemo } from '../memo';
import { assess, type Assessment } from '../readers/assessment';
import { isTestData } from '../readers/purpose';
import type { Reason } from '../reason';
import { hasGeneratedHeader, isBundle, isMinified } from '../text/generated';
import { FILE_REASONS } from './reasons';
import type { Alternative, Context, Proposal } from './transform';

/** A proposal, once the project has had its say. */
export interface Verdict extends Pick<Finding, 'severity' | 'fix'> {
  problem: string;
  /** Why the fix is unsafe or missing. */
  reasons: Reason[];
  /** What is worth saying in a run that applied the fix. */
  advice: Reason[];
  /** If it is an error, the build stops at it, before Node or a browser could. */
  stopsBuild?: boolean;
  /** The JSON file that it loads. */
  json?: string;
  /** The other modules that load that file into the same bundle, and have to be migrated with this one. */
  sharedWith?: string[];
}

/** The way to write the fix, and the verdict on it. */
export interface Judgement {
  chosen: Alternative;
  verdict: Verdict;
}

export function judge(proposal: Proposal, context: Context): Judgement {
  const { chosen, assessment } = bestAlternativeOf(proposal, context);
  const severity = assessment?.worksToday ? 'note' : proposal.severity;
  const ownReason = dependsOnMalformedConfig(proposal, context) ? FILE_REASONS.malformedConfig : proposal.reason;
  const isOfGenerator = isGenerated(context);
  const reasons = ownReason?.isManual
    ? [ownReason]
    : [
        ...(ownReason ? [ownReason] : []),
        ...(isTestData(context.source) ? [FILE_REASONS.fixture] : []),
        ...(isOfGenerator && severity === 'note' ? [FILE_REASONS.generated] : []),
        ...(assessment?.blockers ?? []),
      ];
  const verdict: Verdict = {
    problem: (severity === 'note' && proposal.problemIfWorking) || proposal.problem,
    severity,
    fix: reasons.some(({ isManual }) => isManual) ? 'none' : reasons.length > 0 ? 'unsafe' : 'safe',
    reasons,
    advice: [
      ...(isOfGenerator
        ? [{ ...FILE_REASONS.generated, message: 'a fixed file is generated, so the next build may undo the fix' }]
        : []),
      ...(assessment?.advice ?? []),
    ],
    stopsBuild: proposal.stopsBuild,
    json: chosen.fix?.type === 'json' ? chosen.fix.target?.path : undefined,
  };
  return { chosen, verdict };
}

/** Before a fix is held back, the alternatives that mean the same are tried. */
function bestAlternativeOf(proposal: Proposal, { source }: Context): { chosen: Alternative; assessment?: Assessment } {
  const { fix, severity, reason } = proposal;
  // No tool can change the verdict on code that works and has no fix.
  if (!fix || (severity === 'note' && reason?.isManual)) return { chosen: proposal };
  const first = assess(source, fix, severity === 'error');
  // Without its attribute, an import that fails would only fail in another way. What an install may free can wait.
  const mayOmitAttribute = first.worksToday && first.blockers.every(({ kind }) => kind !== 'install');
  let best: { chosen: Alternative; assessment: Assessment } = { chosen: proposal, assessment: first };
  for (const chosen of first.blockers.length > 0 ? (proposal.alternatives?.() ?? []) : []) {
    if (!chosen.fix) continue;
    const assessment = assess(source, chosen.fix, severity === 'error');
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
