// The scripts that may change the object which an import of JSON gives, and which all its importers share.
import { dirname } from 'node:path';
import { isOnlyRead } from '../../lib/analysis/json-uses';
import { NamespaceUses } from '../../lib/analysis/namespace-uses';
import { isRecord } from '../../lib/collections';
import type { Context } from '../../lib/engine/transform';
import { once, pairMemo } from '../../lib/memo';
import { jsonImportersOf } from '../../lib/project/json-index';
import { isInstalled } from '../../lib/project/paths';
import type { Target } from '../../lib/project/targets';
import {
  defaultLocalsOf,
  type NamedSpecifier,
  namedSpecifiersOf,
  requestedName,
  specifiersOf,
} from '../../lib/syntax/imported-names';
import { isEsmReference } from '../../lib/syntax/references';
import { keyOf, nameOf, type Node } from '../../lib/syntax/tree';
import {
  companionsOf,
  computedLoadsOf,
  loadsOfJson,
  type OwnPackage,
  packageOf,
  type ParsedScript,
  scriptAt,
} from './scripts';

/** What is at stake: the whole of the data, or only which values its top-level keys have. */
type Stake = 'data' | 'keys';

/** A script of the same program that imports or requires the file, and changes the object or passes it to other code. */
export function changerOf(context: Context, { path }: Target, stake: Stake): string | undefined {
  if (path === undefined) return undefined;
  const { file } = context;
  if (changesObject(context, path, stake)) return file.path;
  // Most JSON files have one importer, which need not be parsed a second time.
  if (loadersOf(packageOf(file), path).scripts.every((script) => script === file.path)) return undefined;
  const changer = changersByCompanion[stake](packageOf(file), path).get(file.path);
  return changer === file.path ? undefined : changer;
}

/** The scripts that import or require a JSON file, and the packages in which they were sought. */
const loadersOf = pairMemo(({ project, folder: packageDir }: OwnPackage, json: string) => {
  const owners = [packageDir, dirname(json)]
    .map((folder) => project.manifestOf(folder))
    .filter(({ path }) => !isInstalled(path));
  const dependents = owners.flatMap((owner) => [...project.workspaces.dependentsOf(owner)]);
  const packageDirs = [...new Set([...owners, ...dependents].map(({ folder }) => folder))];
  return { packageDirs, scripts: jsonImportersOf(project, json, packageDirs) };
});

function changersIn(owner: OwnPackage, json: string, stake: Stake): Map<string, string> {
  const { packageDirs, scripts } = loadersOf(owner, json);
  const changes = (path: string): boolean => {
    const script = scriptAt(owner.project, path);
    return script !== undefined && changesObject(script, json, stake);
  };
  return companionsOf(owner.project, scripts.filter(changes), packageDirs);
}

const changersByCompanion = {
  data: pairMemo((owner: OwnPackage, json: string) => changersIn(owner, json, 'data')),
  keys: pairMemo((owner: OwnPackage, json: string) => changersIn(owner, json, 'keys')),
};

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
  return [...loadsOfJson(script, json), ...computedLoadsOf(script, json)].some((load) => {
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
