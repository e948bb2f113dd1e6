import { groupBy } from '../collections';
import { weakMemo } from '../memo';
import type { ModuleReference } from '../syntax/references';
import { ancestorsOf, contains, isCall, isFunction, keyOf, type Node, parentOf } from '../syntax/tree';
import type { AnalysedModule } from './module';

/** Whether an `import()` is one of two ways to load the same thing, and the other uses `with`. */
export function isFallbackForWith(module: AnalysedModule, { node, specifier }: ModuleReference): boolean {
  const others = standardCallsBySpecifier(module).get(module.sourceOf(specifier.node)) ?? [];
  return others.some((other) => isChosenAgainst(node, other.node) || isChosenAgainst(other.node, node));
}

const standardCallsBySpecifier = weakMemo((module: AnalysedModule) => {
  const usesWith = ({ form, attributes }: ModuleReference): boolean =>
    form === 'dynamic' && attributes.clauses[0]?.keyword === 'with';
  return groupBy(module.references().filter(usesWith), ({ specifier }) => module.sourceOf(specifier.node));
});

/** Whether the nearest `try`, condition or `.catch()` around one call holds the other too. */
function isChosenAgainst(call: Node, other: Node): boolean {
  let returns = false;
  for (const above of ancestorsOf(call)) {
    returns ||= above.type === 'ReturnStatement';
    // After a statement that can return, the rest of its block is the other way.
    if (/^(?:Try|If|Switch)Statement$/.test(above.type)) return contains(returns ? parentOf(above) : above, other);
    if (above.type === 'ConditionalExpression' || (isCall(above) && keyOf(above.callee) === 'catch'))
      return contains(above, other);
    if (isFunction(above) && !isCall(parentOf(above))) return false;
  }
  return false;
}
