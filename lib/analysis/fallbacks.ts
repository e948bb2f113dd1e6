import type { ModuleReference } from '../syntax/references';
import { ancestorsOf, contains, isCall, isFunction, keyOf, type Node, parentOf } from '../syntax/tree';
import type { AnalysedModule } from './module';

/** Whether an `import()` is one of two ways to load the same thing, and the other uses `with`. */
export function isFallbackForWith(module: AnalysedModule, { node, specifier }: ModuleReference): boolean {
  return module
    .references()
    .some(
      (other) =>
        other.form === 'dynamic' &&
        other.attributes.clauses[0]?.keyword === 'with' &&
        module.sourceOf(other.specifier.node) === module.sourceOf(specifier.node) &&
        (isChosenAgainst(node, other.node) || isChosenAgainst(other.node, node)),
    );
}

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
