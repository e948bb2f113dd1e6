// Some bundlers keep a file with and without its attribute as two modules. Its loads then have to move together.
import { formatOf } from '../formats';
import { entryIn, once, pairMemo, weakMemo } from '../memo';
import { jsonImportersOf } from '../project/json-index';
import { isWithin } from '../project/package';
import { isInstalled } from '../project/paths';
import type { Project } from '../project/project';
import { scanModule } from '../project/scan-module';
import { Reader, readersOf } from '../readers/readers';
import { type Reason } from '../reason';
import { SourceError } from '../source-error';
import type { ScannedImport } from '../syntax/scanner';
import { plainSourceFile, type SourceFile } from '../old-tools/core/source-file';
import type { ToolRun, ToolUse } from '../old-tools/core/tool';
import { migrateText, type TextResult, type TextTask } from './blocks';
import { causedBy } from './evidence';
import { FILE_REASONS } from './reasons';
import type { Context } from './transform';
import type { Judgement, Verdict } from './verdict';

/** What a default run on one module would leave of its loads of JSON, by the files' paths. */
interface Loads {
  /** It has its attribute already, or fails and gets it in any case. */
  withAttribute: Set<string | undefined>;
  /** It is left without. */
  staying: Set<string | undefined>;
}

/** The modules that load one JSON file into a bundle, as they are on the disk. */
interface Importers {
  members: string[];
  withAttribute(): string[];
  staying(): string[];
}

/** Migrates a file's text, with an eye on the other modules of its bundle. */
export function migrateFile(text: string, task: TextTask): TextResult {
  // The text may not be what the disk holds, so nothing of it is kept.
  const ownLoads = once(() => loadsIn(task.file.path, text, task));
  return migrateText(text, { ...task, review: (judgement, context) => review(judgement, context, task, ownLoads) });
}

function review(
  { chosen: { fix }, verdict }: Judgement,
  context: Context,
  task: TextTask,
  ownLoads: () => Loads,
): Verdict {
  const { json } = verdict;
  const addsAttribute = fix && !fix.hasAttribute && !fix.omitsAttribute && /^(?:default|keys|require)$/.test(fix.from);
  if (!addsAttribute || json === undefined || verdict.fix !== 'safe' || verdict.severity === 'error') return verdict;
  const { file, source, module } = context;
  if (splittingBundlersOf(source).length === 0) return verdict;

  const group = groupOf(source, json, task);
  const isOther = (path: string): boolean => path !== file.path;
  const mayLoadItTwice = module.surroundings.kind !== undefined || (loadCountsIn(context).get(json) ?? 0) > 1;
  if (!group.members.some(isOther) && !mayLoadItTwice) return verdict;
  const own = mayLoadItTwice ? ownLoads() : undefined;
  if (own?.withAttribute.has(json) || group.withAttribute().some(isOther)) return verdict;
  const staying = own?.staying.has(json) ? file.path : group.staying().find(isOther);
  if (staying === undefined) return { ...verdict, bundleMates: group.members };
  return { ...verdict, fix: 'unsafe', reasons: [causedBy(FILE_REASONS.twoCopies, staying) as Reason] };
}

const loadCountsIn = weakMemo(({ module, file }: Context) => {
  const counts = new Map<string | undefined, number>();
  for (const { specifier } of module.references()) {
    const json = file.resolveJson(specifier.text, 'import')?.path;
    counts.set(json, (counts.get(json) ?? 0) + 1);
  }
  return counts;
});

const splittingBundlersOf = weakMemo((source: SourceFile): ToolRun[] => {
  const splits = ({ tool, bundles, package: version }: ToolUse): boolean =>
    bundles &&
    tool.imports?.splitsByAttribute !== undefined &&
    isWithin(version(), tool.imports.splitsByAttribute) === true;
  return readersOf(source)
    .filter((reader) => reader.run.bundles() && reader.tools().some(splits) && reader.ships())
    .map(({ run }) => run);
});

/** Kept from before any member is written, so that each gets the same answer. */
const cachesOf = weakMemo<Project, { groups: Map<string, Importers>; loads: Map<string, Loads> }>(() => ({
  groups: new Map(),
  loads: new Map(),
}));

function groupOf(source: SourceFile, json: string, task: TextTask): Importers {
  const { project } = task.file;
  const { groups, loads } = cachesOf(project);
  const bundlers = splittingBundlersOf(source);
  const owners = [
    source.manifest,
    ...bundlers.map(({ manifest }) => manifest),
    ...(isInstalled(json) ? [] : project.file(json).manifests().slice(0, 1)),
  ];
  const folders = owners.map(({ folder }) => folder);
  const settings = [task.assumeEsm, ...task.transforms.map(({ name }) => name)].join();
  const loadsOf = (path: string): Loads =>
    entryIn(loads, `${settings} ${path}`, () => loadsIn(path, project.disk.readText(path) ?? '', task));

  return entryIn(groups, [settings, json, ...folders, ...bundlers.map((run) => run.source)].join(), () => {
    const isInBundle = (path: string): boolean =>
      bundlers.some((run) => new Reader(run, sourceAt(project, path)).ships());
    const members = jsonImportersOf(project, json, folders).filter(isInBundle);
    const those = (kind: keyof Loads): (() => string[]) =>
      once(() => members.filter((path) => loadsOf(path)[kind].has(json)));
    return { members, withAttribute: those('withAttribute'), staying: those('staying') };
  });
}

const sourceAt = pairMemo((project: Project, path: string) => plainSourceFile(project.file(path)));

function loadsIn(path: string, text: string, task: TextTask): Loads {
  const file = task.file.project.file(path);
  const filesOf = (code: string, fits: (keyword: ScannedImport['keyword']) => boolean): (string | undefined)[] =>
    scanModule(path, code)
      .imports.filter(({ keyword, isTypeOnly }) => !isTypeOnly && fits(keyword))
      .map(({ specifier = '' }) => file.resolveJson(specifier, 'import')?.path);
  const { code, findings } = defaultRunOn(text, { ...task, file });
  const fixed = findings.filter(({ severity, applied }) => severity === 'error' && applied).map(({ json }) => json);
  return {
    withAttribute: new Set([...fixed, ...filesOf(text, (keyword) => keyword !== 'none')]),
    staying: new Set(filesOf(code, (keyword) => keyword === 'none')),
  };
}

function defaultRunOn(text: string, task: TextTask): TextResult {
  const format = formatOf(task.file.path);
  try {
    if (format && !task.isIgnored?.(task.file.path))
      return migrateText(text, { ...task, format, unsafe: false, errorsOnly: false, isCheck: true });
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
  }
  return { code: text, findings: [] };
}
