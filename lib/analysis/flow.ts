import type * as t from '@babel/types';
import { jsDocTypeOf } from '../syntax/comments';
import {
  ancestorsOf,
  type Call,
  callOf,
  contains,
  isCall,
  isFunction,
  isMember,
  keyOf,
  type Member,
  nameOf,
  type Node,
  parentOf,
  statementOf,
} from '../syntax/tree';
import type { ScopedModule } from './scoped-module';
import { type Binding, isWritten } from './scopes';
import { soleValueOf } from './values';

export type KeyAccess = Member | t.TSQualifiedName | t.JSXMemberExpression;

/** One thing that code does with a value. `node` is the expression, or the pattern, that has the value. */
export type Use<Value> = { node: Node } & (
  | { kind: 'key' | 'change'; access: KeyAccess; key: string | undefined }
  | { kind: 'method'; access: KeyAccess; key: string | undefined; call: Call }
  | { kind: 'argument'; call: Call | t.NewExpression; index: number }
  | { kind: 'pattern'; node: t.ObjectPattern | t.ArrayPattern }
  | { kind: 'spread' | 'item'; into: Node }
  | { kind: 'return'; of: t.Function }
  /** A cast, an annotation, or the text of a JSDoc type. */
  | { kind: 'type'; type: Node | string; onward(value: Value): void }
  /** From here on, an expression or a variable can have other values too. */
  | { kind: 'choice' | 'reassigned'; onward(value: Value): void }
  /** `test` asks only whether the value is there. */
  | { kind: 'test' | 'await' | 'escape' }
);

/**
 * Follows values forward through variables, and tells `visit` of each use. The visitor says what a value is, and
 * follows what comes of a use. Any use that is not listed is an `escape`.
 */
export class Flow<Value> {
  private readonly followed = new Map<Node, Set<Value>>();

  constructor(
    private readonly module: ScopedModule,
    private readonly visit: (use: Use<Value>, value: Value) => void,
  ) {}

  /** From an expression that has the value. */
  from(node: Node, value: Value): void {
    const type = node.extra?.parenthesized ? jsDocTypeOf(this.module, node) : undefined;
    const onward = (next: Value): void => {
      const use = this.useOf(node, next);
      if (use) this.visit(use, next);
    };
    if (type === undefined) onward(value);
    else this.visit({ kind: 'type', node, type, onward }, value);
  }

  /** Into a variable, a parameter or a pattern that is given the value. */
  into(target: Node, value: Value): void {
    const declared = this.module.scopes.bindingOf(target)?.identifier ?? target;
    const type = statedTypeOf(this.module, declared);
    const onward = (next: Value): void => this.bind(target, next);
    if (type === undefined) onward(value);
    else this.visit({ kind: 'type', node: target, type, onward }, value);
  }

  /** Into a parameter of the function that `callee` is. False unless all of that function is in this script. */
  intoParameter(callee: Node, index: number, value: Value): boolean {
    const called = functionOf(this.module, callee);
    if (!called || called.params.slice(0, index + 1).some(({ type }) => type === 'RestElement')) return false;
    if (called.params[index]) this.into(called.params[index], value);
    return true;
  }

  /** Out of a function that returns the value. False unless all of its calls are in this script. */
  toCallers(called: t.Function, value: Value): boolean {
    const parent = parentOf(called);
    const name = called.type === 'FunctionDeclaration' ? called.id : parent.type === 'VariableDeclarator' && parent.id;
    const binding = name ? this.module.scopes.bindingOf(name) : undefined;
    if (!binding || binding.isVisibleOutside || called.async || called.generator) return false;
    if (!this.isNew(called, value)) return true;
    for (const use of binding.references) {
      const call = callOf(use);
      this.visit(call ? this.choice(call, call) : { kind: 'escape', node: use }, value);
    }
    return true;
  }

  private choice(node: Node, result: Node): Use<Value> {
    return { kind: 'choice', node, onward: (value) => this.from(result, value) };
  }

  private bind(target: Node, value: Value): void {
    if (target.type === 'ObjectPattern' || target.type === 'ArrayPattern')
      return this.visit({ kind: 'pattern', node: target }, value);
    if (target.type === 'AssignmentPattern')
      return this.visit({ kind: 'choice', node: target, onward: (next) => this.into(target.left, next) }, value);
    const binding = this.module.scopes.bindingOf(target);
    if (!binding || binding.isVisibleOutside) this.visit({ kind: 'escape', node: target }, value);
    if (!binding) return;
    const onward = (next: Value): void => {
      if (!this.isNew(binding.identifier, next)) return;
      for (const use of binding.references) {
        if (!isWritten(use)) this.from(use, next);
        else if (isLogicalAssignment(parentOf(use))) this.from(parentOf(use), next);
      }
    };
    if (isSetOnlyAt(binding, target)) onward(value);
    else this.visit({ kind: 'reassigned', node: target, onward }, value);
  }

  private isNew(node: Node, value: Value): boolean {
    const values = this.followed.get(node) ?? new Set();
    if (values.has(value)) return false;
    this.followed.set(node, values.add(value));
    return true;
  }

  /** Nothing where the value is dropped, or has been followed further here. */
  private useOf(node: Node, value: Value): Use<Value> | undefined {
    const parent = parentOf(node);
    if (
      (isMember(parent) && parent.object === node) ||
      parent.type === 'TSQualifiedName' ||
      parent.type === 'JSXMemberExpression'
    )
      return accessUse(node, parent);
    if (isCall(parent) || parent.type === 'NewExpression') {
      const index = parent.arguments.indexOf(node as t.Expression);
      const isPlaced = index >= 0 && !parent.arguments.slice(0, index).some(({ type }) => type === 'SpreadElement');
      return isPlaced ? { kind: 'argument', node, call: parent, index } : { kind: 'escape', node };
    }
    if ('test' in parent && parent.test === node)
      return { kind: parent.type === 'SwitchCase' ? 'escape' : 'test', node };
    switch (parent.type) {
      case 'ExpressionStatement':
        return;
      case 'TSNonNullExpression':
        return void this.from(parent, value);
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
      case 'TSTypeAssertion':
      case 'TypeCastExpression':
        return { kind: 'type', node, type: parent.typeAnnotation, onward: (next) => this.from(parent, next) };
      case 'VariableDeclarator':
        return void this.into(parent.id, value);
      case 'AssignmentPattern':
        return { kind: 'choice', node, onward: (next) => this.into(parent.left, next) };
      case 'AssignmentExpression':
        if (parent.operator !== '=' && !isLogicalAssignment(parent)) return { kind: 'escape', node };
        this.into(parent.left, value);
        return void this.from(parent, value);
      case 'LogicalExpression':
        return parent.operator === '&&' && parent.left === node ? { kind: 'test', node } : this.choice(node, parent);
      case 'ConditionalExpression':
        return this.choice(node, parent);
      case 'AwaitExpression':
        return { kind: 'await', node };
      case 'SpreadElement':
        return { kind: 'spread', node, into: parentOf(parent) };
      case 'ArrayExpression':
        return { kind: 'item', node, into: parent };
      case 'ReturnStatement':
      case 'ArrowFunctionExpression': {
        const of = [...ancestorsOf(node)].find(isFunction);
        return of ? { kind: 'return', node, of } : { kind: 'escape', node };
      }
      case 'UnaryExpression':
        return { kind: /^(?:!|typeof|void)$/.test(parent.operator) ? 'test' : 'escape', node };
      default:
        return { kind: 'escape', node };
    }
  }
}

function accessUse<Value>(node: Node, access: KeyAccess): Use<Value> {
  const key = isMember(access)
    ? keyOf(access)
    : nameOf(access.type === 'TSQualifiedName' ? access.right : access.property);
  const call = callOf(access);
  return call
    ? { kind: 'method', node, access, key, call }
    : { kind: isWritten(access) ? 'change' : 'key', node, access, key };
}

/** `a ??= b`, `a ||= b` or `a &&= b`, which can give what `a` held. */
export function isLogicalAssignment(node: Node): boolean {
  return node.type === 'AssignmentExpression' && /^(?:\|\||\?\?|&&)=$/.test(node.operator);
}

/** The annotation of a variable, a parameter or a pattern, or the JSDoc type of its declaration. */
export function statedTypeOf(module: ScopedModule, target: Node): Node | string | undefined {
  if ('typeAnnotation' in target && target.typeAnnotation) return target.typeAnnotation;
  if (module.surroundings.language !== 'js' || parentOf(target).type !== 'VariableDeclarator') return undefined;
  return jsDocTypeOf(module, target) ?? jsDocTypeOf(module, statementOf(target));
}

/** The function that an expression is, if it is written in this script and gets its arguments by name. */
function functionOf(module: ScopedModule, callee: Node): t.Function | undefined {
  const value = soleValueOf(module, callee);
  const binding = module.scopes.bindingOf(value);
  const isDeclared =
    binding?.writes.length === 0 && 'id' in binding.declaration && binding.declaration.id === binding.identifier;
  const called = isDeclared ? binding.declaration : value;
  if (!isFunction(called)) return undefined;
  return module.scopes.globalReferences('arguments').some((use) => contains(called, use)) ? undefined : called;
}

function isSetOnlyAt({ identifier, declaration, writes }: Binding, target: Node): boolean {
  if (target === identifier) return writes.length === 0;
  return (
    writes.length === 1 &&
    declaration.type === 'VariableDeclarator' &&
    !declaration.init &&
    declaration.id === identifier
  );
}
