import type { Constraint } from '../toolchain/constraint';
import { type Caveat, type Context, manual, type Proposal, unsafe } from './transform';
import type { Finding } from '../finding';

/** A proposal, once the project has had its say. */
export interface Verdict extends Pick<Finding, 'message' | 'severity' | 'fix'> {
  /** The message without the toolchain limits, for a report that names those once. */
  brief: string;
  /** Groups the notes that stay for the same reason. */
  tally: string;
  /** The toolchain limits in the fix's way, each with the setting to change. */
  limits: string[];
  /** Said once in a run that applied the fix. */
  advice: string[];
}

const asAdvice = ({ cause, remedy }: Constraint): string => `${cause}: ${remedy}.`;

const UNREADABLE_PROJECT = manual(
  "the fix depends on the project's settings, which cannot be read",
  'under a malformed config',
);

export function judge(proposal: Proposal, context: Context): Verdict {
  const { problem, change: needs } = proposal;
  const own = dependsOnMalformedConfig(proposal, context) ? UNREADABLE_PROJECT : proposal.caveat;
  const change = needs && own?.fix !== 'none' ? { ...needs, worksToday: proposal.severity === 'note' } : undefined;
  const limits = change ? context.toolchain.constraints().filter(({ blocks }) => blocks?.(change)) : [];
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
    severity: limits.some(({ isHealthy }) => isHealthy) && needs?.from !== 'prefix' ? 'note' : proposal.severity,
    fix: caveats[0]?.fix ?? 'safe',
    tally: caveats[0]?.tally ?? `because ${caveats[0]?.why}`,
    limits: limits.map(asAdvice),
    advice: [
      ...(proposal.advice ? [proposal.advice] : []),
      ...context.toolchain
        .constraints()
        .filter(({ blocks, alsoAdvises }) => !blocks || alsoAdvises)
        .map(asAdvice),
    ],
  };
}

/** Respelling needs no facts, nor does an attribute in a file that is an ES module by its extension or format. */
function dependsOnMalformedConfig({ change, severity }: Proposal, { toolchain, module, kind }: Context): boolean {
  if (!change || change.from === 'assert' || !toolchain.problem()) return false;
  return kind() === 'unknown' || severity === 'note' || module.surroundings.language !== 'js';
}
