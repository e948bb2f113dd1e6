import { weakMemo } from '../memo';
import type { ModuleReference } from '../syntax/references';
import { ancestorsOf, isCall, isFunction, keyOf, type Node, parentOf } from '../syntax/tree';
import type { AnalysedModule } from './module';

/** Whether an `import()` is one of two ways to load the same thing, and the other uses `with`. */
export function isFallbackForWith(module: AnalysedModule, { node, specifier }: ModuleReference): boolean {
  const places = standardCalls(module).get(module.sourceOf(specifier.node));
  if (!places) return false;
  const choice = choiceAround(node);
  return (
    (choice !== undefined && places.ancestors.has(choice)) ||
    [...ancestorsOf(node)].some((above) => places.choices.has(above))
  );
}

/** Where the calls that use `with` stand, by the source text of their specifier. */
const standardCalls = weakMemo((module: AnalysedModule) => {
  const bySource = new Map<string, { ancestors: Set<Node>; choices: Set<Node | undefined> }>();
  for (const { form, node, specifier, attributes } of module.references()) {
    if (form !== 'dynamic' || attributes.clauses[0]?.keyword !== 'with') continue;
    const source = module.sourceOf(specifier.node);
    const places = bySource.get(source) ?? { ancestors: new Set(), choices: new Set() };
    for (const above of ancestorsOf(node)) places.ancestors.add(above);
    places.choices.add(choiceAround(node));
    bySource.set(source, places);
  }
  return bySource;
});

/** The nearest `try`, condition or `.catch()`. One that can return makes the rest of its function the other way. */
function choiceAround(node: Node): Node | undefined {
  let returns = false;
  for (const above of ancestorsOf(node)) {
    returns ||= above.type === 'ReturnStatement';
    if (/^(?:Try|If|Switch)Statement$/.test(above.type)) return returns ? parentOf(above) : above;
    if (above.type === 'ConditionalExpression' || (isCall(above) && keyOf(above.callee) === 'catch')) return above;
    if (isFunction(above) && !isCall(parentOf(above))) return undefined;
  }
  return undefined;
}
