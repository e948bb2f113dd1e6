// Makes the use of a tool, and those of the tools that it wraps.
import { resolve } from 'node:path';
import { once, weakMemo } from '../memo';
import { declaredPackage, isWithin, type Package } from '../project/package';
import { isTypeScript, toPosix } from '../project/paths';
import { Arguments } from './arguments';
import { configAt, defaultConfigPaths } from './configs';
import { copyBelow } from './dependency-tree';
import { entriesOf, PRELOAD_FLAGS } from './entries';
import { isPage, type SourceFile } from './source-file';
import { titleOf, toolNamed, toolOfPackage } from './table';
import type { Tool, ToolUse, Wrapped } from './tool';

const CONFIG_FLAGS = ['c', 'config', 'config-file'];

type Given = 'project' | 'manifest' | 'tool' | 'source';
type Optional = 'command' | 'kind' | 'package' | 'role' | 'config' | 'entries';

export interface UseOptions extends Pick<ToolUse, Given>, Partial<Pick<ToolUse, Optional>> {
  /** The tool's own arguments. */
  words?: string[];
}

/** Under an alias, a tool is the one that the alias names. */
const realToolOf = (tool: Tool, { name }: Package): Tool =>
  (name !== tool.package && [toolOfPackage(name)].find((real) => real?.package === name)) || tool;

export function makeUse(options: UseOptions): ToolUse {
  const { project, manifest, source, command, role, words } = options;
  const { package: name, kind } = options.tool;
  const installed = options.package ?? (kind === 'runtime' ? undefined : project.packages.find(manifest, name));
  const found = installed ?? declaredPackage(name, '*');
  const tool = realToolOf(options.tool, found);
  // To Prettier, `-c` is `--check`.
  const configFlags = tool.package === 'prettier' ? ['config'] : CONFIG_FLAGS;
  const use: ToolUse = {
    project,
    manifest,
    tool,
    source,
    command,
    role,
    kind: options.kind ?? tool.kind,
    package: found,
    cwd: command?.cwd ?? manifest.folder,
    args: new Arguments(words, [...configFlags, ...PRELOAD_FLAGS, ...(tool.valueFlags?.split(' ') ?? [])]),
    configPaths: once(() => {
      const named = tool.config ? use.args.all(...configFlags).map((path) => resolve(use.cwd, path)) : [];
      return named.some(project.disk.isFile) ? named.filter(project.disk.isFile) : defaultConfigPaths(use);
    }),
    config: once(options.config ?? (() => configAt(use, use.configPaths()))),
    declares: (...names) => names.some((each) => project.packages.declarerOf(manifest, each)),
    entries: once(options.entries ?? (() => entriesOf(use))),
    reach: once(() =>
      project.graph.reachOf(use.entries(), tool.kind === 'runtime' && !tool.loadsJson ? 'node' : 'bundler'),
    ),
  };
  return use;
}

/** None, if its command or its config shows that it reads no source. */
export function usesOf(options: UseOptions): ToolUse[] {
  const use = makeUse(options);
  const kind = use.tool.kindIn ? use.tool.kindIn(use) : use.kind;
  return kind ? [Object.assign(use, { kind })] : [];
}

/** Without an install or a lock file, the wrapper's version says which range it brings. */
function packageOf({ package: name, before = {}, isPeer }: Wrapped, wrapper: ToolUse): Package {
  const [, range] =
    Object.entries(before).find(([version]) => isWithin(wrapper.package, `<${version}`) !== false) ?? [];
  const ofProject = (): Package | undefined => wrapper.project.packages.find(wrapper.manifest, name);
  if (isPeer) return ofProject() ?? copyBelow(wrapper.package, name) ?? declaredPackage(name, '*');
  const sharesCopy = wrapper.package.origin !== 'declared' || range === undefined;
  return (
    copyBelow(wrapper.package, name) ?? (sharesCopy ? ofProject() : undefined) ?? declaredPackage(name, range ?? '*')
  );
}

export const wrappedOf = ({ wraps = [] }: Tool): Wrapped[] =>
  wraps.map((each) => (typeof each === 'string' ? { package: each } : each));

/** A version is looked up only once the tool gets a file. */
export const wrappedBy = weakMemo((wrapper: ToolUse): { wrapped: Wrapped; use(): ToolUse }[] =>
  wrappedOf(wrapper.tool)
    .filter(({ versions }) => versions === undefined || isWithin(wrapper.package, versions) !== false)
    .map((wrapped) => {
      const use = once((): ToolUse => {
        const found = packageOf(wrapped, wrapper);
        const kind = wrapped.onlyTranspiles && wrapper.kind === 'bundler' ? 'transpiler' : wrapper.kind;
        return {
          ...wrapper,
          tool: realToolOf(toolNamed(wrapped.package), found),
          kind,
          package: found,
          wrapper,
          wrapped,
        };
      });
      return { wrapped, use };
    }),
);

/** Whether the tool reads such a file at all. */
export function readsKindOf({ tool, kind, command, role, wrapper }: ToolUse, file: SourceFile): boolean {
  if (tool.files) return tool.files.test(toPosix(file.path));
  if (kind === 'checker' || wrapper) return true;
  // A runner that no command is seen to start is there for the files that Node could not run.
  if (kind === 'runner' && !command && !role && !isTypeScript(file.path)) return false;
  return !isPage(file) && file.language !== 'dts';
}

/** The tool, and those that it hands a file to. */
export function withWrapped(use: ToolUse, file: SourceFile): ToolUse[] {
  const inner = wrappedBy(use).flatMap((each) =>
    !each.wrapped.when || each.wrapped.when(use, file) ? each.use() : [],
  );
  return [use, ...inner.filter((each) => readsKindOf(each, file)).flatMap((each) => withWrapped(each, file))];
}

/** From the tool that was started down to this one. */
export const chainOf = (use: ToolUse): ToolUse[] => (use.wrapper ? [...chainOf(use.wrapper), use] : [use]);

/** "Vite 4.5.0", or only the name where any version will do. */
export const titleWithVersion = ({ tool, package: { version } }: ToolUse): string =>
  /\d/.test(version) ? `${titleOf(tool)} ${version}` : titleOf(tool);
