// The evidence in a package that other code could tell a load of a JSON file from its rewrite. Each answer is the
// script that is the evidence, as a report shows it. What is known of a JSON file is worked out once, for all its loads.
import { basename, dirname, join, posix } from 'node:path';
import { builtinOf } from '../../lib/analysis/builtins';
import { isOnlyRead } from '../../lib/analysis/json-uses';
import { NamespaceUses } from '../../lib/analysis/namespace-uses';
import { groupBy, isRecord } from '../../lib/collections';
import type { Context } from '../../lib/engine/transform';
import { memo, once, weakMemo } from '../../lib/memo';
import { isTest, isTestOrTestData } from '../../lib/project/conventions';
import { jsonImportersOf, jsonIndexOf } from '../../lib/project/json-index';
import { displayPath, isInstalled, toPosix } from '../../lib/project/paths';
import type { Project, ProjectFile } from '../../lib/project/project';
import type { Target } from '../../lib/project/targets';
import { Dead } from '../../lib/rewrite/scaffolding';
import {
  defaultLocalsOf,
  type NamedSpecifier,
  namedSpecifiersOf,
  requestedName,
  specifiersOf,
} from '../../lib/syntax/imported-names';
import { isEsmReference } from '../../lib/syntax/references';
import { keyOf, nameOf, type Node, stringValue, walk } from '../../lib/syntax/tree';
import { companionsOf, loadsIn, loadsOfJson, packageDirOf, type ParsedScript, scriptAt } from './scripts';

/** Many scripts name package.json, so for that file only those count that fit one of these. */
const CHANGES_FILES =
  /\b(?<!std(?:out|err)\.)(?:write|output|append|copy|rename|save)\w*\(|\bcp(?:Sync)?\(|createWriteStream/;
const COMPUTED_NAME = /\}\.json`|\+ ?['"]\.json['"]/;
const BUMPS_VERSION = /['"`](?:p?npm|yarn|changeset|lerna)(?: |['"], ?\[['"])version\b/;

const shown = (script: string | undefined): string | undefined => script && displayPath(script);

/** Keeps one answer for each JSON file, as seen from each package. */
function perJsonFile<Answer>(
  compute: (project: Project, packageDir: string, json: string) => Answer,
): (file: ProjectFile, json: string) => Answer {
  const answers = weakMemo((project: Project) =>
    memo((packageDir: string) => memo((json: string) => compute(project, packageDir, json))),
  );
  return (file, json) => answers(file.project)(packageDirOf(file))(json);
}

/** A script that may change the file: it names it other than to load it. */
export function namerOf(context: Context, { path }: Target): string | undefined {
  if (path === undefined) return undefined;
  const isOther = (script: string): boolean => script !== context.file.path;
  return shown(mayChangeFile(context, path) ? context.file.path : namersOf(context.file, path).find(isOther));
}

/** Such a script that also writes files, and that runs in one program with this one. */
export function writerOf(context: Context, { path }: Target): string | undefined {
  if (path === undefined) return undefined;
  const { file, module } = context;
  if (mayChangeFile(context, path) && CHANGES_FILES.test(module.text)) return shown(file.path);
  return shown([writersByCompanion(file, path).get(file.path)].find((writer) => writer !== file.path));
}

const namersOf = perJsonFile((project, packageDir, json) => {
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

const writersByCompanion = perJsonFile((project, packageDir, json) => {
  const writes = (path: string): boolean =>
    [CHANGES_FILES, BUMPS_VERSION].some((pattern) => pattern.test(project.disk.readText(path) ?? ''));
  return companionsOf(project, namersOf(project.file(join(packageDir, 'package.json')), json).filter(writes), [
    packageDir,
  ]);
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
  return firstArgumentsIn(script).has(basename(json, '.json')) && hasComputedWriter(file.project)(packageDirOf(file));
}

const firstArgumentsIn = weakMemo(
  ({ module }: ParsedScript) => new Set(module.calls().map((call) => stringValue(call.arguments[0]))),
);

const hasComputedWriter = weakMemo(({ graph, disk }: Project) =>
  memo((packageDir: string) =>
    graph.modulesOf(packageDir).some((path) => {
      const text = disk.readText(path) ?? '';
      return COMPUTED_NAME.test(text) && CHANGES_FILES.test(text);
    }),
  ),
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
    if (text.includes('.json'))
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

/** What is at stake: the whole of the data, or only which values its top-level keys have. */
type Stake = 'data' | 'keys';

/** A script of the same program that imports or requires the file, and changes the object or passes it to other code. */
export function changerOf(context: Context, { path }: Target, stake: Stake): string | undefined {
  if (path === undefined) return undefined;
  const { file } = context;
  if (changesObject(context, path, stake)) return shown(file.path);
  const isOther = (script: string | undefined): boolean => script !== file.path;
  // Most JSON files have one importer, which need not be parsed a second time.
  if (!loadersOf(file, path).scripts.some(isOther)) return undefined;
  return shown([changersByCompanion[stake](file, path).get(file.path)].find(isOther));
}

/** The scripts that import or require a JSON file, and the packages in which they were sought. */
const loadersOf = perJsonFile((project, packageDir, json) => {
  const owners = [packageDir, dirname(json)]
    .map((folder) => project.manifestOf(folder))
    .filter(({ path }) => !isInstalled(path));
  const dependents = owners.flatMap((owner) => [...project.workspaces.dependentsOf(owner)]);
  const packageDirs = [...new Set([...owners, ...dependents].map(({ folder }) => folder))];
  return { packageDirs, scripts: jsonImportersOf(project, json, packageDirs) };
});

const changersAt = (stake: Stake): ((file: ProjectFile, json: string) => Map<string, string>) =>
  perJsonFile((project, packageDir, json) => {
    const { packageDirs, scripts } = loadersOf(project.file(join(packageDir, 'package.json')), json);
    const changes = (path: string): boolean => {
      const script = scriptAt(project, path);
      return script !== undefined && changesObject(script, json, stake);
    };
    return companionsOf(project, scripts.filter(changes), packageDirs);
  });

const changersByCompanion = { data: changersAt('data'), keys: changersAt('keys') };

/** Whatever is done to the object under a key, the key still has that object. */
function partAtStake(content: unknown, stake: Stake): unknown {
  if (stake === 'data' || !isRecord(content)) return content;
  return Object.fromEntries(Object.keys(content).map((key) => [key, null]));
}

function changesObject(script: ParsedScript, json: string, stake: Stake): boolean {
  const { module, file } = script;
  const content = once(() => partAtStake(file.jsonOf({ path: json }), stake));
  const isChanged = (start: Node): boolean => !isOnlyRead(module, start, content());
  const isPartChanged = (specifier: NamedSpecifier): boolean => {
    const part = content();
    const value = isRecord(part) ? part[nameOf(requestedName(specifier)) ?? ''] : undefined;
    return (
      typeof value === 'object' && (specifier.type === 'ExportSpecifier' || !isOnlyRead(module, specifier.local, value))
    );
  };
  return loadsOfJson(script, json).some((load) => {
    if (!isEsmReference(load)) return load.form === 'require' && isChanged(load.node);
    if (stake === 'data' && namedSpecifiersOf(load).some(isPartChanged)) return true;
    if (load.form === 'export') return namedSpecifiersOf(load).length !== specifiersOf(load).length;
    const { escapes, defaultReads, patterns } = new NamespaceUses(module, load);
    const picked = patterns
      .flatMap(({ properties }) => properties)
      .flatMap((each) => (keyOf(each) === 'default' && 'value' in each ? each.value : []));
    const isNested = (start: Node): boolean => start.type !== 'Identifier';
    return escapes || picked.some(isNested) || [...defaultLocalsOf(load), ...defaultReads, ...picked].some(isChanged);
  });
}
