import type * as t from '@babel/types';
import { builtinOf } from './builtins';
import { moduleRelativePath } from './locations';
import type { ParsedModule } from './module';
import { dottedName, isMember, isNamed, keyOf, type Node, stringValue, withoutTypes } from './tree';

/** `JSON.parse` of a file that is read relative to the module. */
export interface JsonRead {
  /** The call that reads the file. It can stand in an earlier statement than the parse. */
  call: t.CallExpression;
  pathArgument: Node;
  path: string;
}

export function jsonReadOf(module: ParsedModule, parse: t.CallExpression): JsonRead | undefined {
  const [argument, reviver] = parse.arguments;
  if (!argument || reviver || !isMember(parse.callee) || !isNamed(parse.callee.object, 'JSON')) return undefined;
  if (keyOf(parse.callee) !== 'parse' || module.scopes.bindingOf(parse.callee.object)) return undefined;

  const content = contentOf(module, argument);
  const call = content.type === 'AwaitExpression' ? content.argument : content;
  if (call.type !== 'CallExpression') return undefined;
  const reader = builtinOf(module, call.callee);
  if (reader !== 'fs.readFileSync' && (reader !== 'fs.promises.readFile' || call === content)) return undefined;

  const [pathArgument, encoding] = call.arguments;
  const path = pathArgument && isUtf8(encoding) ? moduleRelativePath(module, pathArgument) : undefined;
  return pathArgument && path?.endsWith('.json') ? { call, pathArgument, path } : undefined;
}

/** Looks through conversions to a string, and through a variable that only carries the text here. */
function contentOf(module: ParsedModule, wrapped: Node, seen = new Set<Node>()): Node {
  const node = withoutTypes(wrapped);
  if (seen.has(node)) return node;
  seen.add(node);
  const binding = module.scopes.bindingOf(node);
  const constant = module.scopes.constantValueOf(node);
  if (constant && binding?.references.length === 1 && !binding.isVisibleOutside)
    return contentOf(module, constant, seen);
  if (node.type !== 'CallExpression') return node;
  const {
    callee,
    arguments: [first],
  } = node;
  if (isMember(callee) && keyOf(callee) === 'toString' && isUtf8(first)) return contentOf(module, callee.object, seen);
  return dottedName(callee) === 'String' && first ? contentOf(module, first, seen) : node;
}

function isUtf8(encoding: Node | undefined): boolean {
  if (encoding?.type !== 'ObjectExpression') return !encoding || /^utf-?8$/i.test(stringValue(encoding) ?? '');
  return encoding.properties.every(
    (property) =>
      property.type === 'ObjectProperty' &&
      (keyOf(property) === 'flag' ? stringValue(property.value) === 'r' : isUtf8(property.value)),
  );
}
