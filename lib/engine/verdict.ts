import type { Finding } from '../finding';
import { assess, type Assessment } from '../jobs/assessment';
import { memo, weakMemo } from '../memo';
import type { Reason } from '../reason';
import { hasGeneratedHeader, isBundle, isMinified } from '../text/generated';
import type { Change } from '../tools/core/change';
import { FILE_REASONS } from './reasons';
import type { Context, Form, Proposal } from './transform';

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

/** The form of the fix to apply, and the verdict on it. */
export interface Judgement {
  form: Form;
  verdict: Verdict;
}

export function judge(proposal: Proposal, context: Context): Judgement {
  const { form, assessment } = bestFormOf(proposal, context);
  const severity = assessment?.worksToday ? 'note' : proposal.severity;
  const ownReason = dependsOnMalformedConfig(proposal, context) ? FILE_REASONS.malformedConfig : proposal.reason;
  const isOfGenerator = isGenerated(context);
  const reasons = ownReason?.isManual
    ? [ownReason]
    : [
        ...(ownReason ? [ownReason] : []),
        ...(context.jobs.purpose.isData() ? [FILE_REASONS.fixture] : []),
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
    json: form.change?.type === 'json' ? form.change.target?.path : undefined,
  };
  return { form, verdict };
}

/** Before a fix is held back, the other forms that mean the same are tried. */
function bestFormOf(proposal: Proposal, context: Context): { form: Form; assessment?: Assessment } {
  const { change, severity, reason } = proposal;
  // No tool can change the verdict on code that works and has no fix.
  if (!change || (severity === 'note' && reason?.isManual)) return { form: proposal };
  const assessmentOf = (each: Change): Assessment =>
    assessmentsIn(context)(JSON.stringify([each, severity === 'error']));
  const first = assessmentOf(change);
  // Without its attribute, an import that fails would only fail in another way. What an install may free can wait.
  const mayOmitAttribute = first.worksToday && first.blockers.every(({ kind }) => kind !== 'install');
  let best: { form: Form; assessment: Assessment } = { form: proposal, assessment: first };
  for (const form of first.blockers.length > 0 ? (proposal.otherForms?.() ?? []) : []) {
    if (!form.change) continue;
    const assessment = assessmentOf(form.change);
    const isFree = assessment.blockers.length === 0;
    const isBetter = form.change.omitsAttribute
      ? isFree && mayOmitAttribute
      : assessment.blockers.length < best.assessment.blockers.length;
    if (isBetter) best = { form, assessment };
    if (isBetter && isFree) break;
  }
  return best;
}

/** A generated file can have thousands of imports that differ in nothing that a tool would mind. */
const assessmentsIn = weakMemo(({ jobs }: Context) =>
  memo((key: string) => assess(jobs, ...(JSON.parse(key) as [Change, boolean]))),
);

const isGenerated = weakMemo(({ module: { text }, file }: Context): boolean => {
  return hasGeneratedHeader(text) || /\.min\.[cm]?js$/.test(file.path) || isMinified(text) || isBundle(text);
});

/** Swapping `assert` needs no facts, nor does an attribute in a file that is an ES module by its extension or format. */
function dependsOnMalformedConfig({ change, severity }: Proposal, { file, jobs, kind }: Context): boolean {
  if (!change || change.from === 'assert' || !file.problem(jobs.file.isTypeScript)) return false;
  return kind() === 'unknown' || severity === 'note' || jobs.file.isTypeScript;
}
