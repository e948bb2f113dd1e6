import type * as t from '@babel/types';
import { weakMemo } from '../memo';
import { callOf, dottedName, isMember, keyOf, type Node, parentOf, withoutTypes } from '../syntax/tree';
import type { ScopedModule } from './scoped-module';
import { type Binding, isWritten } from './scopes';

// Past this, a value counts as unknown. It keeps the time for generated code linear.
export const MOST_VALUES = 64;

const valuesByBinding = new WeakMap<Binding, readonly Node[]>();

/**
 * The expressions whose value this one can have, through variables and conditions. A name that cannot be
 * followed, such as a parameter or an import, stands for itself. A declarator stands for the `undefined` that it starts with.
 */
export function valuesOf(module: ScopedModule, wrapped: Node): readonly Node[] {
  const node = withoutTypes(wrapped);
  const anyOf = (nodes: Node[]): Node[] => {
    const values = new Set(nodes.flatMap((each) => valuesOf(module, each)));
    return values.size > MOST_VALUES ? [node] : [...values];
  };
  if (node.type === 'ConditionalExpression') return anyOf([node.consequent, node.alternate]);
  if (node.type === 'LogicalExpression') return anyOf([node.left, node.right]);
  if (node.type === 'CallExpression' && dottedName(node.callee) === 'Object.freeze' && node.arguments[0])
    return valuesOf(module, node.arguments[0]);

  const items = isMember(node) && keyOf(node) === undefined ? itemsOf(module, node.object) : undefined;
  // With one item, the access would be taken for a constant, and a rewrite could drop its key's side effects.
  if (items && items.length > 1) return anyOf(items);

  const binding = module.scopes.bindingOf(node);
  if (!binding) return [node];
  if (!valuesByBinding.has(binding)) {
    // Ends the recursion for a circle such as `a = b; b = a`.
    valuesByBinding.set(binding, [binding.identifier]);
    valuesByBinding.set(
      binding,
      anyOf([binding.identifier, ...binding.writes].flatMap((to) => valuesAssignedTo(module, to))),
    );
  }
  return valuesByBinding.get(binding) ?? [];
}

/** The one expression that gives this one its value, or else itself. */
export function soleValueOf(module: ScopedModule, node: Node): Node {
  const values = valuesOf(module, node);
  return (values.length === 1 && values[0]) || withoutTypes(node);
}

function valuesAssignedTo(module: ScopedModule, target: Node): Node[] {
  const parent = parentOf(target);
  if (parent.type === 'AssignmentPattern') return [target, parent.right];
  if (parent.type === 'AssignmentExpression')
    return /^(?:\|\||\?\?|&&)?=$/.test(parent.operator) ? [parent.right] : [target];
  if (parent.type !== 'VariableDeclarator') return [target];
  const statement = parentOf(parent) as t.VariableDeclaration;
  const loop = parentOf(statement);
  if ('left' in loop && loop.left === statement)
    return (loop.type === 'ForOfStatement' && itemsOf(module, loop.right)) || [target];
  // A template can assign to a `let`.
  const mayBeSetOutside = statement.kind !== 'const' && module.scopes.bindingOf(target)?.isVisibleOutside;
  return [parent.init ?? parent, ...(mayBeSetOutside ? [target] : [])];
}

/** The items of a list or a map that is written out, and that nothing could change. */
function itemsOf(module: ScopedModule, node: Node): Node[] | undefined {
  const binding = module.scopes.bindingOf(node);
  if (binding && mayChange(binding)) return undefined;
  const list = soleValueOf(module, node);
  if (list.type === 'ObjectExpression') return list.properties.map((each) => ('value' in each ? each.value : each));
  return list.type === 'ArrayExpression' ? list.elements.filter((item) => item !== null) : undefined;
}

const mayChange = weakMemo(({ isVisibleOutside, references }: Binding): boolean => {
  const onlyReads = (use: Node): boolean => {
    const parent = parentOf(use);
    if (isMember(parent)) return !isWritten(parent) && !callOf(parent);
    if (parent.type === 'CallExpression') return /^Object\.(?:keys|hasOwn)$/.test(dottedName(parent.callee) ?? '');
    return /^(?:For(?:In|Of)Statement|BinaryExpression)$/.test(parent.type);
  };
  return isVisibleOutside || !references.every(onlyReads);
});
