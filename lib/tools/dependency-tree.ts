// What a package brings along.
import { weakMemo } from '../memo';
import type { Package } from '../project/package';
import { toolOfPackage } from './table';

/** Real wrappers keep their parser within four steps. Further down there are only the tools of other tools. */
const DEEPEST = 5;

/** The nearest copy of each package in a tree. A tool of the table is not looked into. */
const treeOf = weakMemo((top: Package): ReadonlyMap<string, Package> => {
  const found = new Map<string, Package>();
  let level = [top];
  for (let depth = 0; depth < DEEPEST; depth++) {
    level = level.flatMap((above) =>
      above.dependencyNames().flatMap((name) => {
        const copy = found.has(name) || name.startsWith('@types/') ? undefined : above.dependency(name);
        if (copy) found.set(name, copy);
        return copy && toolOfPackage(name)?.package !== name ? copy : [];
      }),
    );
  }
  return found;
});

export const copyBelow = (top: Package, name: string): Package | undefined =>
  top.dependencyNames().includes(name) ? top.dependency(name) : treeOf(top).get(name);
