import type * as t from '@babel/types';
import { isDiscarded } from './control-flow';
import type { ParsedModule } from './module';
import { type Binding, isWritten } from './scopes';
import { callOf, dottedName, isCall, keyOf, memberOn, type Node, parentOf, withTypes } from './tree';

const READING_CALLS = /^(?:console\.\w+|JSON\.stringify|Object\.(?:keys|hasOwn)|Array\.isArray|structuredClone)$/;
const COPYING_CALLS = /^(?:Object\.(?:values|entries)|Array\.from)$/;
const READING_METHODS =
  /^(?:at|concat|every|filter|find\w*|flat\w*|forEach|hasOwnProperty|includes|indexOf|join|map|reduce|slice|some)$/;

/** The value of a key that the file does not have, or that is only known at run time. */
const UNKNOWN = Symbol('unknown');

/** What the code does with the value of a JSON file, judged against that file's content. */
export class JsonUses {
  /** Neither the value nor any object in it is changed, exported or handed on. */
  isPrivate = true;
  /** Every use reads keys that the file has, so its own type fits wherever `any` did. */
  readsKnownKeys = true;
  private readonly followed = new Set<Binding>();

  constructor(
    private readonly module: ParsedModule,
    node: Node,
    private readonly content: unknown,
  ) {
    this.follow(node, content);
  }

  private follow(inner: Node, value: unknown): void {
    const node = withTypes(inner);
    const parent = parentOf(node);
    if (value === UNKNOWN || (node !== inner && node.type !== 'TSNonNullExpression' && !isPrimitive(value))) {
      this.readsKnownKeys = false;
    }
    if (isPrimitive(value) || isDiscarded(node)) return;
    const member = memberOn(node);
    if (member) return this.followMember(member, value);
    if (parent.type === 'VariableDeclarator') return this.followTarget(parent.id, value);
    if (value === this.content) this.readsKnownKeys = false;
    if (value === this.content || !isOnlyRead(node, value)) this.isPrivate = false;
  }

  private followMember(member: Node, value: unknown): void {
    const key = keyOf(member);
    if (isWritten(member)) {
      this.isPrivate = this.readsKnownKeys = false;
    } else if (callOf(member)) {
      if (value === this.content) this.readsKnownKeys = false;
      if (!READING_METHODS.test(key ?? '') || !isFlat(value)) this.isPrivate = false;
    } else if (key === undefined && isFlat(value)) {
      this.readsKnownKeys = false;
    } else {
      this.follow(member, valueAt(value, key));
    }
  }

  private followTarget(target: Node, value: unknown): void {
    if (value === UNKNOWN || ('typeAnnotation' in target && target.typeAnnotation)) this.readsKnownKeys = false;
    if (isPrimitive(value)) return;
    if (target.type === 'AssignmentPattern') return this.followTarget(target.left, value);
    if (target.type === 'ObjectPattern') return this.followProperties(target, value);
    const binding = this.module.scopes.bindingOf(target);
    if (!binding || binding.isVisibleOutside || binding.writes.length > 0) {
      this.isPrivate = false;
      if (!binding || binding.writes.length > 0 || value === this.content) this.readsKnownKeys = false;
    }
    if (!binding || this.followed.has(binding)) return;
    this.followed.add(binding);
    for (const use of binding.references) this.follow(use, value);
  }

  private followProperties({ properties }: t.ObjectPattern, value: unknown): void {
    for (const property of properties) {
      if (property.type === 'RestElement') this.isPrivate = this.readsKnownKeys = false;
      else this.followTarget(property.value, valueAt(value, keyOf(property)));
    }
  }
}

function valueAt(value: unknown, key: string | undefined): unknown {
  if (value === UNKNOWN || key === undefined || !Object.hasOwn(value as object, key)) return UNKNOWN;
  return (value as Record<string, unknown>)[key];
}

const isPrimitive = (value: unknown): boolean => value !== UNKNOWN && (value === null || typeof value !== 'object');

/** Holds no object, so a shallow copy or a callback gets nothing that it could change. */
const isFlat = (value: unknown): boolean => value !== UNKNOWN && Object.values(value as object).every(isPrimitive);

function isOnlyRead(node: Node, value: unknown): boolean {
  const parent = parentOf(node);
  if (isCall(parent)) {
    const callee = dottedName(parent.callee) ?? '';
    return READING_CALLS.test(callee) || (COPYING_CALLS.test(callee) && isFlat(value));
  }
  if (parent.type === 'SpreadElement' || parent.type === 'ForOfStatement') return isFlat(value);
  if (parent.type === 'LogicalExpression') return isOnlyRead(parent, value);
  if (parent.type === 'ConditionalExpression') return parent.test === node;
  return /^(?:(?:Unary|Binary)Expression|TemplateLiteral|(?:If|ForIn)Statement|TSTypeQuery)$/.test(parent.type);
}
