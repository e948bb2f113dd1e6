import type * as t from '@babel/types';
import { specifiersOf } from '../syntax/imported-names';
import type { EsmReference } from '../syntax/references';
import { dottedName, isDiscarded, isFunction, keyOf, type Node, parentOf } from '../syntax/tree';
import { builtinOf } from './builtins';
import { Flow, type KeyAccess, type Use } from './flow';
import type { AnalysedModule } from './module';

type Holder = 'promise' | 'namespace';

/** What becomes of the namespace object that `import * as` or `import()` gives. */
export class NamespaceUses {
  /** `ns.key` */
  readonly keyReads: KeyAccess[] = [];
  /** `ns.default` */
  readonly defaultReads: KeyAccess[] = [];
  /** `const { … } = ns` */
  readonly patterns: t.ObjectPattern[] = [];
  /** The keys that are read, other than `default`. One that is computed is `undefined`. */
  readonly keys = new Set<string | undefined>();
  /** A cast, an annotation or a fallback value says what shape the namespace has. */
  hasDeclaredShape = false;
  private isPassedOn = false;
  private readonly flow: Flow<Holder>;

  constructor(
    private readonly module: AnalysedModule,
    reference: EsmReference,
  ) {
    this.flow = new Flow(module, (use, value) => {
      if (use.kind === 'type') {
        this.hasDeclaredShape = true;
        use.onward(value);
      } else if (use.kind !== 'test' && !(value === 'promise' ? this.followsPromise(use) : this.follows(use))) {
        this.isPassedOn = true;
      }
    });
    if (reference.form === 'dynamic') this.flow.from(reference.node, 'promise');
    for (const specifier of specifiersOf(reference)) {
      if (specifier.type === 'ImportNamespaceSpecifier') this.flow.into(specifier.local, 'namespace');
      if (specifier.type === 'ExportNamespaceSpecifier') this.isPassedOn = true;
    }
  }

  get readsKeys(): boolean {
    return this.keys.size > 0;
  }

  get readsDefault(): boolean {
    return this.defaultReads.length > 0 || this.takesDefaultByPattern;
  }

  get takesDefaultByPattern(): boolean {
    return this.patterns.some(({ properties }) => properties.some((item) => keyOf(item) === 'default'));
  }

  /** Code in another module, or code that cannot be rewritten, depends on the whole object. */
  get escapes(): boolean {
    return this.isPassedOn || (this.hasDeclaredShape && this.readsKeys);
  }

  private followsPromise(use: Use<Holder>): boolean {
    if (use.kind === 'await') {
      this.flow.from(parentOf(use.node), 'namespace');
      return true;
    }
    if (use.kind === 'item') {
      const target = this.targetInPromiseAll(use.into, use.node);
      if (target) this.flow.into(target, 'namespace');
      return target !== undefined;
    }
    if (use.kind !== 'method') return false;
    const [callback] = use.call.arguments;
    // A named function may have other callers, whose objects have no `default`.
    if (use.key === 'then')
      return !!callback && isFunction(callback) && this.flow.intoParameter(callback, 0, 'namespace');
    if (use.key !== 'catch' && use.key !== 'finally') return false;
    this.hasDeclaredShape ||= use.key === 'catch' && !isDiscarded(use.call);
    this.flow.from(use.call, 'promise');
    return true;
  }

  private follows(use: Use<Holder>): boolean {
    if (use.kind === 'key' || use.kind === 'method') {
      (use.key === 'default' ? this.defaultReads : this.keyReads).push(use.access);
      if (use.key !== 'default') this.keys.add(use.key);
      return true;
    }
    if (use.kind === 'pattern' && use.node.type === 'ObjectPattern') {
      if (use.node.properties.some(({ type }) => type === 'RestElement')) return false;
      this.patterns.push(use.node);
      for (const key of use.node.properties.map(keyOf)) if (key !== 'default') this.keys.add(key);
      return true;
    }
    // In the interop idiom `ns.default ?? ns`, JSON always takes the left side.
    const parent = parentOf(use.node);
    if (parent.type !== 'LogicalExpression') return parent.type === 'TSTypeQuery';
    return parent.operator !== '&&' && dottedName(parent.left) === `${dottedName(use.node)}.default`;
  }

  /** The `b` of `const [a, b] = await Promise.all([x, promise])`. */
  private targetInPromiseAll(list: Node, promise: Node): Node | undefined {
    const call = parentOf(list);
    if (list.type !== 'ArrayExpression' || call.type !== 'CallExpression') return undefined;
    if (builtinOf(this.module, call.callee) !== 'Promise.all' || parentOf(call).type !== 'AwaitExpression')
      return undefined;
    const declarator = parentOf(parentOf(call));
    if (declarator.type !== 'VariableDeclarator' || declarator.id.type !== 'ArrayPattern') return undefined;
    if (declarator.id.typeAnnotation || list.elements.some((element) => element?.type === 'SpreadElement'))
      return undefined;
    return declarator.id.elements[list.elements.indexOf(promise as t.Expression)] ?? undefined;
  }
}
