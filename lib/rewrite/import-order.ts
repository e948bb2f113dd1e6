import { isBuiltin } from 'node:module';
import type * as t from '@babel/types';
import type { ParsedModule } from '../syntax/module';
import { type Node, rangeOf } from '../syntax/tree';

/** A place beside an import that stays. */
export interface Slot {
  neighbour: Node;
  side: 'before' | 'after';
  /** A blank line goes between the new import and that neighbour. */
  opensGroup?: boolean;
}

interface Placed {
  node: Node;
  specifier: string;
}

/** Built-ins, packages, aliases, parents and siblings: the groups that `import/order` and Biome agree on. */
function groupOf(specifier: string): number {
  if (specifier.startsWith('.')) return specifier.startsWith('..') ? 3 : 4;
  if (/^(?:[#~$]|@\/)/.test(specifier)) return 2;
  return isBuiltin(specifier) || /^(?:node|bun):/.test(specifier) ? 0 : 1;
}

const depthOf = (specifier: string): number => /^(?:\.\.\/)*/.exec(specifier)?.[0].length ?? 0;

type Comparison = (a: string, b: string) => number;

const byGroup: Comparison = (a, b) => groupOf(a) - groupOf(b);
const byDistance: Comparison = (a, b) => byGroup(a, b) || depthOf(b) - depthOf(a);
const byName: Comparison = (a, b) =>
  byDistance(a, b) || Number(a.toLowerCase() > b.toLowerCase()) - Number(a.toLowerCase() < b.toLowerCase());

/** The order that a script's leading imports are in, if they are in any. */
export class ImportOrder {
  private readonly imports: Placed[];
  private readonly compare?: Comparison;

  constructor(
    private readonly module: ParsedModule,
    leading: Node[],
  ) {
    const lines = module.lines();
    // Import sorters leave side-effect imports in place, and often keep type imports apart.
    const isSorted = (node: Node): node is t.ImportDeclaration =>
      node.type === 'ImportDeclaration' && node.specifiers.length > 0 && node.importKind !== 'type';
    this.imports = leading.filter(isSorted).map((node) => ({ node, specifier: node.source.value }));
    const holds = (compare: Comparison): boolean =>
      this.imports.every(
        ({ specifier }, index) => compare(this.imports[index - 1]?.specifier ?? specifier, specifier) <= 0,
      );
    const hasOwnLines = leading.every((node) => lines.opensLine(rangeOf(node).start));
    this.compare = hasOwnLines && this.imports.length > 0 ? [byName, byDistance, byGroup].find(holds) : undefined;
  }

  sorted<Item extends { specifier: string }>(items: Item[]): Item[] {
    const { compare } = this;
    return compare ? items.toSorted((a, b) => compare(a.specifier, b.specifier)) : items;
  }

  /** Nothing for an import that belongs after them all. */
  slotFor(specifier: string): Slot | undefined {
    const index = this.imports.findIndex((each) => (this.compare?.(specifier, each.specifier) ?? 0) < 0);
    const [previous, next] = [this.imports[index - 1], this.imports[index]];
    if (!next) return undefined;
    if (previous && byGroup(previous.specifier, specifier) === 0) return { neighbour: previous.node, side: 'after' };
    return { neighbour: next.node, side: 'before', opensGroup: this.needsBlankLine(specifier, next.specifier) };
  }

  opensGroupAtEnd(specifier: string): boolean {
    const last = this.imports.at(-1);
    return this.compare !== undefined && last !== undefined && this.needsBlankLine(specifier, last.specifier);
  }

  /** Whether the file puts a blank line between all its groups. Parents and siblings often share a group. */
  private needsBlankLine(specifier: string, neighbour: string): boolean {
    const isRelativePair = (a: string, b: string): boolean => a.startsWith('.') && b.startsWith('.');
    const lines = this.module.lines();
    const gaps = this.imports.slice(1).flatMap((each, index) => {
      const above = this.imports[index] as Placed;
      if (byGroup(above.specifier, each.specifier) === 0 || isRelativePair(above.specifier, each.specifier)) return [];
      return lines.lineOf(rangeOf(each.node).start) - lines.lineOf(rangeOf(above.node).end);
    });
    const isOtherGroup = byGroup(specifier, neighbour) !== 0 && !isRelativePair(specifier, neighbour);
    return isOtherGroup && gaps.length > 0 && gaps.every((gap) => gap > 1);
  }
}
