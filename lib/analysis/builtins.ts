import type * as t from '@babel/types';
import { dottedName, isMember, isNamed, keyOf, nameOf, type Node, parentOf, stringValue } from '../syntax/tree';
import type { ScopedModule } from './scoped-module';
import { soleValueOf } from './values';

// Real code takes far fewer steps. The limit ends a circle such as `const a = b.x, b = a.x`.
const MAX_STEPS = 12;

const MODULES = /^(?:node:)?(module|fs|fs\/promises|path|url|os|util|process)(?:\/posix)?$/;

/** Other spellings of one thing: `fs.default` is `fs`, and `url.URL` is the global `URL`. */
const SYNONYMS = /\.(?:default|posix)$|(?<=^module)\.Module$|^globalThis\.|^url\.(?=URL$)/;

/**
 * What an expression is among the globals and Node's own modules, such as `JSON.parse` or `fs.readFileSync`, however it
 * was imported or renamed. `fs/promises` reads as `fs.promises`.
 */
export function builtinOf(module: ScopedModule, expression: Node, steps = 0): string | undefined {
  if (steps > MAX_STEPS) return undefined;
  const node = soleValueOf(module, expression);
  const follow = (next: Node): string | undefined => builtinOf(module, next, steps + 1);
  if (isMember(node)) return member(follow(node.object), keyOf(node));
  if (node.type === 'MetaProperty') return dottedName(node);
  if (node.type === 'AwaitExpression' && node.argument.type === 'ImportExpression') return named(node.argument.source);
  if (node.type === 'CallExpression') return isNamed(node.callee, 'require') ? named(node.arguments[0]) : undefined;
  if (node.type !== 'Identifier') return undefined;

  const binding = module.scopes.bindingOf(node);
  if (!binding) return node.name === 'process' || !MODULES.test(node.name) ? node.name : undefined;
  const { declaration, identifier, writes } = binding;
  if (writes.length > 0) return undefined;
  if (/^Import\w*Specifier$/.test(declaration.type)) {
    const source = named((parentOf(declaration) as t.ImportDeclaration).source);
    return declaration.type === 'ImportSpecifier' ? member(source, nameOf(declaration.imported)) : source;
  }
  const property = parentOf(identifier);
  if (declaration.type !== 'VariableDeclarator' || !declaration.init) return undefined;
  return parentOf(property) === declaration.id ? member(follow(declaration.init), keyOf(property)) : undefined;
}

function named(source: Node | undefined): string | undefined {
  return MODULES.exec(stringValue(source) ?? '')?.[1]?.replace('/', '.');
}

function member(object: string | undefined, key: string | undefined): string | undefined {
  return object === undefined || key === undefined ? undefined : `${object}.${key}`.replace(SYNONYMS, '');
}
