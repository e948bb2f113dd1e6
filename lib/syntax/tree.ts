import type * as t from '@babel/types';
import type { Range } from '../text/scan';

export type Node = t.Node;
type Member = t.MemberExpression | t.OptionalMemberExpression;
export type Call = t.CallExpression | t.OptionalCallExpression;

type Linked = Node & { parent?: Node };

const NOT_CHILDREN = new Set(['type', 'start', 'end', 'loc', 'extra', 'parent']);
const FUNCTIONS =
  /^(?:Function(?:Declaration|Expression)|ArrowFunctionExpression|(?:Object|Class|ClassPrivate)Method)$/;
const TYPE_WRAPPERS = /^(?:TS(?:As|Satisfies|NonNull)Expression|TSTypeAssertion|TypeCastExpression)$/;

/**
 * Visits every node, parents first, and links each to its parent. It keeps its own stack, so depth is no limit.
 * A visit that returns `false` leaves out what is below its node.
 */
export function walk(root: Node, visit: (node: Node) => unknown): void {
  const stack: Node[] = [root];
  const adopt = (child: unknown, parent: Node): void => {
    if (typeof (child as Node | null)?.type !== 'string') return;
    (child as Linked).parent = parent;
    stack.push(child as Node);
  };
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (visit(node) === false) continue;
    for (const key of Object.keys(node)) {
      const value = node[key as keyof Node] as unknown;
      if (typeof value !== 'object' || NOT_CHILDREN.has(key)) continue;
      if (Array.isArray(value)) for (const item of value) adopt(item, node);
      else adopt(value, node);
    }
  }
}

/** The parent of any node but the program. */
export function parentOf(node: Node): Node {
  return (node as Linked).parent as Node;
}

export function* ancestorsOf(node: Node): Generator<Node> {
  for (let above = (node as Linked).parent; above; above = (above as Linked).parent) yield above;
}

/** Babel types offsets as optional, though parsed nodes always have them. */
export function rangeOf(node: Node | t.Comment | Range): Range {
  return node as Range;
}

export const isFunction = (node: Node): node is t.Function => FUNCTIONS.test(node.type);

export const isMember = (node: Node): node is Member =>
  node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';

export const isCall = (node: Node): node is Call =>
  node.type === 'CallExpression' || node.type === 'OptionalCallExpression';

export const contains = (outer: Node, inner: Node): boolean =>
  rangeOf(outer).start <= rangeOf(inner).start && rangeOf(inner).end <= rangeOf(outer).end;

export const isNamed = (node: Node | null | undefined, name: string): boolean =>
  node?.type === 'Identifier' && node.name === name;

/** The expression inside `as`, `satisfies` and `!`. */
export function withoutTypes(node: Node): Node {
  return TYPE_WRAPPERS.test(node.type) ? withoutTypes((node as t.TSAsExpression).expression) : node;
}

/** The expression with the `as`, `satisfies` and `!` that stand around it. */
export function withTypes(node: Node): Node {
  return TYPE_WRAPPERS.test(parentOf(node).type) ? withTypes(parentOf(node)) : node;
}

/** The value of a string, or of a template with nothing in it to compute. */
export function stringValue(node: Node | null | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value;
  if (node?.type !== 'TemplateLiteral' || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

/** A name that may be written bare or as a string. */
export function nameOf(node: Node): string | undefined {
  if (node.type === 'Identifier' || node.type === 'JSXIdentifier') return node.name;
  return node.type === 'NumericLiteral' ? String(node.value) : stringValue(node);
}

/** The key that a property defines or a member reads, unless it is computed at run time. */
export function keyOf(node: Node): string | undefined {
  if (!isMember(node) && node.type !== 'ObjectProperty') return undefined;
  const key = isMember(node) ? node.property : node.key;
  return node.computed && key.type === 'Identifier' ? undefined : nameOf(key);
}

/** `a.b.c` for that chain of plain names. */
export function dottedName(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'MetaProperty') return `${node.meta.name}.${node.property.name}`;
  if (!isMember(node)) return undefined;
  const object = dottedName(withoutTypes(node.object));
  return object && keyOf(node) && `${object}.${keyOf(node)}`;
}

/** The member expression that reads from `node`, if one does. */
export function memberOn(node: Node): Member | undefined {
  const parent = parentOf(node);
  return isMember(parent) && parent.object === node ? parent : undefined;
}

/** The call of which `node` is the callee, if it is one. */
export function callOf(node: Node): Call | undefined {
  const parent = parentOf(node);
  return isCall(parent) && parent.callee === node ? parent : undefined;
}

/** Whether an expression runs only for its effect. */
export function isDiscarded(node: Node): boolean {
  const parent = parentOf(node);
  if (parent.type === 'AwaitExpression') return isDiscarded(parent);
  return parent.type === 'ExpressionStatement' || (parent.type === 'UnaryExpression' && parent.operator === 'void');
}

/** The statement or declaration that a node is, or is part of. */
export function statementOf(node: Node): Node {
  const isStatement = /(?:Statement|Declaration)$/.test(node.type) && !parentOf(node).type.startsWith('Export');
  return isStatement ? node : statementOf(parentOf(node));
}
