import { isLoadedByHost } from '../tools/loading';
import { directivesOn } from '../syntax/comments';
import { FILE_REASONS } from './reasons';
import type { Context, Proposal } from './transform';
import { isTypeChecked } from './type-checking';

/** TypeScript reports an `@ts-expect-error` that has nothing to expect, so no fix under one is safe. */
export function withExpectedErrors(proposal: Proposal, context: Context): Proposal {
  const { module } = context;
  if (!module.text.includes('@ts-expect-error')) return proposal;
  const directives = [proposal.at, ...(proposal.silences ?? [])].flatMap((code) => directivesOn(module, code));
  const isExpected = directives.some(({ name }) => name === '@ts-expect-error') && isTypeChecked(context);
  if (!isExpected) return proposal;
  // Whoever silenced the error on a plain import has a tool that loads it.
  const isPlain = proposal.fix?.from === 'default' || proposal.fix?.from === 'keys';
  const severity = isPlain && !isLoadedByHost(context.source) ? 'note' : proposal.severity;
  return { ...proposal, severity, reasons: [...(proposal.reasons ?? []), FILE_REASONS.expectedError] };
}
