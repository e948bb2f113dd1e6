// Finds the tools among the dependencies of another package.
import { toolOfPackage } from '..';
import { weakMemo } from '../../memo';
import type { Package } from '../../project/package';
import type { Purpose } from '../../project/scripts';
import { babel, babelParser } from '../babel';
import type { Tool, ToolKind } from '../core/tool';
import { prettier } from '../prettier';

/** Real wrappers keep their parser within four steps. Further down there are only the tools of other tools. */
const DEEPEST = 5;

interface Dependency {
  name: string;
  copy: Package;
}

const toolNamed = (name: string): Tool | undefined => [toolOfPackage(name)].find((tool) => tool?.package === name);

/** What a package depends on, one step further each time. A known tool is not looked into. */
function* levelsBelow(wrapper: Package): Generator<Dependency[]> {
  const seen = new Set<string>();
  let level = [wrapper];
  for (let depth = 0; depth < DEEPEST && level.length > 0; depth++) {
    const found: Dependency[] = [];
    for (const above of level) {
      for (const name of above.dependencyNames()) {
        const copy = seen.has(name) || name.startsWith('@types/') ? undefined : above.dependency(name);
        seen.add(name);
        if (copy) found.push({ name, copy });
      }
    }
    yield found;
    level = found.filter(({ name }) => !toolNamed(name)).map(({ copy }) => copy);
  }
}

/** The nearest copy of a tool that a wrapper is known to bring. */
export function copyBelow(wrapper: Package, tool: string): Package | undefined {
  if (wrapper.dependencyNames().includes(tool)) return wrapper.dependency(tool);
  for (const level of levelsBelow(wrapper)) {
    const found = level.find(({ name }) => name === tool);
    if (found) return found.copy;
  }
  return undefined;
}

/** The Babel in a package's tree, or else its parser alone. Nothing if the syntax plugin comes with it. */
export const babelBelow = weakMemo((wrapper: Package): Tool | undefined => {
  const names = [...levelsBelow(wrapper)].flat().map(({ name }) => name);
  if (wrapper.dependencyNames().includes('@babel/plugin-syntax-import-attributes')) return undefined;
  return [babel, babelParser].find((tool) => names.includes(tool.package));
});

const KINDS_BY_PURPOSE: Record<Purpose, ToolKind[]> = {
  build: ['compiler', 'bundler', 'transpiler'],
  test: ['compiler', 'bundler', 'transpiler', 'tester', 'checker'],
  check: ['compiler', 'checker'],
};

/**
 * The tools that an unknown wrapper may read the source with: of each kind that suits what it is run for, those
 * nearest to it. So a generator's Prettier does not count, nor the Rollup deep below a wrapper of webpack. Babel
 * has a rule of its own.
 */
export function toolsBelow(wrapper: Package, purpose: Purpose): { tool: Tool; copy: Package }[] {
  const wanted = new Set(KINDS_BY_PURPOSE[purpose]);
  const tools = [];
  for (const level of levelsBelow(wrapper)) {
    const found = level.flatMap(({ name, copy }) => {
      const tool = toolNamed(name);
      const counts = tool !== babel && (tool !== prettier || purpose === 'check');
      return tool && counts && wanted.has(tool.kind) ? { tool, copy } : [];
    });
    for (const { tool } of found) wanted.delete(tool.kind);
    tools.push(...found);
    // The wrapper's own parser has turned up.
    if (found.some(({ tool }) => tool.kind === 'bundler') && !wanted.has('checker')) break;
  }
  return tools;
}
