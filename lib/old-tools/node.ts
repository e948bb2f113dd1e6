import { isModule, isRelative } from '../project/paths';
import type { Command } from '../project/shell';
import { Arguments, words } from './core/arguments';
import { type Entries, filesMatching, modulesNamed, unionOf } from './core/entries';
import type { SourceFile } from './core/source-file';
import { onlyJson } from './core/supports';
import type { JsonHandling, Tool, ToolRun } from './core/tool';

const TEST_FILES = ['**/*[.\\-_]test.?([cm])[jt]s', '**/test?(-*).?([cm])[jt]s', '**/test/**/*.?([cm])[jt]s'];

export const PRELOAD_FLAGS = ['r', 'require', 'import', 'loader', 'experimental-loader'];

/** The script of a command that is spelt as Node's is, or its tests. */
export function scriptOf(run: ToolRun): Entries | undefined {
  const paths = run.args.positionals.filter((word) => word !== 'watch');
  if (run.args.has('test')) return modulesNamed(run, paths) ?? filesMatching(run, TEST_FILES);
  const firstCertain = paths.findIndex((path) => !run.args.afterFlags.has(path));
  const candidates = firstCertain === -1 ? paths : paths.slice(0, firstCertain + 1);
  const scripts = candidates.filter(isModule);
  const entries = modulesNamed(run, (scripts.length > 0 ? scripts : candidates.toReversed()).slice(0, 1));
  return entries && scripts.length > 1 ? { ...entries, isComplete: false } : entries;
}

/** What `--import`, `--require` and `--loader` give a Node that a command starts. */
export function preloadsIn({ words: [, ...args], env }: Command): string[] {
  return new Arguments([...(env.NODE_OPTIONS?.split(' ') ?? []), ...args], PRELOAD_FLAGS).all(...PRELOAD_FLAGS);
}

/** A script can install a hook by itself. */
export function preloadsOf({ command, args, entries, project }: ToolRun): string[] {
  const scripts = args.has('test') ? [] : (entries()?.files() ?? []);
  const imported = scripts.flatMap((script) => project.graph.packagesImportedBy(script));
  return [
    ...(command ? preloadsIn(command) : []),
    ...imported.filter((each) => /\bregister\b|^(?:esm$|tsx\/)/.test(each)),
  ];
}

/** The script, and the project's own modules that Node is told to load first. */
export function withPreloaded(run: ToolRun): Entries | undefined {
  const script = scriptOf(run);
  return script && unionOf([script, modulesNamed(run, run.command && preloadsIn(run.command).filter(isRelative))]);
}

export const NODE_FLAGS = [...PRELOAD_FLAGS, ...words('C conditions e eval p print env-file test-reporter')];

export const node: Tool = {
  package: 'node',
  title: 'Node',
  kind: 'runtime',
  supports: onlyJson(true),
  detect: { valueFlags: NODE_FLAGS, preloads: preloadsOf },
  entries: withPreloaded,
  imports: { json: leftToNode, resolvesAsNode: true },
};

/** With no `type`, Node 22 goes by a file's syntax. That a package's users do so too is not known. */
function leftToNode(file: SourceFile, { stage, entries }: ToolRun): JsonHandling {
  return file.isModuleToNode || (stage !== 'publish' && entries()?.includes(file.path)) ? 'leaves' : 'ignores';
}

/** For a test runner that imports its tests as Node would. Without a command, its hooks are not known. */
export const leftToNodeByCommand = (file: SourceFile, run: ToolRun): JsonHandling =>
  run.command ? leftToNode(file, run) : 'ignores';

/** For a config that Node loads if it is JavaScript. Something else has to load one in TypeScript. */
export const nodeForJavaScript = (path: string): Tool | undefined => (/\.[cm]?js$/.test(path) ? node : undefined);
