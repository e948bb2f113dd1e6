import type { AnalysedModule } from '../analysis/module';
import { weakMemo } from '../memo';
import { isCompiledWith, isLoadedByHost } from '../tools/loading';
import { directivesOn } from '../syntax/comments';
import { rangeOf } from '../syntax/tree';
import { FILE_REASONS } from './reasons';
import type { Context, Proposal } from './transform';

/** `@ts-check` or `@ts-nocheck`, which count only above the first statement. */
export const pragmaOf = weakMemo((module: AnalysedModule) => {
  const [first] = module.program.body;
  const leading = module.commentsIn({ start: 0, end: first ? rangeOf(first).start : 0 });
  return leading.map(({ value }) => /^[\s/]*@ts-(check|nocheck)\b/.exec(value)?.[1]).findLast(Boolean);
});

export function isTypeChecked({ module, source }: Context): boolean {
  const pragma = pragmaOf(module);
  if (pragma) return pragma === 'check';
  return module.surroundings.language !== 'js' || isCompiledWith(source, ({ checksJs }) => checksJs);
}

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
