import type { Objection } from '../toolchain/toolchain';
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

const asAdvice = ({ cause, remedy }: Objection): string => `${cause}: ${remedy}.`;

const UNREADABLE_PROJECT = manual(
  "the fix depends on the project's settings, which cannot be read",
  'under a malformed config',
);

export function judge(proposal: Proposal, context: Context): Verdict {
  const { problem, change } = proposal;
  const assessment = change && context.toolchain.assess(change, proposal.severity === 'error');
  const own = dependsOnMalformedConfig(proposal, context) ? UNREADABLE_PROJECT : proposal.caveat;
  const obstacles = own?.fix === 'none' ? [] : (assessment?.obstacles ?? []);
  const caveats: Caveat[] = [
    ...obstacles.map(({ cause, remedy }) => unsafe(cause, `because ${cause} (${remedy})`)),
    ...(own ? [own] : []),
  ];
  return {
    brief: [problem, obstacles.length > 0 && 'a tool is in the way of the fix, see below', own?.why]
      .filter(Boolean)
      .join('; '),
    message: [problem, ...caveats.map(({ why }) => why)].join('; '),
    severity: assessment?.worksToday ? 'note' : proposal.severity,
    fix: caveats[0]?.fix ?? 'safe',
    tally: caveats[0]?.tally ?? `because ${caveats[0]?.why}`,
    limits: obstacles.map(asAdvice),
    advice: [...(proposal.advice ? [proposal.advice] : []), ...(assessment?.advice.map(asAdvice) ?? [])],
  };
}

/** Swapping `assert` needs no facts, nor does an attribute in a file that is an ES module by its extension or format. */
function dependsOnMalformedConfig({ change, severity }: Proposal, { toolchain, module, kind }: Context): boolean {
  if (!change || change.from === 'assert' || !toolchain.problem()) return false;
  return kind() === 'unknown' || severity === 'note' || module.surroundings.language !== 'js';
}
