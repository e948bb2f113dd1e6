import type { AnalysedModule } from '../analysis/module';
import { weakMemo } from '../memo';
import { isCompiledWith } from '../tools/loading';
import { rangeOf } from '../syntax/tree';
import type { Context } from './transform';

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
