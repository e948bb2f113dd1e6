import type { Package } from '../project/package';
import type { Purpose } from './scripts';
import { type Role, TOOLS } from './tools';

/** Real wrappers keep their parser within four steps. Further down there are only the tools of other tools. */
const DEEPEST = 5;

export interface Found {
  name: string;
  package: Package;
}

/** What a package depends on, one step further each time. A known tool is not looked into. */
function* levelsBelow(wrapper: Package): Generator<Found[]> {
  const seen = new Set<string>();
  let level = [wrapper];
  for (let depth = 0; depth < DEEPEST && level.length > 0; depth++) {
    const found: Found[] = [];
    for (const above of level) {
      for (const name of above.dependencyNames()) {
        const below = seen.has(name) || name.startsWith('@types/') ? undefined : above.dependency(name);
        seen.add(name);
        if (below) found.push({ name, package: below });
      }
    }
    yield found;
    level = found.filter(({ name }) => !TOOLS.has(name)).map((each) => each.package);
  }
}

/** The nearest copy of a tool that a carrier is known to bring. */
export function copyBelow(carrier: Package, tool: string): Package | undefined {
  if (carrier.dependencyNames().includes(tool)) return carrier.dependency(tool);
  for (const level of levelsBelow(carrier)) {
    const copy = level.find(({ name }) => name === tool);
    if (copy) return copy.package;
  }
  return undefined;
}

/**
 * The tools that an unknown package may read the source with: of each role that suits what it is run for, those
 * nearest to it. So a generator's Prettier does not count, nor the Rollup deep below a wrapper of webpack.
 */
export function toolsBelow(wrapper: Package, purposes: ReadonlySet<Purpose>): Found[] {
  const wanted = new Set<Role | undefined>(['compiler']);
  if (purposes.has('build') || purposes.has('test'))
    for (const role of ['bundler', 'transpiler'] as const) wanted.add(role);
  if (purposes.has('test')) wanted.add('tester');
  if (purposes.has('check') || !purposes.has('build')) wanted.add('checker');
  const tools: Found[] = [];
  for (const level of levelsBelow(wrapper)) {
    const found = level.filter(
      ({ name }) => wanted.has(TOOLS.get(name)?.role) && (name !== 'prettier' || purposes.has('check')),
    );
    for (const { name } of found) wanted.delete(TOOLS.get(name)?.role);
    tools.push(...found);
    // The wrapper's own parser has turned up.
    if (found.some(({ name }) => TOOLS.get(name)?.role === 'bundler') && !wanted.has('checker')) break;
  }
  return tools;
}
