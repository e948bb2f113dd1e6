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

function patternOf(root: Node): string {
  let pattern = '';
  let node = root;
  // A loop, since generated code can chain more `+` than the stack has frames.
  for (; node.type === 'BinaryExpression' && node.operator === '+'; node = node.left) {
    pattern = patternOf(node.right) + pattern;
  }
  if (node.type === 'TemplateLiteral') return node.quasis.map(({ value }) => value.cooked).join(COMPUTED) + pattern;
  return (stringValue(node) ?? COMPUTED) + pattern;
}
