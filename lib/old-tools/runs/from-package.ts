// Every run that a package's scripts, hooks, configs and package.json call for.
import { basename, dirname, join } from 'node:path';
import { toolOfPackage, TOOLS, withWrapped } from '..';
import { groupBy, uniqueBy } from '../../collections';
import { memo, weakMemo } from '../../memo';
import { declaredNames, declaredRange, fieldDeclaring, type Manifest } from '../../project/manifest';
import { type Package, withoutAlias } from '../../project/package';
import { displayPath, isInstalled } from '../../project/paths';
import type { Project } from '../../project/project';
import type { Tsconfig } from '../../project/tsconfig';
import { plainSourceFile } from '../core/source-file';
import type { Tool, ToolRun } from '../core/tool';
import { compiling, tsconfigsIn, typescript } from '../typescript';
import { copyBelow } from './dependency-tree';
import { runsOfCommand } from './from-commands';
import { configRunsOf } from './from-configs';
import { entryPointRunsOf } from './from-entry-points';
import { makeRun, makeRuns } from './make-run';
import { commandsInSettingsOf, hookCommandsOf } from './other-commands';

export const packageRunsIn = weakMemo((project: Project) => new PackageRuns(project));

class PackageRuns {
  constructor(private readonly project: Project) {}

  /** A script can start a run in another package. */
  readonly of: (manifest: Manifest) => ToolRun[] = memo((manifest: Manifest) => {
    if (isInstalled(manifest.path)) return [];
    const tools = [...this.started(manifest), ...this.declared(manifest)];
    return [
      ...tools,
      ...this.unnamedTsconfigs(manifest),
      ...configRunsOf(this.project, manifest, tools),
      ...entryPointRunsOf(this.project, manifest, tools),
    ];
  });

  /** A tsconfig that no command names is still read by tsc, for an editor or a bundler's plugin. */
  readonly ofTsconfig: (tsconfig: Tsconfig) => ToolRun = memo((tsconfig: Tsconfig) => {
    const manifest = this.project.manifestOf(dirname(tsconfig.path));
    const variant = compiling({ project: this.project, manifest }, tsconfig);
    return makeRun(this.project, { manifest, tool: typescript, source: displayPath(tsconfig.path), ...variant });
  });

  readonly startedByTsconfig = memo((manifest: Manifest) =>
    groupBy(this.started(manifest), ({ compiler }) => compiler?.tsconfig),
  );

  private readonly started = memo((manifest: Manifest): ToolRun[] => {
    const { project } = this;
    if (isInstalled(manifest.path)) return [];
    const purposes = project.scripts.purposesIn(manifest);
    const ofScripts = [...project.scripts.of(manifest).values()].flatMap((script) =>
      script.commands.flatMap((command) =>
        runsOfCommand(project, command, `the script \`${script.name}\``, purposes.get(script)),
      ),
    );
    const ofHooks = (this.hookCommands(manifest) ?? []).flatMap((command) =>
      runsOfCommand(project, command, 'a git hook'),
    );
    const ofSettings = commandsInSettingsOf(project, manifest).flatMap(({ command, path }) =>
      runsOfCommand(project, command, `a command in ${displayPath(path)}`),
    );
    return [...ofScripts, ...ofHooks, ...ofSettings];
  });

  private readonly hookCommands = memo((manifest: Manifest) => hookCommandsOf(this.project, manifest));

  private readonly startedByPackage = memo((manifest: Manifest) =>
    groupBy(this.started(manifest), (run) => run.manifest),
  );

  /** The tools that package.json or a config file shows, and that no command is seen to run on given files. */
  private declared(manifest: Manifest): ToolRun[] {
    const { project } = this;
    const above = project.manifestsAbove(manifest.folder);
    const running = [
      ...above.flatMap((each) => this.startedByPackage(each).get(manifest) ?? []),
      ...project.workspaces.membersOf(manifest).flatMap(this.started),
    ];
    const runningTools = new Set(running.flatMap(({ command, tool }) => (command ? tool : [])));
    const hasMainScripts = project.scripts.purposesIn(manifest).size > 0;
    const declares = (name: string): boolean => declaredNames(manifest).has(name);

    const hosts = TOOLS.flatMap((tool) => (tool.detect?.needsNoInstall ? { tool, declaredAs: undefined } : []));
    const tools = uniqueBy(
      [...above.flatMap(toolsDeclaredBy), ...hosts],
      ({ tool, declaredAs }) => declaredAs ?? tool.package,
    );
    const runs = tools.flatMap(({ tool, declaredAs }) => {
      const { packages = [], runBy = [], configKey = '' } = tool.detect ?? {};
      const setup = { manifest, tool, declaredAs, source: displayPath(manifest.path) };
      if (runBy.some(declares) || (tool.kind === 'checker' && !this.hookCommands(manifest)))
        return makeRuns(project, setup);
      if (runningTools.has(tool)) return [];

      const config = makeRun(project, setup)
        .configPaths()
        .find((path) => path.startsWith(manifest.folder));
      if (config !== undefined || configKey in manifest.fields)
        return makeRuns(project, { ...setup, source: displayPath(config ?? manifest.path) });
      // The package may call it as a library, on other people's code.
      const mayBeLibrary = tool.kind === 'checker' || (tool.kind !== 'runner' && tool.entries !== undefined);
      const isLibrary = mayBeLibrary && fieldDeclaring(manifest, tool.package) === 'dependencies';
      if (isLibrary || ![declaredAs ?? tool.package, ...packages].some(declares)) return [];
      return makeRuns(project, { ...setup, isGuess: hasMainScripts && tool.kind !== 'compiler' });
    });
    return runs.filter((run) => !isThereForWrapper(run, [...running, ...runs]));
  }

  private unnamedTsconfigs(manifest: Manifest): ToolRun[] {
    const above = this.project.manifestsAbove(manifest.folder);
    const isNamed = (tsconfig: Tsconfig): boolean => above.some((each) => this.startedByTsconfig(each).has(tsconfig));
    return tsconfigsIn(this.project, manifest)
      .filter((each) => !isNamed(each))
      .map(this.ofTsconfig);
  }
}

const toolsDeclaredBy = weakMemo((manifest: Manifest) =>
  [...declaredNames(manifest)].flatMap((name): { tool: Tool; declaredAs?: string }[] => {
    const named = toolOfPackage(name);
    if (named) return [{ tool: named }];
    const range = declaredRange(manifest, name) ?? '';
    const aliased = range.startsWith('npm:') ? toolOfPackage(withoutAlias(name, range).name) : undefined;
    return aliased ? [{ tool: aliased, declaredAs: name }] : [];
  }),
);

/**
 * Vite is often declared only because Vitest needs it, unless Vitest brings another version. A transpiler or a compiler
 * keeps its run, since plugins of other tools run it too.
 */
function isThereForWrapper(run: ToolRun, others: ToolRun[]): boolean {
  if (run.tool.kind === 'transpiler' || run.tool.kind === 'compiler') return false;
  const wrappers = others
    .filter(({ tool, isGuess }) => tool !== run.tool && !isGuess && toolsWrappedBy(tool).has(run.tool))
    .filter((wrapper) => !bringsOtherCopy(wrapper.tool, wrapper.use().package(), run));
  const isTheirs = (path: string): boolean => wrappers.some(({ tool }) => tool.detect?.configs?.test(basename(path)));
  const page = plainSourceFile(run.project.file(join(run.cwd, 'index.html')));
  const hasPage = (): boolean => run.tool.kind === 'bundler' && run.project.disk.isFile(page.path) && run.takes(page);
  return wrappers.length > 0 && run.configPaths().every(isTheirs) && !hasPage();
}

function bringsOtherCopy({ wraps = [] }: Tool, wrapper: Package, run: ToolRun): boolean {
  return wraps.some(({ tool, isPeer }) => {
    if (!toolsWrappedBy(tool).has(run.tool)) return false;
    const copy = isPeer ? run.project.packages.find(run.manifest, tool.package) : copyBelow(wrapper, tool.package);
    if (!copy || copy.origin === 'declared') return false;
    return tool === run.tool ? copy.version !== run.use().package().version : bringsOtherCopy(tool, copy, run);
  });
}

const toolsWrappedBy = memo((wrapper: Tool) => withWrapped([wrapper]));
