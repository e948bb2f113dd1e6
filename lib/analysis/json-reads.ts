import type * as t from '@babel/types';
import { NO_ATTRIBUTES } from '../syntax/attributes';
import type { ReferenceOf } from '../syntax/references';
import { isMember, isNamed, keyOf, type Node, stringValue, withoutTypes } from '../syntax/tree';
import { builtinOf } from './builtins';
import type { ScopedModule } from './scoped-module';
import { moduleRelativePath } from './strings';
import { soleValueOf } from './values';

/** `JSON.parse` of a file that is read relative to the module. */
export function jsonReadOf(module: ScopedModule, node: t.CallExpression): ReferenceOf<'read'> | undefined {
  const [argument, reviver] = node.arguments;
  if (!argument || reviver || !isMember(node.callee) || !isNamed(node.callee.object, 'JSON')) return undefined;
  if (builtinOf(module, node.callee) !== 'JSON.parse') return undefined;

  const content = contentOf(module, argument, new Set());
  const reader = content.type === 'AwaitExpression' ? content.argument : content;
  if (reader.type !== 'CallExpression') return undefined;
  const wanted = reader === content ? /^fs\.readFileSync$/ : /^fs\.(?:readFileSync|promises\.readFile)$/;
  if (!wanted.test(builtinOf(module, reader.callee) ?? '')) return undefined;

  const [path, encoding] = reader.arguments;
  const text = path && isUtf8(module, encoding) ? moduleRelativePath(module, path) : undefined;
  if (!path || !text?.endsWith('.json')) return undefined;
  const specifier = { node: path, text, isComputed: false };
  return { form: 'read', node, reader, specifier, attributes: NO_ATTRIBUTES, isTypeOnly: false };
}

/** Looks through conversions to a string, and through a variable that only carries the text here. */
function contentOf(module: ScopedModule, wrapped: Node, seen: Set<Node>): Node {
  const node = withoutTypes(wrapped);
  if (seen.has(node)) return node;
  seen.add(node);
  const binding = module.scopes.bindingOf(node);
  if (binding?.references.length === 1 && !binding.isVisibleOutside)
    return contentOf(module, soleValueOf(module, node), seen);
  if (node.type !== 'CallExpression') return node;
  const [first] = node.arguments;
  if (isMember(node.callee) && keyOf(node.callee) === 'toString' && isUtf8(module, first))
    return contentOf(module, node.callee.object, seen);
  return builtinOf(module, node.callee) === 'String' && first ? contentOf(module, first, seen) : node;
}

function isUtf8(module: ScopedModule, encoding: Node | undefined): boolean {
  if (encoding?.type !== 'ObjectExpression')
    return !encoding || /^utf-?8$/i.test(stringValue(soleValueOf(module, encoding)) ?? '');
  return encoding.properties.every(
    (property) =>
      property.type === 'ObjectProperty' &&
      (keyOf(property) === 'flag' ? stringValue(property.value) === 'r' : isUtf8(module, property.value)),
  );
}
