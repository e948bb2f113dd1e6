import type * as t from '@babel/types';
import { isDiscarded } from './control-flow';
import type { ParsedModule } from './module';
import type { EsmReference } from './references';
import { type Binding, isWritten } from './scopes';
import {
  callOf,
  dottedName,
  isCall,
  isFunction,
  keyOf,
  memberOn,
  nameOf,
  type Node,
  parentOf,
  withTypes,
} from './tree';

export type KeyAccess = t.MemberExpression | t.OptionalMemberExpression | t.TSQualifiedName | t.JSXMemberExpression;

/** What becomes of the namespace object that `import * as` or `import()` gives. */
export class NamespaceUses {
  /** `ns.key` */
  readonly keyReads: KeyAccess[] = [];
  /** `ns.default` */
  readonly defaultReads: KeyAccess[] = [];
  /** `const { … } = ns` */
  readonly patterns: t.ObjectPattern[] = [];
  private isHandedOn = false;
  /** A cast, an annotation or a fallback value says what shape the namespace has. */
  isShapeStated = false;
  private readonly followed = new Set<Binding>();

  constructor(
    private readonly module: ParsedModule,
    { node }: EsmReference,
  ) {
    if (node.type === 'ImportExpression') this.followPromise(node);
    const specifiers: Node[] = 'specifiers' in node ? node.specifiers : [];
    for (const specifier of specifiers) {
      if (specifier.type === 'ImportNamespaceSpecifier') this.followTarget(specifier.local);
      if (specifier.type === 'ExportNamespaceSpecifier') this.isHandedOn = true;
    }
  }

  get readsKeys(): boolean {
    const hasKeys = ({ properties }: t.ObjectPattern): boolean => properties.some((item) => keyOf(item) !== 'default');
    return this.keyReads.length > 0 || this.patterns.some(hasKeys);
  }

  /** Code that is out of sight, or that cannot be rewritten, depends on the whole object. */
  get escapes(): boolean {
    return this.isHandedOn || (this.isShapeStated && this.readsKeys);
  }

  private followPromise(inner: Node): void {
    const node = this.throughTypes(inner);
    const parent = parentOf(node);
    const member = memberOn(node);
    const call = member && callOf(member);
    if (parent.type === 'AwaitExpression') return this.followValue(parent);
    if (isDiscarded(node)) return;
    if (call && keyOf(member) === 'then') return this.followCallback(call.arguments[0]);
    if (call && (keyOf(member) === 'catch' || keyOf(member) === 'finally')) {
      this.isShapeStated ||= keyOf(member) === 'catch';
      return this.followPromise(call);
    }
    if (parent.type === 'VariableDeclarator') return this.followVariable(parent.id, (use) => this.followPromise(use));
    const target = parent.type === 'ArrayExpression' ? targetInPromiseAll(parent, node) : undefined;
    if (target) return this.followTarget(target);
    this.isHandedOn = true;
  }

  private followCallback(callback: Node | undefined): void {
    if (!callback || !isFunction(callback)) this.isHandedOn = true;
    else if (callback.params[0]) this.followTarget(callback.params[0]);
  }

  private followValue(inner: Node): void {
    const node = this.throughTypes(inner);
    const parent = parentOf(node);
    const access = accessOn(node);
    if (access && !isWritten(access)) {
      const key = access.type === 'TSQualifiedName' ? access.right : access.property;
      const name = 'computed' in access ? keyOf(access) : nameOf(key);
      (name === 'default' ? this.defaultReads : this.keyReads).push(access);
    } else if (parent.type === 'VariableDeclarator') {
      this.followTarget(parent.id);
    } else if (parent.type === 'AssignmentExpression' && parent.right === node && isDiscarded(parent)) {
      this.followTarget(parent.left);
    } else if (!isDiscarded(node) && !isOnlyInspected(node)) {
      this.isHandedOn = true;
    }
  }

  private followTarget(target: Node): void {
    if ('typeAnnotation' in target && target.typeAnnotation) this.isShapeStated = true;
    if (target.type !== 'ObjectPattern') return this.followVariable(target, (use) => this.followValue(use));
    if (target.properties.some(({ type }) => type === 'RestElement')) this.isHandedOn = true;
    else this.patterns.push(target);
  }

  private followVariable(target: Node, follow: (use: Node) => void): void {
    const binding = this.module.scopes.bindingOf(target);
    if (!binding || binding.isVisibleOutside || !isSetOnlyAt(binding, target)) {
      this.isHandedOn = true;
    } else if (!this.followed.has(binding)) {
      this.followed.add(binding);
      for (const use of binding.references) if (use !== target) follow(use);
    }
  }

  private throughTypes(node: Node): Node {
    const outer = withTypes(node);
    if (outer !== node && outer.type !== 'TSNonNullExpression') this.isShapeStated = true;
    return outer;
  }
}

function accessOn(node: Node): KeyAccess | undefined {
  const parent = parentOf(node);
  return parent.type === 'TSQualifiedName' || parent.type === 'JSXMemberExpression' ? parent : memberOn(node);
}

/** `typeof ns`, `if (ns)`, and the interop idiom `ns.default ?? ns`, where JSON always takes the left side. */
function isOnlyInspected(node: Node): boolean {
  const parent = parentOf(node);
  if (parent.type === 'LogicalExpression' && parent.right === node && parent.operator !== '&&') {
    return dottedName(parent.left) === `${dottedName(node)}.default`;
  }
  if (parent.type === 'UnaryExpression') return parent.operator === 'typeof' || parent.operator === '!';
  return parent.type === 'TSTypeQuery' || parent.type === 'IfStatement';
}

function isSetOnlyAt({ identifier, declaration, writes }: Binding, target: Node): boolean {
  if (target === identifier) return writes.length === 0;
  const startsEmpty = declaration.type === 'VariableDeclarator' && !declaration.init && declaration.id === identifier;
  return startsEmpty && writes.length === 1 && !('typeAnnotation' in identifier && identifier.typeAnnotation);
}

/** The `b` of `const [a, b] = await Promise.all([x, promise])`. */
function targetInPromiseAll(list: t.ArrayExpression, promise: Node): Node | undefined {
  const call = parentOf(list);
  if (!isCall(call) || dottedName(call.callee) !== 'Promise.all') return undefined;
  const declarator = parentOf(call).type === 'AwaitExpression' ? parentOf(parentOf(call)) : undefined;
  if (declarator?.type !== 'VariableDeclarator' || declarator.id.type !== 'ArrayPattern') return undefined;
  if (declarator.id.typeAnnotation || list.elements.some((element) => element?.type === 'SpreadElement'))
    return undefined;
  return declarator.id.elements[list.elements.indexOf(promise as t.Expression)] ?? undefined;
}
