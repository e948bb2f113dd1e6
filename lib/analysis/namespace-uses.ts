import type * as t from '@babel/types';
import { specifiersOf } from '../syntax/imported-names';
import type { EsmReference } from '../syntax/references';
import {
  callOf,
  dottedName,
  isDiscarded,
  isFunction,
  keyOf,
  memberOn,
  nameOf,
  type Node,
  parentOf,
} from '../syntax/tree';
import { builtinOf } from './builtins';
import { flowOf, intoParameter } from './flow';
import type { AnalysedModule } from './module';
import { isWritten } from './scopes';

type KeyAccess = t.MemberExpression | t.OptionalMemberExpression | t.TSQualifiedName | t.JSXMemberExpression;

/** What becomes of the namespace object that `import * as` or `import()` gives. */
export interface NamespaceUses {
  /** `ns.key` */
  keyReads: KeyAccess[];
  /** `ns.default` */
  defaultReads: KeyAccess[];
  /** `const { … } = ns` */
  patterns: t.ObjectPattern[];
  takesDefaultByPattern: boolean;
  /** The keys that are read, other than `default`. One that is computed is `undefined`. */
  keys: (string | undefined)[];
  /** A cast, an annotation or a fallback value says what shape the namespace has. */
  hasDeclaredShape: boolean;
  /** Code in another module, or code that cannot be rewritten, depends on the whole object. */
  escapes: boolean;
}

export function namespaceUsesOf(module: AnalysedModule, reference: EsmReference): NamespaceUses {
  let hasFallback = false;
  const promise = flowOf(module, reference.form === 'dynamic' ? [reference.node] : [], (_, use) => {
    const caught = methodCallOn(use, 'catch');
    if (caught && !isDiscarded(caught)) hasFallback = true;
    const chained = caught ?? methodCallOn(use, 'finally');
    return chained && [chained];
  });
  const results = promise.uses.map((use) => resultOf(module, use));
  const specifiers = specifiersOf(reference);
  const locals = specifiers.flatMap((each) => (each.type === 'ImportNamespaceSpecifier' ? each.local : []));
  const namespace = flowOf(module, [...locals, ...results.flatMap((result) => result ?? [])]);

  const reads = namespace.uses.flatMap((use) => readOn(use) ?? []);
  const patterns = namespace.uses.filter(picksKeys);
  const picked = patterns.flatMap(({ properties }) => properties.map(keyOf));
  const keys = [...new Set([...reads.map(keyReadBy), ...picked])].filter((key) => key !== 'default');
  const hasDeclaredShape = hasFallback || promise.types.length > 0 || namespace.types.length > 0;
  const isPassedOn =
    promise.isVisibleOutside ||
    results.includes(undefined) ||
    namespace.isVisibleOutside ||
    specifiers.some(({ type }) => type === 'ExportNamespaceSpecifier') ||
    !namespace.uses.every((use) => readOn(use) || picksKeys(use) || isHarmless(use));
  return {
    keyReads: reads.filter((read) => keyReadBy(read) !== 'default'),
    defaultReads: reads.filter((read) => keyReadBy(read) === 'default'),
    patterns,
    takesDefaultByPattern: picked.includes('default'),
    keys,
    hasDeclaredShape,
    escapes: isPassedOn || (hasDeclaredShape && keys.length > 0),
  };
}

function methodCallOn(object: Node, name: string): ReturnType<typeof callOf> {
  const member = memberOn(object);
  return member && keyOf(member) === name ? callOf(member) : undefined;
}

/** Where a promise's result goes: to an `await`, a callback, or the `b` of `const [a, b] = await Promise.all(…)`. */
function resultOf(module: AnalysedModule, promise: Node): Node[] | undefined {
  const parent = parentOf(promise);
  if (parent.type === 'AwaitExpression') return [parent];
  const callback = methodCallOn(promise, 'then')?.arguments[0];
  // A named function may have other callers, whose objects have no `default`.
  if (callback) return isFunction(callback) ? intoParameter(module, callback, 0) : undefined;

  if (parent.type !== 'ArrayExpression' || parent.elements.some((item) => item?.type === 'SpreadElement'))
    return undefined;
  const call = parentOf(parent);
  if (call.type !== 'CallExpression' || builtinOf(module, call.callee) !== 'Promise.all') return undefined;
  const declarator = parentOf(parentOf(call));
  if (parentOf(call).type !== 'AwaitExpression' || declarator.type !== 'VariableDeclarator') return undefined;
  if (declarator.id.type !== 'ArrayPattern' || declarator.id.typeAnnotation) return undefined;
  const target = declarator.id.elements[parent.elements.indexOf(promise as t.Expression)];
  return target ? [target] : undefined;
}

function readOn(use: Node): KeyAccess | undefined {
  const parent = parentOf(use);
  const access = parent.type === 'TSQualifiedName' || parent.type === 'JSXMemberExpression' ? parent : memberOn(use);
  return access && !isWritten(access) ? access : undefined;
}

function keyReadBy(access: KeyAccess): string | undefined {
  if (access.type === 'TSQualifiedName') return nameOf(access.right);
  return access.type === 'JSXMemberExpression' ? nameOf(access.property) : keyOf(access);
}

const picksKeys = (use: Node): use is t.ObjectPattern =>
  use.type === 'ObjectPattern' && use.properties.every(({ type }) => type !== 'RestElement');

/** `typeof ns` in a type, or the interop idiom `ns.default ?? ns`, in which JSON always takes the left side. */
function isHarmless(use: Node): boolean {
  const parent = parentOf(use);
  if (parent.type !== 'LogicalExpression') return parent.type === 'TSTypeQuery';
  return parent.operator !== '&&' && dottedName(parent.left) === `${dottedName(use)}.default`;
}
