import { type Node, stringValue, withoutTypes } from './tree';

/** Stands in a specifier's text for a part that is computed at run time. */
export const COMPUTED = '\0';

export interface Specifier {
  node: Node;
  text: string;
  isComputed: boolean;
}

export function specifierOf(wrapped: Node): Specifier {
  const node = withoutTypes(wrapped);
  const text = patternOf(node);
  return { node, text, isComputed: stringValue(node) === undefined };
}

function patternOf(node: Node): string {
  return piecesOf(node)?.map(patternOf).join('') ?? textOf(node) ?? COMPUTED;
}

/** The text of a string, or of the part of a template between two expressions. */
export const textOf = (node: Node): string | undefined =>
  node.type === 'TemplateElement' ? (node.value.cooked ?? undefined) : stringValue(node);

/** The parts that a template or a chain of `+` joins. Nothing for any other node. */
export function piecesOf(node: Node): Node[] | undefined {
  if (node.type === 'TemplateLiteral')
    return node.quasis.flatMap((quasi, index) => [quasi, ...node.expressions.slice(index, index + 1)]);
  const operands: Node[] = [];
  let first: Node = node;
  // A loop, since generated code can chain more `+` than the stack has frames.
  for (; first.type === 'BinaryExpression' && first.operator === '+'; first = first.left) operands.push(first.right);
  return operands.length > 0 ? [first, ...operands.reverse()] : undefined;
}
