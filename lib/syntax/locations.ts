import { posix } from 'node:path';
import type * as t from '@babel/types';
import { builtinOf } from './builtins';
import type { ParsedModule } from './module';
import { dottedName, isMember, isNamed, keyOf, type Node, stringValue, withoutTypes } from './tree';

/** A path or URL that is known relative to the module's own folder. */
interface Location {
  form: 'path' | 'url';
  path: string;
}

const SELF = '\0self';
const MOST_STEPS = 24;
const ANCHORS = new Map<string | undefined, Location>([
  ['import.meta.url', { form: 'url', path: SELF }],
  ['import.meta.filename', { form: 'path', path: SELF }],
  ['import.meta.dirname', { form: 'path', path: '.' }],
  ['__filename', { form: 'path', path: SELF }],
  ['__dirname', { form: 'path', path: '.' }],
]);

/** Which kind of `require` a callee is: the host's own, or one that `createRequire` made for this module. */
export function requireKindOf(module: ParsedModule, callee: Node, steps = 0): 'bare' | 'created' | undefined {
  const node = withoutTypes(callee);
  if (isNamed(node, 'require') && !module.scopes.bindingOf(node)) return 'bare';
  const made = withoutTypes(module.scopes.constantValueOf(node) ?? node);
  if (made.type !== 'CallExpression' || !made.arguments[0]) return undefined;
  if (builtinOf(module, made.callee) !== 'module.createRequire') return undefined;
  return locate(module, made.arguments[0], steps + 1)?.path === SELF ? 'created' : undefined;
}

/** The relative specifier of the file that an expression names, if it is anchored at the module. */
export function moduleRelativePath(module: ParsedModule, node: Node): string | undefined {
  const path = locate(module, node, 0)?.path;
  if (path === undefined || path.includes(SELF)) return undefined;
  const normal = posix.normalize(path);
  return normal.startsWith('../') ? normal : `./${normal}`;
}

function locate(module: ParsedModule, wrapped: Node, steps: number): Location | undefined {
  if (steps > MOST_STEPS) return undefined;
  const node = withoutTypes(wrapped);
  const follow = (next: Node | undefined): Location | undefined => next && locate(module, next, steps + 1);
  const constant = module.scopes.constantValueOf(node);
  if (constant) return follow(constant);
  const anchor = ANCHORS.get(dottedName(node));
  if (anchor) return module.scopes.bindingOf(node) ? undefined : anchor;

  if (node.type === 'NewExpression' && (isNamed(node.callee, 'URL') || builtinOf(module, node.callee) === 'url.URL')) {
    const [first, base] = node.arguments;
    return base ? resolveUrl(textOf(module, first), follow(base)) : follow(first);
  }
  if (node.type === 'BinaryExpression' && node.operator === '+') {
    return append(follow(node.left), textOf(module, node.right));
  }
  if (node.type === 'TemplateLiteral' && node.expressions.length === 1 && node.quasis[0]?.value.raw === '') {
    return append(follow(node.expressions[0]), node.quasis[1]?.value.cooked ?? undefined);
  }
  if (isMember(node) && keyOf(node) === 'pathname') return toPath(follow(node.object));
  return node.type === 'CallExpression' ? locateCall(module, node, steps + 1) : undefined;
}

function locateCall(module: ParsedModule, call: t.CallExpression, steps: number): Location | undefined {
  const { callee } = call;
  const [first, ...rest] = call.arguments;
  if (!first) return undefined;
  if (isMember(callee) && keyOf(callee) === 'resolve' && rest.length === 0) {
    const specifier = textOf(module, first);
    if (dottedName(callee.object) === 'import.meta' && specifier?.startsWith('.')) {
      return resolveUrl(specifier, ANCHORS.get('import.meta.url'));
    }
    if (requireKindOf(module, callee.object, steps) && specifier?.startsWith('.'))
      return { form: 'path', path: specifier };
  }
  const builtin = builtinOf(module, callee);
  const base = builtin === undefined ? undefined : locate(module, first, steps);
  if (builtin === 'url.fileURLToPath') return toPath(base);
  if (base?.form !== 'path') return undefined;
  if (builtin === 'path.dirname') return { form: 'path', path: posix.join(base.path, '..') };
  if (builtin !== 'path.join' && builtin !== 'path.resolve') return undefined;
  const parts = rest.map((part) => textOf(module, part));
  if (parts.some((part) => part === undefined || (builtin === 'path.resolve' && part.startsWith('/'))))
    return undefined;
  return { form: 'path', path: posix.join(base.path, ...(parts as string[])) };
}

function textOf({ scopes }: ParsedModule, node: Node | undefined): string | undefined {
  const text = node && stringValue(scopes.constantValueOf(node) ?? node);
  return text?.includes('\\') ? undefined : text;
}

function resolveUrl(relative: string | undefined, base: Location | undefined): Location | undefined {
  if (relative === undefined || base?.form !== 'url' || /^\/|[:?#%]/.test(relative)) return undefined;
  const folder = base.path.endsWith('/') ? base.path : posix.join(base.path, '..');
  return { form: 'url', path: posix.join(folder, relative, /(?:^|\/)\.\.?$/.test(relative) ? '/' : '') };
}

function toPath(url: Location | undefined): Location | undefined {
  return url?.form === 'url' ? { form: 'path', path: url.path } : undefined;
}

function append(base: Location | undefined, suffix: string | undefined): Location | undefined {
  if (base?.form !== 'path' || suffix === undefined) return undefined;
  return suffix.startsWith('/') || base.path.endsWith('/') ? { form: 'path', path: base.path + suffix } : undefined;
}
