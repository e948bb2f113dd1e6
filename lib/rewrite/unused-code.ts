import type * as t from '@babel/types';
import type { AnalysedModule } from '../analysis/module';
import type { Binding } from '../analysis/scopes';
import { namesInJsDoc } from '../syntax/comments';
import { contains, type Node, parentOf, walk } from '../syntax/tree';

/** What is to be removed: whole statements, and some of the items of other lists. */
export class UnusedCode {
  readonly statements = new Set<Node>();
  readonly itemsByList = new Map<Node, Set<Node>>();
  /** The variables that go, whose names are then free. */
  readonly bindings = new Set<Binding>();
  private readonly removedUses = new Map<Binding, number>();

  constructor(private readonly module: AnalysedModule) {}

  /** Adds a declarator, an import specifier or a part of a pattern. A list that is left empty goes too. */
  addItem(item: Node): void {
    const list = parentOf(item);
    const items = this.itemsByList.get(list) ?? new Set<Node>();
    this.itemsByList.set(list, items.add(item));
    if (items.size < itemsOf(list).length) return;
    this.itemsByList.delete(list);
    if (list.type === 'ObjectPattern') this.addUnused(parentOf(list));
    else this.statements.add(list);
  }

  /**
   * Adds the declarations that only this code used, and then those that only they used. The code only builds a path
   * and loads a file, so those declarations have no side effects.
   */
  addUsedOnlyBy(code: Node): void {
    walk(code, (mention) => {
      const binding = this.module.scopes.bindingOf(mention);
      if (!binding || contains(code, binding.identifier)) return;
      const count = (this.removedUses.get(binding) ?? 0) + 1;
      this.removedUses.set(binding, count);
      const isUnused = count === binding.references.length && !namesInJsDoc(this.module).has(binding.identifier.name);
      const item = isUnused ? removableItemOf(binding) : undefined;
      if (!item) return;
      this.bindings.add(binding);
      this.addUnused(item);
    });
  }

  private addUnused(item: Node): void {
    this.addItem(item);
    if (item.type === 'VariableDeclarator' && item.init) this.addUsedOnlyBy(item.init);
  }
}

export function itemsOf(list: Node): Node[] {
  if (list.type === 'ImportDeclaration') return list.specifiers;
  return list.type === 'ObjectPattern' ? list.properties : (list as t.VariableDeclaration).declarations;
}

function removableItemOf({ declaration, identifier, isVisibleOutside }: Binding): Node | undefined {
  if (isVisibleOutside) return undefined;
  if (parentOf(declaration).type === 'ImportDeclaration') return declaration;
  if (declaration.type !== 'VariableDeclarator' || /^For/.test(parentOf(parentOf(declaration)).type)) return undefined;
  if (declaration.id === identifier) return declaration;
  const hasRest = declaration.id.type === 'ObjectPattern' && declaration.id.properties.at(-1)?.type === 'RestElement';
  return hasRest ? undefined : parentOf(identifier);
}
