// The tools that one command uses.
import { basename } from 'node:path';
import { closureOf } from '../collections';
import type { PackageCommand, UnwrappedCommand } from '../project/commands';
import { fieldDeclaring, type Manifest } from '../project/manifest';
import { declaredPackage, type Package } from '../project/package';
import { isInstalled, isModule, isRelative, isTypeScript, packageNameOf } from '../project/paths';
import type { Project } from '../project/project';
import { preloadsOf } from './entries';
import { toolNamed, toolOfCommand, toolOfPackage } from './table';
import type { Tool, ToolUse } from './tool';
import { withCompilers } from './tsconfigs';
import { isGivenSource, isHarmless, packageOfProgram, unknownTool } from './unknown';
import { makeUse, usesOf, wrappedOf } from './use';

/** A module that is named so hooks into the loading of others. */
const HOOK = /register|loader|hook/;
/** Modules that are often loaded first, and parse nothing. */
const NO_PARSER =
  /^(?:@dotenvx\/|chai|dotenv|env-cmd|global-jsdom|jsdom-global|module-alias|reflect-metadata|should|source-map|tsconfig-paths)/;

export function usesOfCommand(project: Project, manifest: Manifest, command: PackageCommand): ToolUse[] {
  const { program, words, label: source, isMain } = command;
  const entries = runsOutputOfImage(project, command) ? () => [] : undefined;
  const options = { project, manifest, source, command, words: words.slice(1), entries };
  const tool = toolOfCommand(program);
  // A wrapper's words are another command's. Of the wrappers, only a checker such as nyc reads the source too.
  if (command.isWrapper && tool?.kind !== 'checker') return [];
  if (command.isWrapper && tool)
    return [makeUse({ ...options, tool, words: [] }), ...loadersOf(makeUse({ ...options, tool }))];
  if (tool) {
    const uses = usesOf({ ...options, tool, package: versionIn(command, tool, project, manifest) });
    if (tool.package === 'typescript') return uses.flatMap(withCompilers);
    return uses.flatMap(withLoaders).flatMap((use) => [use, ...bundlersCalledBy(use, isMain)]);
  }
  if (isHarmless(command) || !(isMain || isGivenSource(project, manifest, command))) return [];
  const unknown = unknownTool(program, isMain || words.slice(1).some(isModule));
  return [makeUse({ ...options, tool: unknown, package: packageOfProgram(project, manifest, program) })];
}

/** In an image that builds, the path that Node is given may be the output's, though a source file has it too. */
const runsOutputOfImage = ({ disk }: Project, { path }: PackageCommand): boolean =>
  /dockerfile/i.test(basename(path)) && /--from=|\b(?:build|dist|out)\b/.test(disk.textOf(path) ?? '');

/** The version that the command itself asks for, as `npx eslint@9` does. tsgo is the preview of TypeScript 7. */
function versionIn(command: PackageCommand, tool: Tool, project: Project, manifest: Manifest): Package | undefined {
  if (command.program === 'tsgo') return declaredPackage(tool.package, '7.0.0');
  const asked = command.packages?.find(({ name }) => name === tool.package);
  const isOwn = asked?.range === '*' && project.packages.find(manifest, tool.package);
  return asked && !isOwn ? declaredPackage(asked.name, asked.range) : undefined;
}

function loaderOf(specifier: string, { declares }: ToolUse): Tool | undefined {
  const name = isRelative(specifier) ? specifier : packageNameOf(specifier);
  const inPackage = specifier.replace(/^(?:\.\/)?node_modules\/(?:\.bin\/)?/, '');
  const tool = toolOfPackage(packageNameOf(inPackage)) ?? toolOfCommand(inPackage);
  if (tool) return tool.kind === 'runtime' ? undefined : tool;
  const mayParse = (HOOK.test(specifier) || declares(name)) && !NO_PARSER.test(name);
  return mayParse ? unknownTool(name, HOOK.test(specifier)) : undefined;
}

/** A script can install a hook by itself, and nodemon gives TypeScript to ts-node unless it is told otherwise. */
function impliedLoadersOf(use: ToolUse): string[] {
  if (use.kind === 'test-runner') return [];
  const imported = use.entries().flatMap((script) => use.project.graph.packagesImportedBy(script));
  const usesTsNode = use.tool.package === 'nodemon' && preloadsOf(use).length === 0 && use.entries().some(isTypeScript);
  return [...imported.filter((each) => /\bregister\b|^(?:esm$|tsx\/)/.test(each)), ...(usesTsNode ? ['ts-node'] : [])];
}

function loadersOf(plain: ToolUse): ToolUse[] {
  const { project, manifest, source, command, entries } = plain;
  const tools = [...preloadsOf(plain), ...impliedLoadersOf(plain)].flatMap((each) => loaderOf(each, plain) ?? []);
  const kind = plain.kind === 'test-runner' ? plain.kind : 'runner';
  return [...new Set(tools)].map((tool) => makeUse({ project, manifest, tool, source, command, kind, entries }));
}

/** A loader that compiles reads the files in Node's stead, so the use is then that loader's. */
export function withLoaders(plain: ToolUse): ToolUse[] {
  const loaders = ['runtime', 'runner', 'test-runner'].includes(plain.kind) ? loadersOf(plain) : [];
  const leavesToNode = plain.kind === 'runtime' || plain.tool.loadsJson === false;
  return leavesToNode && loaders.some(({ tool }) => tool.loadsJson !== false) ? loaders : [plain, ...loaders];
}

/** A script that imports a bundler, itself or through a module beside it, is a config of that bundler. */
function bundlersCalledBy(runner: ToolUse, isMain: boolean): ToolUse[] {
  const { project, manifest, command, source, kind } = runner;
  const [script] = kind === 'runtime' || kind === 'runner' ? runner.entries() : [];
  if (script === undefined || isInstalled(script)) return [];
  const { edges } = project.graph.moduleAt(script, 'bundler');
  const helpers = edges.flatMap((edge) => (isRelative(edge.source.specifier ?? '') ? edge.path : []));
  // A package that depends on a bundler runs it on other people's code.
  const isOwnBuild = (tool: Tool): boolean =>
    fieldDeclaring(manifest, tool.package) !== 'dependencies' ||
    (isMain && /build|bundle/.test(script.slice(manifest.folder.length)));
  return [script, ...helpers].flatMap((path) => {
    const imported = project.graph.packagesImportedBy(path).flatMap((name) => toolOfPackage(packageNameOf(name)) ?? []);
    return [...new Set(imported)]
      .filter((tool) => tool.kind === 'bundler' && isOwnBuild(tool))
      .flatMap((tool) => {
        const config = (): ReturnType<ToolUse['config']> => project.configs.passedTo(tool.package, path);
        return usesOf({ project, manifest, tool, source, command, config });
      });
  });
}

/** Commands besides tsc's that check the types, or run ESLint. */
const ALSO_RUNS: [string, RegExp][] = [
  ['typescript', /^(?:astro check|next build|ng build|nux[it] typecheck|svelte-check)\b/],
  ['eslint', /^next lint\b/],
];

/** What a command runs, by the names that a reason's `doubt` has. */
export function namesRunBy(project: Project, command: UnwrappedCommand): string[] {
  const asMain = { ...command, label: '', path: '', isMain: true };
  const tools = usesOfCommand(project, project.manifestOf(command.cwd), asMain).map(({ tool }) => tool);
  // A tool that only parses with TypeScript checks no types.
  const innerOf = (tool: Tool): Tool[] =>
    wrappedOf(tool).flatMap((each) => (each.package === 'typescript' ? [] : toolNamed(each.package)));
  const line = [command.program, ...command.words.slice(1)].join(' ');
  return [
    ...[...closureOf(tools, innerOf)].map((tool) => tool.package),
    ...ALSO_RUNS.flatMap(([name, pattern]) => (pattern.test(line) ? name : [])),
  ];
}
