import type { Constraint } from '../project/constraint';
import { type Caveat, type Context, manual, type Proposal, unsafe } from '../transform';
import type { DetailedFinding } from './findings';

/** A proposal, once the project has had its say. */
export interface Verdict extends Pick<DetailedFinding, 'message' | 'brief' | 'tally' | 'severity' | 'fix'> {
  /** The toolchain limits that stand in the fix's way. */
  limits: Constraint[];
}

const UNREADABLE_PROJECT = manual(
  "the fix depends on the project's settings, which cannot be read",
  'under a malformed config',
);

export function judge(proposal: Proposal, context: Context): Verdict {
  const { problem, needs } = proposal;
  const own = dependsOnMalformedConfig(proposal, context) ? UNREADABLE_PROJECT : proposal.caveat;
  const change = needs && own?.fix !== 'none' ? { ...needs, worksToday: proposal.severity === 'note' } : undefined;
  const limits = change ? context.file.constraintsOn(context.module).filter(({ blocks }) => blocks?.(change)) : [];
  const caveats: Caveat[] = [
    ...limits.map(({ cause, remedy }) => unsafe(cause, `because ${cause} (${remedy})`)),
    ...(own ? [own] : []),
  ];
  return {
    brief: [
      problem,
      ...(limits.length > 0 ? ['the fix needs a change to the project, see below'] : []),
      ...(own ? [own.why] : []),
    ].join('; '),
    message: [problem, ...caveats.map(({ why }) => why)].join('; '),
    // A loader prefix fails under every tool, so only the plain forms can be healthy.
    severity: limits.some(({ isHealthy }) => isHealthy) && needs?.type === undefined ? 'note' : proposal.severity,
    fix: caveats[0]?.fix ?? 'safe',
    tally: caveats[0]?.tally ?? `because ${caveats[0]?.why}`,
    limits,
  };
}

/** Respelling needs no facts, nor does an attribute in a file that is an ES module by its extension or format. */
function dependsOnMalformedConfig({ needs, severity }: Proposal, { file, module, kind }: Context): boolean {
  if (!needs || needs.effect === 'respells' || !file.problemFor(module)) return false;
  return kind() === 'unknown' || severity === 'note' || module.surroundings.language !== 'js';
}
