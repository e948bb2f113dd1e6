import type * as t from '@babel/types';
import type { Edit } from '../text/edits';
import type { ParsedModule } from '../syntax/module';
import type { Binding } from '../syntax/scopes';
import { nextTokenPastComma } from '../text/scan';
import { type Node, parentOf, rangeOf, walk } from '../syntax/tree';
import { listRemovals, replacement } from './removal';

/**
 * Removes the declarations that only the discarded code used, and then those that only they used. The code was
 * recognised as a way to reach a file, so all that it mentions is free of side effects.
 */
export function deadScaffolding(
  module: ParsedModule,
  discarded: readonly Node[],
): { statements: Node[]; edits: Edit[] } {
  const statements: Node[] = [];
  const deadItems = new Map<Node, Set<Node>>();
  const dropped = new Map<Binding, number>();
  // A direct `eval` can reach any name.
  const queue = discarded.length === 0 || module.scopes.globalReferences('eval').length > 0 ? [] : [...discarded];

  const bury = (item: Node): void => {
    const list = parentOf(item);
    const dead = deadItems.get(list) ?? new Set<Node>();
    deadItems.set(list, dead.add(item));
    if (item.type === 'VariableDeclarator' && item.init) queue.push(item.init);
    if (dead.size < itemsOf(list).length) return;
    deadItems.delete(list);
    if (list.type === 'ObjectPattern') bury(parentOf(list));
    else statements.push(list);
  };

  for (const node of queue) {
    walk(node, (mention) => {
      const binding = module.scopes.bindingOf(mention);
      if (!binding) return;
      dropped.set(binding, (dropped.get(binding) ?? 0) + 1);
      const item = dropped.get(binding) === binding.references.length ? removableItemOf(binding) : undefined;
      if (item) bury(item);
    });
  }
  return { statements, edits: [...deadItems].flatMap(([list, dead]) => itemRemovals(module, list, dead)) };
}

function itemsOf(list: Node): Node[] {
  if (list.type === 'ImportDeclaration') return list.specifiers;
  return list.type === 'ObjectPattern' ? list.properties : (list as t.VariableDeclaration).declarations;
}

function removableItemOf({ declaration, identifier, isVisibleOutside }: Binding): Node | undefined {
  if (isVisibleOutside) return undefined;
  if (parentOf(declaration).type === 'ImportDeclaration') return declaration;
  if (declaration.type !== 'VariableDeclarator' || /^For/.test(parentOf(parentOf(declaration)).type)) return undefined;
  if (declaration.id === identifier) return declaration;
  const hasRest = declaration.id.type === 'ObjectPattern' && declaration.id.properties.at(-1)?.type === 'RestElement';
  return hasRest ? undefined : parentOf(identifier);
}

function itemRemovals(module: ParsedModule, list: Node, dead: ReadonlySet<Node>): Edit[] {
  const items = itemsOf(list);
  const [first, ...named] = items;
  if (first?.type !== 'ImportDefaultSpecifier' || named[0]?.type !== 'ImportSpecifier')
    return listRemovals(module, items, dead);

  // In `import a, { b } from`, the braces come and go with the names inside them.
  const { text } = module;
  const { start, end } = rangeOf(first);
  if (named.every((item) => dead.has(item))) {
    const brace = nextTokenPastComma(text, rangeOf(named.at(-1) as Node).end);
    return [replacement(module, { start: end, end: brace + 1 }, text[brace + 1] === 'f' ? ' ' : '')];
  }
  const edits = listRemovals(module, named, dead);
  if (dead.has(first)) edits.push(replacement(module, { start, end: nextTokenPastComma(text, end) }, ''));
  return edits;
}
