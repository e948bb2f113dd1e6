// The scripts of a package that may change a JSON file on the disk. Each answer is the script that is the evidence.
import { basename, join, posix } from 'node:path';
import { builtinOf } from '../../lib/analysis/builtins';
import type { AnalysedModule } from '../../lib/analysis/module';
import { groupBy } from '../../lib/collections';
import type { Context } from '../../lib/engine/transform';
import { pairMemo, weakMemo } from '../../lib/memo';
import { isTest, isTestOrTestData } from '../../lib/project/conventions';
import { jsonIndexOf } from '../../lib/project/json-index';
import { toPosix } from '../../lib/project/paths';
import type { Project } from '../../lib/project/project';
import type { Target } from '../../lib/project/targets';
import { Dead } from '../../lib/rewrite/scaffolding';
import { ancestorsOf, dottedName, type Node, stringValue, walk } from '../../lib/syntax/tree';
import { companionsOf, loadsIn, type OwnPackage, packageOf, type ParsedScript, scriptAt } from './scripts';

/** Many scripts name package.json, so for that file only those count that fit one of these. */
const CHANGES_FILES =
  /\b(?<!std(?:out|err)\.)(?:write|output|append|copy|rename|save)\w*\(|\bcp(?:Sync)?\(|createWriteStream/;
const COMPUTED_NAME = /\}\.json`|\+ ?['"]\.json['"]/;
const BUMPS_VERSION = /['"`](?:p?npm|yarn|changeset|lerna)(?: |['"], ?\[['"])version\b/;

/** A script that may change the file: it names it other than to load it. */
export function namerOf(context: Context, { path }: Target): string | undefined {
  if (path === undefined) return undefined;
  const isOther = (script: string): boolean => script !== context.file.path;
  return mayChangeFile(context, path) ? context.file.path : namersOf(packageOf(context.file), path).find(isOther);
}

/** Such a script that also writes files, and that runs in one program with this one. */
export function writerOf(context: Context, { path }: Target): string | undefined {
  if (path === undefined) return undefined;
  const { file, module } = context;
  if (mayChangeFile(context, path) && CHANGES_FILES.test(module.text)) return file.path;
  const writer = writersByCompanion(packageOf(file), path).get(file.path);
  return writer === file.path ? undefined : writer;
}

const namersOf = pairMemo(({ project, folder: packageDir }: OwnPackage, json: string) => {
  const isOwnManifest = json === join(packageDir, 'package.json');
  const candidates = isOwnManifest
    ? project.graph.modulesOf(packageDir)
    : (jsonIndexOf(project, packageDir).namers.get(basename(json)) ?? []);
  return candidates.filter((path) => {
    const text = project.disk.readText(path) ?? '';
    if (isOwnManifest && BUMPS_VERSION.test(text) && !isTest(project, path)) return true;
    if (!isWorthParsing(project, path, text, json)) return false;
    const script = scriptAt(project, path);
    return !script || namesOtherThanToLoad(script, json);
  });
});

const writersByCompanion = pairMemo((owner: OwnPackage, json: string) => {
  const { project, folder } = owner;
  const writes = (path: string): boolean =>
    [CHANGES_FILES, BUMPS_VERSION].some((pattern) => pattern.test(project.disk.readText(path) ?? ''));
  return companionsOf(project, namersOf(owner, json).filter(writes), [folder]);
});

/** A test that writes a package.json writes that of a made-up project. */
function isWorthParsing(project: Project, path: string, text: string, json: string): boolean {
  const name = basename(json);
  if (
    !text.includes(name) ||
    (name === 'package.json' && (!CHANGES_FILES.test(text) || isTestOrTestData(project, path)))
  )
    return false;
  const imports = project.graph.scanOf(path).imports.filter(({ specifier }) => specifier?.endsWith(name));
  return text.split(name).length - 1 > imports.length;
}

function mayChangeFile(script: ParsedScript, json: string): boolean {
  const { module, file } = script;
  if (basename(json) !== 'package.json') return namesOtherThanToLoad(script, json) || namesForWriter(script, json);
  return (
    BUMPS_VERSION.test(module.text) ||
    (CHANGES_FILES.test(module.text) && !isTest(file.project, file.path) && namesOtherThanToLoad(script, json))
  );
}

/** As `save('state')` does, where some script writes to `${name}.json`. */
function namesForWriter(script: ParsedScript, json: string): boolean {
  const { file } = script;
  return firstArgumentsIn(script).has(basename(json, '.json')) && hasComputedWriter(packageOf(file));
}

const firstArgumentsIn = weakMemo(
  ({ module }: ParsedScript) => new Set(module.calls().map((call) => stringValue(call.arguments[0]))),
);

const hasComputedWriter = weakMemo(({ project: { graph, disk }, folder }: OwnPackage) =>
  graph.modulesOf(folder).some((path) => {
    const text = disk.readText(path) ?? '';
    return COMPUTED_NAME.test(text) && CHANGES_FILES.test(text);
  }),
);

function namesOtherThanToLoad(script: ParsedScript, json: string): boolean {
  const written = otherJsonNamesIn(script).get(basename(json)) ?? [];
  // `fixtures/a.json` is not `src/a.json`.
  return written.some((path) => toPosix(json).endsWith(`/${path.replace(/^(?:\.{0,2}\/)+/, '')}`));
}

/** The paths of JSON files in a script's strings, by their names, but for those that only serve a load. */
const otherJsonNamesIn = weakMemo((script: ParsedScript) => {
  const { module } = script;
  const readers = module
    .calls()
    .filter(({ callee }) => /^fs\.(?:promises\.)?readFile/.test(builtinOf(module, callee) ?? ''));
  const loading = new Set<Node>([
    ...loadsIn(script).map(({ specifier }) => specifier.node),
    ...readers.flatMap((call) => call.arguments[0] ?? []),
  ]);
  const scaffolding = new Dead(module);
  for (const code of loading) scaffolding.addScaffoldingOf(code);
  for (const { declaration } of scaffolding.bindings) loading.add(declaration);

  const paths: string[] = [];
  walk(module.program, (node) => {
    if (loading.has(node)) return false;
    const text = node.type === 'TemplateElement' ? node.value.raw : node.type === 'StringLiteral' ? node.value : '';
    if (text.includes('.json') && !isMessage(module, node))
      paths.push(
        ...text
          .replaceAll('\\', '/')
          .split(/[\s=>]/)
          .filter((word) => word.endsWith('.json')),
      );
    return true;
  });
  return groupBy(paths, (path) => posix.basename(path));
});

/** A text that is only printed or thrown leads to no file. */
function isMessage(module: AnalysedModule, text: Node): boolean {
  const user = [...ancestorsOf(text)].find(({ type }) => type !== 'TemplateLiteral' && type !== 'BinaryExpression');
  if (user?.type === 'NewExpression') return dottedName(user.callee)?.endsWith('Error') ?? false;
  return (
    user?.type === 'CallExpression' &&
    /^(?:console|process\.std(?:out|err))\./.test(builtinOf(module, user.callee) ?? '')
  );
}
