// The tools in a run: the one that was started, and those that it wraps.
import { toolOfPackage } from '..';
import { entryIn, once } from '../../memo';
import { declaredPackage, isWithin, type Package } from '../../project/package';
import type { SourceFile } from '../core/source-file';
import type { Tool, ToolRun, ToolUse, Wrapped } from '../core/tool';
import { copyBelow } from './dependency-tree';
import { hiddenBabelsOf } from './hidden-babel';

/** Under an alias, a tool is the one that the alias names. */
export function useOf(tool: Tool, found: Package, place: Omit<ToolUse, 'tool' | 'package'>): ToolUse {
  const real = toolOfPackage(found.name);
  return { tool: real?.package === found.name ? real : tool, package: () => found, ...place };
}

/** The tools of a run that read a file. */
export function usesFor(run: ToolRun, file: SourceFile, use = run.use()): ToolUse[] {
  const inner = wrappedBy(run, use).filter(
    ({ wrapped: { when, tool } }) => (when?.(file, run) ?? true) && (tool.takes?.(file, run) ?? true),
  );
  return [use, ...inner.flatMap((each) => usesFor(run, file, each.use()))];
}

interface WrappedUse {
  wrapped: Wrapped;
  /** Its version is looked up only if it gets a file. */
  use(): ToolUse;
}

const wrappedByUse = new WeakMap<ToolUse, WrappedUse[]>();

export function wrappedBy(run: ToolRun, wrapper: ToolUse): WrappedUse[] {
  const isUsed = ({ inRun, versions }: Wrapped): boolean =>
    (inRun?.(run) ?? true) && (versions === undefined || isWithin(wrapper.package(), versions) !== false);
  const useFor = (wrapped: Wrapped): ToolUse => {
    const bundles = wrapper.bundles && !wrapped.onlyTranspiles;
    return useOf(wrapped.tool, packageOf(wrapped, wrapper.package(), run), { bundles, wrapper, wrapped });
  };
  return entryIn(wrappedByUse, wrapper, () => {
    const used = [...(wrapper.tool.wraps ?? []).filter(isUsed), ...(wrapper === run.use() ? hiddenBabelsOf(run) : [])];
    return used.map((wrapped) => ({ wrapped, use: once(() => useFor(wrapped)) }));
  });
}

/** Without an install or a lock file, the wrapper's version says which range it brings. */
function packageOf({ tool, before, isPeer }: Wrapped, wrapper: Package, { project, manifest }: ToolRun): Package {
  const name = tool.package;
  const [, range] = before?.find(([version]) => isWithin(wrapper, `<${version}`) !== false) ?? [];
  const ofProject = (): Package | undefined => project.packages.find(manifest, name);
  if (isPeer) return ofProject() ?? copyBelow(wrapper, name) ?? declaredPackage(name, '*');
  const sharesCopy = wrapper.origin !== 'declared' || range === undefined;
  return copyBelow(wrapper, name) ?? (sharesCopy ? ofProject() : undefined) ?? declaredPackage(name, range ?? '*');
}
