// A dependency that a command runs, or that a config names, may read the source with any parser in its own tree.
import { uniqueBy } from '../collections';
import { pairMemo } from '../memo';
import type { Manifest } from '../project/manifest';
import { isWithin, type Package } from '../project/package';
import { isModule, packageNameOf, relativePath } from '../project/paths';
import type { Project } from '../project/project';
import { copyBelow } from './dependency-tree';
import { toolOfCommand, toolOfPackage } from './table';
import type { Tool, ToolUse } from './tool';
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

/** A row answers for the parser of its own tool, but for a Babel that it does not list. */
function oldParsersOf(found: Package): string[] {
  const row = toolOfPackage(found.name);
  const isOld = (name: string, range: string): boolean => {
    const copy = copyBelow(found, name);
    return copy !== undefined && isWithin(copy, range) === true;
  };
  const knowsBabel =
    found.dependencyNames().includes('@babel/plugin-syntax-import-attributes') ||
    (row && [row, ...wrappedOf(row)].some((each) => each.package === '@babel/core'));
  const babel = knowsBabel ? undefined : ['@babel/core', '@babel/parser'].find((name) => copyBelow(found, name));
  return [...(babel && isOld(babel, '<7.27') ? [babel] : []), ...(!row && isOld('acorn', '<8.14') ? ['acorn'] : [])];
}

/** Each is a checker that wraps its parser, so it holds only working code. `uses` are the package's other tools. */
export function oldParserUses(project: Project, manifest: Manifest, uses: ToolUse[]): ToolUse[] {
  const { lockFile } = project.packages.managerOf(manifest);
  const hasTrees = lockFile !== undefined || project.disk.moduleFolders(manifest.folder).length > 0;
  if (!hasTrees || !mayHaveOldParser(project, lockFile)) return [];

  const others = project.commands
    .of(manifest)
    .filter((command) => !isHarmless(command) && !toolOfCommand(command.program))
    .flatMap((command) => {
      const found = packageOfProgram(project, manifest, command.program);
      const tool = unknownTool(command.program, false);
      return found ? makeUse({ project, manifest, tool, source: command.label, command, package: found }) : [];
    });
  const dependencies = [...uses, ...others].flatMap((use) =>
    [...(use.command ? [use.package] : []), ...pluginsOf(use)].map((found) => ({ found, use })),
  );
  return uniqueBy(dependencies, ({ found }) => found.name).flatMap(({ found, use: { source, config } }) => {
    const wraps = oldParsersOf(found).map((name) => ({ package: name, ignoresConfig: true as const }));
    const tool: Tool = { package: found.name, kind: 'checker', wraps, followsImports: () => true };
    return wraps.length > 0 ? { ...makeUse({ project, manifest, tool, source, package: found, config }), tool } : [];
  });
}
