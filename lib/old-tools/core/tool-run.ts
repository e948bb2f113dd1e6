import { isWithin } from '../../project/package';
import type { Tool, ToolRun, ToolUse } from './tool';

export const titleOf = (tool: Tool): string => tool.title ?? tool.package;

/** From the tool that was started down to this one. */
export const chainOf = (use: ToolUse): ToolUse[] => (use.wrapper ? [...chainOf(use.wrapper), use] : [use]);

/** "Vite 4.5.0", or only the name where any version will do. */
export function titleWithVersion(use: ToolUse): string {
  const { version } = use.package();
  return /\d/.test(version) ? `${titleOf(use.tool)} ${version}` : titleOf(use.tool);
}

/** Whether a run comes to a file by following the imports of its entries. */
export const imports = ({ reach, compiler }: ToolRun, path: string): boolean =>
  (compiler?.canImport(path) ?? true) && reach()?.has(path) === true;

/** Whether a run is shown to read a file. */
export const reaches = (run: ToolRun, path: string): boolean => run.entries()?.includes(path) || imports(run, path);

/** Entries are known only if they exist, and every local import from them resolves. */
export const hasKnownEntries = ({ entries, reach }: ToolRun): boolean =>
  entries()?.isComplete === true && (reach()?.isComplete() ?? true);

export const warnsOnNamedJson = ({ tool, bundles, package: version }: ToolUse): boolean =>
  bundles &&
  tool.imports?.warnsOnNamedJson !== undefined &&
  isWithin(version(), tool.imports.warnsOnNamedJson) !== false;
