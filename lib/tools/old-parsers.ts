// A dependency that a command runs, or that a config names, may read the source with any parser in its own tree.
import { uniqueBy } from '../collections';
import { pairMemo } from '../memo';
import type { Manifest } from '../project/manifest';
import { isWithin, type Package } from '../project/package';
import { isModule, packageNameOf, relativePath } from '../project/paths';
import type { Project } from '../project/project';
import { copyBelow } from './dependency-tree';
import { PRESETS } from './rows/presets';
import { toolOfCommand, toolOfPackage } from './table';
import type { Tool, ToolUse, Wrapped } from './tool';
import { isHarmless, packageOfProgram, unknownTool } from './unknown';
import { makeUse, wrappedOf } from './use';

/** An entry for Babel before 7.27 or acorn before 8.14, in the lock file of any manager. */
const TO_VERSION = String.raw`(?:[@/]|": \{\s+"version": "|@.{1,999}:\r?\n +version:? "?)`;
const OLD_IN_LOCK = new RegExp(
  String.raw`@babel/(?:core|parser)${TO_VERSION}7\.(?:1?\d|2[0-6])\.|\bacorn${TO_VERSION}(?:[1-7]\.|8\.(?:\d|1[0-3])\.)`,
);

/** One search of the lock file spares many projects the walks through their dependencies' trees. */
const mayHaveOldParser = pairMemo(({ disk }: Project, lockFile: string | undefined): boolean => {
  const text = lockFile === undefined ? '' : (disk.textOf(lockFile) ?? '');
  return OLD_IN_LOCK.test(text) || !text.includes('acorn');
});

/** Babel's own plugins, and its adapters, work with the copy that runs them. */
const OF_BABEL = /^@babel\/|(?:^|\/)babel-/;

/** The dependencies that a tool's flags or configs name, or that a helper of its config imports. */
function pluginsOf({ project, manifest, tool, command, configPaths }: ToolUse): Package[] {
  const { disk, graph, packages } = project;
  // What a config imports from here is the project itself, and no part of its set-up.
  const isHelper = (path: string): boolean =>
    isModule(path) && !/^(?:src|lib)\//.test(relativePath(manifest.folder, path));
  const helpers = configPaths().flatMap((path) => graph.moduleAt(path, 'bundler').edges.map((edge) => edge.path));
  const texts = [
    JSON.stringify(manifest.fields[tool.configKey ?? '']),
    ...(command?.words.slice(1) ?? []),
    ...[...configPaths(), ...helpers.filter(isHelper)].map(disk.textOf),
  ];
  const named = new Set((texts.join(' ').match(/[@\w][\w./@-]*/g) ?? []).map(packageNameOf));
  // To ESLint, `react` stands for eslint-plugin-react.
  const shortNameOf = (name: string): string =>
    name.replace(`${tool.package}-`, '').replace(/^(?:plugin|config|preset)-/, '');
  return packages
    .namesDeclaredFor(manifest)
    .filter((name) => (named.has(name) || named.has(shortNameOf(name))) && !toolOfPackage(name) && !OF_BABEL.test(name))
    .flatMap((name) => packages.find(manifest, name) ?? []);
}

/** The versions that cannot parse `with`. */
const TOO_OLD = {
  '@babel/core': '<7.27',
  '@babel/parser': '<7.26',
  acorn: '<8.14',
  eslint: '<9.6',
  esbuild: '<0.19.7',
};
type Parser = keyof typeof TOO_OLD;

/** A row answers for the parser of its own tool, but for a Babel that it does not list. */
function parsersToLookFor(found: Package): Parser[] {
  const row = toolOfPackage(found.name);
  const knowsBabel =
    found.dependencyNames().includes('@babel/plugin-syntax-import-attributes') ||
    (row && [row, ...wrappedOf(row)].some((each) => each.package === '@babel/core'));
  const babel = copyBelow(found, '@babel/core') ? '@babel/core' : '@babel/parser';
  return [...(knowsBabel ? [] : [babel as Parser]), ...(row || PRESETS.has(found.name) ? [] : ['acorn' as const])];
}

/** A dependency as a tool that wraps its old parsers. It has the config of the tool that names it. */
function withOldParsers(found: Package, parsers: Parser[], namer: ToolUse, row: Partial<Tool>): ToolUse[] {
  const isOld = (name: Parser): boolean => {
    const copy = copyBelow(found, name);
    return copy !== undefined && isWithin(copy, TOO_OLD[name]) === true;
  };
  const wraps = parsers.filter(isOld).map((name): Wrapped => ({ package: name, ignoresConfig: true }));
  const tool: Tool = { package: found.name, kind: 'checker', wraps, followsImports: () => true, ...row };
  const { project, manifest, source, config } = namer;
  return wraps.length > 0 ? [{ ...makeUse({ project, manifest, tool, source, package: found, config }), tool }] : [];
}

/** `uses` are the package's other tools. */
export function oldParserUses(project: Project, manifest: Manifest, uses: ToolUse[]): ToolUse[] {
  const { lockFile } = project.packages.managerOf(manifest);
  if (lockFile === undefined && project.disk.moduleFolders(manifest.folder).length === 0) return [];
  const commands = project.commands.of(manifest).filter((each) => !isHarmless(each) && !toolOfCommand(each.program));
  const programs = uniqueBy(commands, ({ program }) => program).flatMap((command) => {
    const found = packageOfProgram(project, manifest, command.program);
    const tool = unknownTool(command.program, false);
    return found ? makeUse({ project, manifest, tool, source: command.label, command, package: found }) : [];
  });
  const isMain = ({ tool }: ToolUse): boolean => commands.some((each) => each.isMain && each.program === tool.package);
  // An old esbuild takes `assert`, so a program that builds with one holds back a repair too.
  const ofPrograms = programs.flatMap((use) => [
    ...withOldParsers(use.package, ['eslint'], use, {}),
    ...withOldParsers(use.package, isMain(use) ? ['esbuild'] : [], use, { kind: 'transpiler' }),
  ]);
  const dependencies = (mayHaveOldParser(project, lockFile) ? [...programs, ...uses] : []).flatMap((use) =>
    [...(use.command ? [use.package] : []), ...pluginsOf(use)].map((found) => ({ found, use })),
  );
  // A program with a parser of its own may be what loads the source.
  const ofTrees = uniqueBy(dependencies, ({ found }) => found.name).flatMap(({ found, use }) =>
    withOldParsers(found, parsersToLookFor(found), use, { loadsJson: programs.includes(use) }),
  );
  return [...ofPrograms, ...ofTrees];
}
