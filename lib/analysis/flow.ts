// Follows a value forward, from the expression that gives it to the code that uses it.
import type * as t from '@babel/types';
import { closureOf } from '../collections';
import { jsDocTypeOf } from '../syntax/comments';
import { contains, isFunction, type Node, parentOf, statementOf, withTypes } from '../syntax/tree';
import type { ScopedModule } from './scoped-module';
import { type Binding, isWritten } from './scopes';
import { soleValueOf } from './values';

export interface Flow {
  /** The expressions and patterns at which the value ends up. A test of whether it is there is no use. */
  uses: Node[];
  /** The casts and annotations on its way. A JSDoc type is its text. */
  types: (Node | string)[];
  /** Code outside the script can reach a variable that holds it. */
  isVisibleOutside: boolean;
}

/** The places that get a value from `node`, or `undefined` if it cannot be followed from there. */
type Step = (module: ScopedModule, node: Node) => Node[] | undefined;

/**
 * `starts` are expressions that give the value, or variables that are given it. It is followed through casts, and
 * through variables that hold nothing else. `further` can follow it on from what would be a use.
 */
export function flowOf(module: ScopedModule, starts: Node[], further?: Step): Flow {
  const flow: Flow = { uses: [], types: [], isVisibleOutside: false };
  closureOf(starts, (node) => {
    const binding = module.scopes.bindingOf(node);
    const cast = node.extra?.parenthesized ? jsDocTypeOf(module, node) : undefined;
    const type = cast ?? statedTypeOf(module, binding?.identifier ?? node);
    if (type !== undefined) flow.types.push(type);
    if (binding?.isVisibleOutside) flow.isVisibleOutside = true;
    const next = throughVariables(module, node) ?? further?.(module, node);
    if (!next) flow.uses.push(node);
    return next ?? [];
  });
  return flow;
}

const throughVariables: Step = (module, node) => {
  const binding = module.scopes.bindingOf(node);
  if (binding && isSetAt(binding, node)) return isSetOnlyAt(binding, node) ? readsOf(binding) : undefined;
  const parent = parentOf(node);
  if (parent.type === 'ExpressionStatement' || isTested(node)) return [];
  if (withTypes(node) !== node) return [parent];
  if (parent.type === 'VariableDeclarator' && parent.init === node) return [parent.id];
  const isAssigned = parent.type === 'AssignmentExpression' && (parent.operator === '=' || isLogicalAssignment(parent));
  return isAssigned && parent.right === node ? [parent.left, parent] : undefined;
};

/** On to places that can have other values too: conditions, defaults, and variables that are set more than once. */
export const throughChoices: Step = (module, node) => {
  const binding = module.scopes.bindingOf(node);
  if (binding && isSetAt(binding, node)) return node === binding.identifier ? readsOf(binding) : [binding.identifier];
  if (node.type === 'AssignmentPattern') return [node.left];
  const parent = parentOf(node);
  if (parent.type === 'AssignmentPattern' && parent.right === node) return [parent.left];
  return parent.type === 'ConditionalExpression' || parent.type === 'LogicalExpression' ? [parent] : undefined;
};

/** On to a parameter of the function that `callee` is, if that is written in this script and takes it by name. */
export function intoParameter(module: ScopedModule, callee: Node, index: number): Node[] | undefined {
  const value = soleValueOf(module, callee);
  const binding = module.scopes.bindingOf(value);
  const isDeclared =
    binding?.writes.length === 0 && 'id' in binding.declaration && binding.declaration.id === binding.identifier;
  const called = isDeclared ? binding.declaration : value;
  if (!isFunction(called) || called.params.slice(0, index).some(({ type }) => type === 'RestElement')) return undefined;
  const usesArguments = module.scopes.globalReferences('arguments').some((use) => contains(called, use));
  return usesArguments ? undefined : called.params.slice(index, index + 1);
}

function isTested(node: Node): boolean {
  const parent = parentOf(node);
  if (parent.type === 'LogicalExpression') return parent.operator === '&&' && parent.left === node;
  if (parent.type === 'UnaryExpression') return /^(?:!|typeof|void)$/.test(parent.operator);
  return 'test' in parent && parent.test === node && parent.type !== 'SwitchCase';
}

const isSetAt = ({ identifier }: Binding, node: Node): boolean =>
  node === identifier || (parentOf(node) as t.VariableDeclarator).id === node || isWritten(node);

function isSetOnlyAt({ identifier, declaration, writes }: Binding, node: Node): boolean {
  if (node === identifier) return writes.length === 0;
  const startsUnset = declaration.type === 'VariableDeclarator' && !declaration.init && declaration.id === identifier;
  return startsUnset && writes.length === 1;
}

const readsOf = (binding: Binding): Node[] =>
  binding.references.flatMap((use): Node[] => {
    if (!isSetAt(binding, use)) return [use];
    return isLogicalAssignment(parentOf(use)) ? [parentOf(use)] : [];
  });

/** `a ??= b`, `a ||= b` or `a &&= b`, which can give what `a` held. */
export function isLogicalAssignment(node: Node): boolean {
  return node.type === 'AssignmentExpression' && /^(?:\|\||\?\?|&&)=$/.test(node.operator);
}

/** The type of a cast, the annotation of a variable or a pattern, or the JSDoc type of its declaration. */
export function statedTypeOf(module: ScopedModule, node: Node): Node | string | undefined {
  if ('typeAnnotation' in node && node.typeAnnotation) return node.typeAnnotation;
  if (module.surroundings.language !== 'js' || parentOf(node).type !== 'VariableDeclarator') return undefined;
  return jsDocTypeOf(module, node) ?? jsDocTypeOf(module, statementOf(node));
}
