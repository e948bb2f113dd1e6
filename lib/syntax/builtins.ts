import type * as t from '@babel/types';
import type { ParsedModule } from './module';
import { isMember, isNamed, keyOf, nameOf, type Node, parentOf, stringValue, withoutTypes } from './tree';

// Far more steps than real code takes, and an end to `const a = b, b = a`.
const MOST_STEPS = 12;

/**
 * What an expression is in Node's own modules, such as `fs.readFileSync`, however it was imported or renamed.
 * `fs/promises` reads as `fs.promises`.
 */
export function builtinOf(module: ParsedModule, wrapped: Node, steps = 0): string | undefined {
  if (steps > MOST_STEPS) return undefined;
  const node = withoutTypes(wrapped);
  const follow = (next: Node): string | undefined => builtinOf(module, next, steps + 1);
  if (isMember(node)) return member(follow(node.object), keyOf(node));
  if (node.type === 'AwaitExpression' && node.argument.type === 'ImportExpression') return named(node.argument.source);
  if (node.type === 'CallExpression') return isNamed(node.callee, 'require') ? named(node.arguments[0]) : undefined;

  const binding = module.scopes.bindingOf(node);
  if (!binding || binding.writes.length > 0) return undefined;
  const { declaration, identifier } = binding;
  if (/^Import\w*Specifier$/.test(declaration.type)) {
    const source = named((parentOf(declaration) as t.ImportDeclaration).source);
    return declaration.type === 'ImportSpecifier' ? member(source, nameOf(declaration.imported)) : source;
  }
  if (declaration.type !== 'VariableDeclarator' || !declaration.init) return undefined;
  if (declaration.id === identifier) return follow(declaration.init);
  const property = parentOf(identifier);
  return parentOf(property) === declaration.id ? member(follow(declaration.init), keyOf(property)) : undefined;
}

function named(source: Node | undefined): string | undefined {
  return /^(?:node:)?(module|fs|fs\/promises|path|url)$/.exec(stringValue(source) ?? '')?.[1]?.replace('/', '.');
}

function member(object: string | undefined, key: string | undefined): string | undefined {
  if (object === undefined || key === undefined) return undefined;
  return key === 'default' || (object === 'module' && key === 'Module') ? object : `${object}.${key}`;
}
