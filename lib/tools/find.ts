// The tools of a package: from its commands, its dependencies, its configs and its entry points.
import { basename, dirname, resolve } from 'node:path';
import { closureOf, uniqueBy } from '../collections';
import { once, pairMemo } from '../memo';
import { isConfig } from '../project/conventions';
import { commandFilesOf, exportedFilesOf } from '../project/entry-points';
import { declaredNames, declaredRange, fieldDeclaring, type Manifest } from '../project/manifest';
import { displayPath, isInstalled, isJavaScript, isModule, isTypeScript } from '../project/paths';
import type { Project } from '../project/project';
import type { Tsconfig } from '../project/tsconfig';
import { usesOfCommand, withLoaders } from './commands';
import { Compiler } from './compiler';
import { defaultConfigPaths } from './configs';
import { oldParserUses } from './old-parsers';
import { isPublished } from './published';
import { titleOf, toolNamed, toolOfCommand, toolOfPackage, TOOLS } from './table';
import type { Tool, ToolUse } from './tool';
import { tsconfigsIn } from './tsconfigs';
import { unknownTool } from './unknown';
import { makeUse, usesOf, wrappedBy } from './use';

/** An installed package's own tools do not count. */
export const toolsOf = pairMemo((project: Project, manifest: Manifest): ToolUse[] => {
  if (isInstalled(manifest.path)) return [];
  const commands = project.commands.of(manifest).toSorted((a, b) => Number(b.isMain) - Number(a.isMain));
  const started = uniqueBy(commands, ({ words, cwd, env }) => JSON.stringify([words, cwd, env])).flatMap((command) =>
    usesOfCommand(project, manifest, command),
  );
  const tools = [...started, ...declaredUses(project, manifest, started), ...aliasedUses(project, manifest)];
  const unnamed = tsconfigsIn(project, manifest).filter(
    (each) => !started.some((use) => use.compiler?.tsconfig === each),
  );
  return [
    ...tools,
    ...unnamed.map((tsconfig) => useOfTsconfig(project, tsconfig)),
    ...configUses(project, manifest, tools),
    ...entryPointUses(project, manifest, tools),
    ...oldParserUses(project, manifest, tools),
  ];
});

/** A tsconfig that no command names is still read by tsc, for an editor or a bundler's plugin. */
export const useOfTsconfig = pairMemo((project: Project, tsconfig: Tsconfig): ToolUse => {
  const manifest = project.manifestOf(dirname(tsconfig.path));
  const use = makeUse({ project, manifest, tool: toolNamed('typescript'), source: displayPath(tsconfig.path) });
  return { ...use, compiler: new Compiler(project, tsconfig, use.package) };
});

/** A second copy under an alias, such as an older TypeScript, counts though a command starts the first. */
function aliasedUses(project: Project, manifest: Manifest): ToolUse[] {
  return [...declaredNames(manifest)].flatMap((name) => {
    const isAlias = declaredRange(manifest, name)?.startsWith('npm:') && !toolOfPackage(name);
    const found = isAlias ? project.packages.find(manifest, name) : undefined;
    const tool = found && toolOfPackage(found.name);
    return tool ? usesOf({ project, manifest, tool, source: displayPath(manifest.path), package: found }) : [];
  });
}

/** The tools that package.json or a config file shows, and that no command is seen to run on given files. */
function declaredUses(project: Project, manifest: Manifest, started: ToolUse[]): ToolUse[] {
  const names = declaredNames(manifest);
  const declared = new Map([...names].map((name) => [toolOfPackage(name), name]));
  const running = new Set(started.flatMap(({ tool, command }) => [tool, toolOfCommand(command?.program ?? '')]));
  const fileNames = [...project.disk.entriesOf(manifest.folder).keys()].join();
  const hasUnreadableHook = once(() => project.commands.hasUnreadableHook(manifest));

  const uses = TOOLS.flatMap((tool) => {
    const name = declared.get(tool);
    const isDeclared = name !== undefined || project.packages.declarerOf(manifest, tool.package) !== undefined;
    // The config of a tool that nothing declares counts only if it has the tool's name, which project.json has not.
    if (tool.onlyAsCommand || !(isDeclared || fileNames.includes(tool.package))) return [];
    const configs = defaultConfigPaths({ project, manifest, tool, cwd: manifest.folder });
    const config = configs.find((path) => path.startsWith(manifest.folder));
    const isSetUp = config !== undefined || (tool.configKey ?? '') in manifest.fields;
    const isFound = isSetUp || (name !== undefined && !isLibrary(tool, name, manifest));
    const isRunUnseen = tool.runBy?.some((each) => names.has(each)) || (tool.kind === 'checker' && hasUnreadableHook());
    const counts = isRunUnseen || (isFound && !running.has(tool));
    return counts ? usesOf({ project, manifest, tool, source: displayPath(config ?? manifest.path) }) : [];
  });
  return uses.filter((use) => !isThereForWrapper(use, [...started, ...uses])).flatMap(withLoaders);
}

/** A package that depends on such a tool calls it on other people's code. A compiler or a runner is there for its own. */
const isLibrary = ({ kind }: Tool, name: string, manifest: Manifest): boolean =>
  kind !== 'compiler' && kind !== 'runner' && fieldDeclaring(manifest, name) === 'dependencies';

/** A tool is often declared only because another needs it, as Vitest needs Vite. */
function isThereForWrapper(use: ToolUse, others: ToolUse[]): boolean {
  const { tool, project, cwd } = use;
  const isTransformer = tool.package === 'ts-jest';
  if (!isTransformer && (use.kind !== 'bundler' || project.disk.has(cwd, 'index.html'))) return false;
  const hasSameCopy = (wrapper: ToolUse): boolean =>
    [...closureOf([wrapper], (each) => wrappedBy(each).map((inner) => inner.use()))].some(
      (inner) =>
        inner.tool === tool && (inner.package.origin === 'declared' || inner.package.version === use.package.version),
    );
  const sharesConfigs = (wrapper: ToolUse): boolean =>
    use.configPaths().every((path) => wrapper.configPaths().includes(path));
  return others.some(
    (each) => each.tool !== tool && (each.command || isTransformer) && sharesConfigs(each) && hasSameCopy(each),
  );
}

/** A config that is a script is loaded by Node, by a runner, or by its own tool. */
function configUses(project: Project, manifest: Manifest, tools: ToolUse[]): ToolUse[] {
  const loading = (path: string, tool: Tool, source: string, owner?: ToolUse): ToolUse => {
    const kind = tool.kind === 'runtime' ? 'runtime' : 'runner';
    const own = owner?.tool === tool ? { words: owner.command?.words.slice(1), package: owner.package } : {};
    const place = { project, manifest, source, command: owner?.command };
    return makeUse({ ...place, ...own, tool, kind, role: 'config', entries: () => [path] });
  };
  const known = tools.flatMap((use) =>
    use
      .configPaths()
      .filter(isModule)
      .map((path) => {
        const loader = use.tool.configLoader?.(path, use);
        return loading(path, loader ? toolNamed(loader) : use.tool, `the config of ${titleOf(use.tool)}`, use);
      }),
  );
  const others = project.disk
    .filesNamed(manifest.folder, /\.[cm]?[jt]s$/)
    .filter((path) => isConfig(path) && !known.some((use) => use.entries().includes(path)))
    .flatMap((path) => {
      const name = basename(path).replace(/^\.|(?:\.conf(?:ig)?|rc|file)\..*/g, '');
      // Such a name is only a convention, so some dependency has to go with it.
      const isOfTool =
        isTypeScript(path) || project.packages.namesDeclaredFor(manifest).some((each) => each.includes(name));
      return isOfTool ? loading(path, unknownTool(name, true), displayPath(path)) : [];
    });
  return [...known, ...others];
}

/** Node starts a package's commands and, if it is published, loads its modules. Deno loads what it exports on JSR. */
function entryPointUses(project: Project, manifest: Manifest, tools: ToolUse[]): ToolUse[] {
  const { disk, configs } = project;
  const loading = (host: string, statedIn: string, entries: () => string[]): ToolUse => {
    const source = `the entry points in ${basename(statedIn)}`;
    return makeUse({ project, manifest, tool: toolNamed(host), source, role: 'exports', entries });
  };
  const forNode = (): string[] => {
    // `npm init` writes a `main` into every application.
    const isMeant = manifest.fields.exports !== undefined || !tools.some(({ kind }) => kind === 'bundler');
    const exported = isMeant && isPublished(project, manifest) ? exportedFilesOf(disk, manifest) : [];
    return [...exported, ...commandFilesOf(manifest)].filter(
      (path) => (isJavaScript(path) || !isModule(path)) && disk.isFile(path),
    );
  };
  const forDeno = (path: string): string[] =>
    configs
      .at(path)
      .get('exports')
      .strings()
      .map((each) => resolve(manifest.folder, each));
  return [
    loading('node', manifest.path, forNode),
    ...disk
      .filesNamed(manifest.folder, /^(?:jsr|deno)\.jsonc?$/)
      .map((path) => loading('deno', path, () => forDeno(path))),
  ];
}
