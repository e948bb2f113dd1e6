// The one place where a tool's kind, and how it was found, become what a run reads.
import { extname, join, resolve } from 'node:path';
import { once, weakMemo } from '../../memo';
import { Config } from '../../project/config';
import type { Host } from '../../project/graph';
import type { ModuleImports } from '../../project/reach';
import { declaredPackage, type Package } from '../../project/package';
import { isRelative } from '../../project/paths';
import type { Project } from '../../project/project';
import { Arguments } from '../core/arguments';
import { isPage, type SourceFile } from '../core/source-file';
import type { Fallback, JsonHandling, RunVariant, Stage, Tool, ToolKind, ToolRun, ToolUse } from '../core/tool';
import { useOf } from './tool-uses';

const CONFIG_FLAGS = ['c', 'config'];
const LOADED_BY_NODE = /^(?:\.[cm]?[jt]s|\.json|\.wasm|\.node)?$/;

interface Habits {
  stage: Stage;
  fallback: Fallback;
  followsImports: boolean;
  json(file: SourceFile): JsonHandling;
}

const HABITS: Record<ToolKind, Habits> = {
  runtime: { stage: 'run', fallback: 'nothing', followsImports: true, json: () => 'leaves' },
  runner: { stage: 'run', fallback: 'package', followsImports: true, json: () => 'loads' },
  bundler: { stage: 'build', fallback: 'workspace', followsImports: true, json: () => 'loads' },
  compiler: { stage: 'build', fallback: 'workspace', followsImports: true, json: () => 'ignores' },
  tester: { stage: 'test', fallback: 'workspace', followsImports: true, json: () => 'loads' },
  checker: { stage: 'lint', fallback: 'folder', followsImports: false, json: () => 'ignores' },
  // Its output is still an ES module in a package of those, and Node then wants the attribute.
  transpiler: {
    stage: 'build',
    fallback: 'workspace',
    followsImports: false,
    json: (file) => (file.isModuleToNode ? 'ignores' : 'loads'),
  },
};

export interface RunSetup
  extends
    RunVariant,
    Pick<ToolRun, 'manifest' | 'tool' | 'source'>,
    Partial<Pick<ToolRun, 'command' | 'cwd' | 'env' | 'stage' | 'isGuess'>> {
  /** The tool's own arguments. */
  words?: string[];
  /** What a build script hands to the tool's API, in place of a config. */
  options?: () => Config;
  /** The name that the tool is declared by, where that is an alias. */
  declaredAs?: string;
  /** For a tool that is found below an unknown wrapper: that wrapper, and its copy of the tool. */
  below?: { wrapper: ToolUse; copy: Package };
}

/** The runs that one call of a tool makes. */
export function makeRuns(project: Project, setup: RunSetup): ToolRun[] {
  const call = makeRun(project, setup);
  return setup.tool.runs?.(call).map((variant) => makeRun(project, { ...setup, ...variant })) ?? [call];
}

export function makeRun(project: Project, setup: RunSetup): ToolRun {
  const { manifest, tool, source, command, compiler, isGuess = false } = setup;
  const { configs, configFlags = CONFIG_FLAGS, valueFlags = [] } = tool.detect ?? {};
  const statedKind = setup.kind ?? tool.kind;
  const kind = once(() => (statedKind === 'bundler' && tool.bundles?.(run) === false ? 'transpiler' : statedKind));
  const ownConfig = once(() => setup.options?.() ?? configAt(run.configPaths(), run, tool));

  const run: ToolRun = {
    project,
    manifest,
    tool,
    source,
    command,
    compiler,
    isGuess,
    putsToUse: compiler
      ? compiler.emits && command !== undefined
      : !isGuess && statedKind !== 'checker' && statedKind !== 'compiler',
    stage: setup.stage ?? HABITS[statedKind].stage,
    cwd: setup.cwd ?? command?.cwd ?? manifest.folder,
    env: setup.env ?? command?.env ?? {},
    args: new Arguments(setup.words, [...configFlags, ...valueFlags]),
    configPaths: once(() => {
      const named = configs ? run.args.all(...configFlags).map((path) => resolve(run.cwd, path)) : [];
      return named.some(project.disk.isFile) ? named.filter(project.disk.isFile) : defaultConfigPaths(run, tool);
    }),
    config: (other = tool) => (other === tool ? ownConfig() : configAt(defaultConfigPaths(run, other), run, other)),
    declares: (...names) => names.some((name) => project.packages.declarerOf(manifest, name)),
    use: once(() => {
      const find = (): Package | undefined => project.packages.find(manifest, setup.declaredAs ?? tool.package);
      const found = tool.kind === 'runtime' ? undefined : (setup.below?.copy ?? find());
      return useOf(tool, found ?? declaredPackage(tool.package, '*'), {
        bundles: run.bundles(),
        wrapper: setup.below?.wrapper,
      });
    }),
    // A bundler that no command runs may be given any entries, whereas a test runner finds its own.
    entries: setup.entries ?? once(() => (command || tool.kind === 'tester' ? tool.entries?.(run) : undefined)),
    reach: once(() => {
      const entries = (tool.imports?.follows?.(run) ?? HABITS[kind()].followsImports) ? run.entries() : undefined;
      return entries && project.graph.reachOf(entries.files(), hostOf(run));
    }),
    fallback: () => fallbackOf(run, statedKind),
    takes: (file) => tool.takes?.(file, run) ?? takesByDefault(file, run),
    bundles: () => kind() === 'bundler',
    json(file) {
      const handling = tool.imports?.json?.(file, run) ?? HABITS[kind()].json(file);
      return handling === 'leaves' && run.stage === 'publish' && isForBundlers(run) ? 'ignores' : handling;
    },
  };
  return run;
}

const hostOf = ({ compiler, tool }: ToolRun): Host =>
  compiler ? 'typescript' : tool.imports?.resolvesAsNode ? 'node' : 'bundler';

function fallbackOf({ stage, compiler, isGuess, entries }: ToolRun, kind: ToolKind): Fallback {
  if (stage === 'config' || compiler || (kind === 'checker' && entries())) return 'nothing';
  const { fallback } = HABITS[kind];
  return fallback === 'workspace' && isGuess ? 'package' : fallback;
}

function takesByDefault(file: SourceFile, { stage, command }: ToolRun): boolean {
  if (stage === 'lint') return true;
  // A runner that no command is seen to start is there for the files that Node could not run.
  const isForTypeScript = stage === 'run' && !command;
  return !isPage(file) && file.language !== 'dts' && (file.isTypeScript || !isForTypeScript);
}

/** Node would stop at an import that has nothing to do with JSON, so the package's users have a bundler. */
const isForBundlers = weakMemo(
  (run: ToolRun): boolean =>
    hostOf(run) === 'node' &&
    (run.reach()?.files() ?? []).some((path) => needsBundler(run.project.graph.moduleAt(path, 'node'))),
);

function needsBundler({ edges, unresolved }: ModuleImports): boolean {
  const isMissing = unresolved.some(({ form, specifier = '' }) => form === 'static' && isRelative(specifier));
  return isMissing || edges.some((edge) => !LOADED_BY_NODE.test(extname(edge.path)));
}

function defaultConfigPaths({ project, cwd }: ToolRun, { detect = {} }: Tool): string[] {
  const { configs, configFolder = '', inheritsConfig } = detect;
  const folders = [cwd, ...(inheritsConfig ? project.manifestsAbove(cwd).map(({ folder }) => folder) : [])];
  const inFolder = (folder: string): string[] =>
    configs && (configFolder === '' || project.disk.has(folder, configFolder))
      ? project.disk.filesNamed(join(folder, configFolder), configs)
      : [];
  return [...new Set(folders)].flatMap(inFolder);
}

function configAt(paths: string[], { project, manifest }: ToolRun, { detect }: Tool): Config {
  const field = detect?.configKey === undefined ? undefined : manifest.fields[detect.configKey];
  const values = [...paths.map((path) => project.configs.at(path).value), ...(field === undefined ? [] : [field])];
  return values.length > 0 ? new Config(values, paths[0] ?? manifest.path) : Config.NONE;
}
