// The scripts of a package that may change a JSON file on the disk. Each answer is the script that is the evidence.
import { basename, dirname, join } from 'node:path';
import type { Context } from '../../lib/engine/transform';
import { once, pairMemo, weakMemo } from '../../lib/memo';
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
  /\b(?:p?npm|yarn|changeset|lerna)(?:(?<=(?:^|['"`])\w{3,9})|(?=\())(?:[\s'",([]{1,6}-[\w-]+){0,4}[\s'",([]{1,6}(?:version|pkg[\s'",]{1,6}set)\b/;
/** A script can give the path to those that import it. */
const EXPORTS_MANIFEST = /^export const .{1,200}package\.json['"`]/m;

/** A script that may change the file: it names it other than to load it, or runs a command that does. */
export function possibleWriterOf(context: Context, { path }: Target): string | undefined {
  if (path === undefined) return undefined;
  if (mayChange(context, path)) return context.file.path;
  // A tool's config only sets the tool up.
  return namersOf(packageOf(context.file), path).find((script) => script !== context.file.path && !isConfig(script));
}

/** A script that also writes files, and that runs in one program with this one. */
export function writerOf(context: Context, { path }: Target): string | undefined {
  if (path === undefined) return undefined;
  const { file } = context;
  if (ownTextOf(context).canWrite() && (mayChange(context, path) || writesOnto(context, path))) return file.path;
  const writer = writersByCompanion(packageOf(file), path).get(file.path);
  return writer === file.path ? undefined : writer;
}

/** What a script's text shows, with no parse. */
class ScriptText {
  constructor(
    private readonly project: Project,
    private readonly path: string,
    private readonly text = project.disk.readText(path) ?? '',
  ) {}

  readonly startsProcesses = once(() => startsProcesses(this.text));
  readonly canWrite = (): boolean => this.startsProcesses() || this.setsVersion() || this.mayWriteByName();

  /** Whether it runs a version command, for package.json, or else starts a script that names the file. */
  changesByCommand(json: string): boolean {
    const name = basename(json);
    return name === 'package.json' ? this.setsVersion() : this.startedLines().some((line) => line.includes(name));
  }

  /** Many scripts name package.json, so there only a writer counts. A test writes that of a made-up project. */
  mayNameToChange(json: string): boolean {
    if (basename(json) !== 'package.json') return true;
    return this.text.includes('package.json') && this.mayWriteByName() && !isTestOrTestData(this.project, this.path);
  }

  /** Most scripts that have the name only import the file. */
  onlyImports(json: string): boolean {
    const name = basename(json);
    const imports = this.project.graph.scanOf(this.path).imports.filter(({ specifier }) => specifier?.endsWith(name));
    return this.text.split(name).length - 1 <= imports.length;
  }

  private readonly startedLines = once(() =>
    this.startsProcesses() ? linesStartedBy(this.project, this.path, this.text) : [],
  );

  private readonly setsVersion = once(
    () =>
      [this.text, ...this.startedLines()].some((each) => VERSION_COMMAND.test(each)) &&
      !isTestOrTestData(this.project, this.path),
  );

  private readonly mayWriteByName = once(() => {
    const { project, path, text } = this;
    const importers = (): string[] => project.graph.importersOf(path, [project.manifestOf(dirname(path)).folder]);
    const writes = (other: string): boolean => CHANGES_FILES.test(project.disk.readText(other) ?? '');
    return CHANGES_FILES.test(text) || (EXPORTS_MANIFEST.test(text) && importers().some(writes));
  });
}

/** The text that is being migrated may not be the one on the disk. */
const ownTextOf = weakMemo(({ file, module }: ParsedScript) => new ScriptText(file.project, file.path, module.text));

const mayChange = pairMemo((script: ParsedScript, json: string): boolean => {
  const text = ownTextOf(script);
  return (
    text.changesByCommand(json) ||
    (text.mayNameToChange(json) && isNamedBy(script, json)) ||
    namesForWriter(script, json)
  );
});

const namersOf = pairMemo(({ project, folder }: OwnPackage, json: string): string[] => {
  const index = json === join(folder, 'package.json') ? undefined : jsonIndexOf(project, folder);
  const candidates = index ? (index.namers.get(basename(json)) ?? []) : project.graph.modulesOf(folder);
  return candidates.filter((path) => {
    const text = new ScriptText(project, path);
    if (text.changesByCommand(json)) return true;
    if (!text.mayNameToChange(json) || text.onlyImports(json)) return false;
    const script = scriptAt(project, path);
    return !script || isNamedBy(script, json);
  });
});

const writersByCompanion = pairMemo((owner: OwnPackage, json: string) => {
  const { project, folder } = owner;
  const byName = namersOf(owner, json).filter((path) => new ScriptText(project, path).canWrite());
  const isAtRoot = dirname(json) === folder || project.disk.has(dirname(json), 'package.json');
  const near = isAtRoot ? [] : jsonIndexOf(project, folder).writers.get(basename(dirname(json)));
  const byFolder = (near ?? []).filter((path) => {
    const script = scriptAt(project, path);
    return script && writesOnto(script, json);
  });
  return companionsOf(project, [...byName, ...byFolder], [folder]);
});

function isNamedBy(script: ParsedScript, json: string): boolean {
  const { project, folder } = packageOf(script.file);
  const mayRunCommands = (): boolean =>
    ownTextOf(script).startsProcesses() || jsonIndexOf(project, folder).startsProcesses;
  return namesFile(script, json, mayRunCommands);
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
