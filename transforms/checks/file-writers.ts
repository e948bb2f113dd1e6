// The scripts of a package that may change a JSON file on the disk. Each answer is the script that is the evidence.
import { basename, dirname, join } from 'node:path';
import type { Context } from '../../lib/engine/transform';
import { pairMemo, weakMemo } from '../../lib/memo';
import { isConfig, isTestOrTestData } from '../../lib/project/conventions';
import { jsonIndexOf } from '../../lib/project/json-index';
import { linesStartedBy, startsProcesses } from '../../lib/project/processes';
import type { Project } from '../../lib/project/project';
import type { Target } from '../../lib/project/targets';
import { stringValue } from '../../lib/syntax/tree';
import { namesFile, writesOnto } from './file-names';
import { companionsOf, type OwnPackage, packageOf, type ParsedScript, scriptAt } from './scripts';

const CHANGES_FILES =
  /\b(?<!std(?:out|err)\.)(?:write|output|append|copy|rename|save)\w*\(|\bcp(?:Sync)?\(|createWriteStream/;
const COMPUTED_NAME = /\}\.json`|\+ ?['"]\.json['"]/;
/** Its words can be in one string, in a list, or the arguments of a function that is named for the program. */
const VERSION_COMMAND =
  /(?<=^|['"`]|\b(?=\w{3,9}\())(?:p?npm|yarn|changeset|lerna)(?:[\s'",([]{1,6}-[\w-]+){0,4}[\s'",([]{1,6}(?:version|pkg[\s'",]{1,6}set)\b/;
/** A script can hand the path to those that import it. */
const EXPORTS_MANIFEST = /^export const .{1,200}package\.json['"`]/m;

/** A script that may change the file: it names it other than to load it. A tool's config only sets the tool up. */
export function namerOf(context: Context, { path }: Target): string | undefined {
  if (path === undefined) return undefined;
  if (mayChange(context, path)) return context.file.path;
  return namersOf(packageOf(context.file), path).find((script) => script !== context.file.path && !isConfig(script));
}

/** A script that also writes files, and that runs in one program with this one. */
export function writerOf(context: Context, { path }: Target): string | undefined {
  if (path === undefined) return undefined;
  const { file, module } = context;
  if (canWrite(module.text) && (mayChange(context, path) || writesOnto(context, path))) return file.path;
  const writer = writersByCompanion(packageOf(file), path).get(file.path);
  return writer === file.path ? undefined : writer;
}

const canWrite = (text: string): boolean =>
  CHANGES_FILES.test(text) || startsProcesses(text) || VERSION_COMMAND.test(text) || EXPORTS_MANIFEST.test(text);

/** The module itself is judged by the text that is being migrated, which may not be on the disk. */
function mayChange(script: ParsedScript, json: string): boolean {
  const { module, file } = script;
  return (
    changesByCommand(file.project, file.path, module.text, json) ||
    (mayNameToChange(file.project, file.path, module.text, json) && isNamedBy(script, json)) ||
    namesForWriter(script, json)
  );
}

const namersOf = pairMemo(({ project, folder }: OwnPackage, json: string): string[] => {
  const index = json === join(folder, 'package.json') ? undefined : jsonIndexOf(project, folder);
  const candidates = index ? (index.namers.get(basename(json)) ?? []) : project.graph.modulesOf(folder);
  return candidates.filter((path) => {
    const text = project.disk.readText(path) ?? '';
    if (changesByCommand(project, path, text, json)) return true;
    if (!mayNameToChange(project, path, text, json) || isOnlyImported(project, path, text, json)) return false;
    const script = scriptAt(project, path);
    return !script || isNamedBy(script, json);
  });
});

const writersByCompanion = pairMemo((owner: OwnPackage, json: string) => {
  const { project, folder } = owner;
  const byName = namersOf(owner, json).filter((path) => canWrite(project.disk.readText(path) ?? ''));
  const near = dirname(json) === folder ? [] : jsonIndexOf(project, folder).writers.get(basename(dirname(json)));
  const byFolder = (near ?? []).filter((path) => {
    const script = scriptAt(project, path);
    return script && writesOnto(script, json);
  });
  return companionsOf(project, [...byName, ...byFolder], [folder]);
});

/** Whether it runs a version command, for package.json, or else starts a script that names the file. */
function changesByCommand(project: Project, path: string, text: string, json: string): boolean {
  const lines = startsProcesses(text) ? linesStartedBy(project, path, text) : [];
  if (basename(json) !== 'package.json') return lines.some((line) => line.includes(basename(json)));
  return [text, ...lines].some((each) => VERSION_COMMAND.test(each)) && !isTestOrTestData(project, path);
}

/** Many scripts name package.json, so there only a writer counts. A test writes that of a made-up project. */
function mayNameToChange(project: Project, path: string, text: string, json: string): boolean {
  if (basename(json) !== 'package.json') return true;
  if (!text.includes('package.json') || isTestOrTestData(project, path)) return false;
  const writes = (other: string): boolean => CHANGES_FILES.test(project.disk.readText(other) ?? '');
  const importers = (): string[] => project.graph.importersOf(path, [dirname(json)]);
  return CHANGES_FILES.test(text) || (EXPORTS_MANIFEST.test(text) && importers().some(writes));
}

/** Most scripts that have the name only import the file, and need no parse. */
function isOnlyImported({ graph }: Project, path: string, text: string, json: string): boolean {
  const name = basename(json);
  const imports = graph.scanOf(path).imports.filter(({ specifier }) => specifier?.endsWith(name));
  return text.split(name).length - 1 <= imports.length;
}

function isNamedBy(script: ParsedScript, json: string): boolean {
  const { project, folder } = packageOf(script.file);
  return namesFile(
    script,
    json,
    () => startsProcesses(script.module.text) || jsonIndexOf(project, folder).startsProcesses,
  );
}

/** As `save('state')` does, where some script writes to `${name}.json`. */
function namesForWriter(script: ParsedScript, json: string): boolean {
  const stem = basename(json, '.json');
  return stem !== 'package' && firstArgumentsIn(script).has(stem) && hasComputedWriter(packageOf(script.file));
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
