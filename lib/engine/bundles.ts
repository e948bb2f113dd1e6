// Some bundlers keep a file with and without its attribute as two modules. Its loads then have to move together.
import { formatOf } from '../formats';
import { memo, weakMemo } from '../memo';
import { readText } from '../project/disk';
import { scanModule } from '../project/graph';
import { jsonImportersOf } from '../project/json-index';
import { isWithin } from '../project/package';
import { displayPath, isInstalled } from '../project/paths';
import type { Project } from '../project/project';
import { Reader, readersOf } from '../readers/readers';
import { causedBy, type Reason } from '../reason';
import { SourceError } from '../source-error';
import type { ScannedImport } from '../syntax/scanner';
import { plainSourceFile } from '../tools/core/source-file';
import type { ToolUse } from '../tools/core/tool';
import { migrateText, type TextResult, type TextTask } from './blocks';
import { FILE_REASONS } from './reasons';
import type { Context } from './transform';
import type { Judgement, Verdict } from './verdict';

/** What a default run leaves of one module's loads of a JSON file. */
interface Loads {
  path: string;
  /** One has its attribute already, or fails and gets it in any case. */
  hasAttribute: boolean;
  /** One is left without it. */
  stays: boolean;
}

/** Migrates a file's text, with an eye on the other modules of its bundle. */
export function migrateFile(text: string, task: TextTask): TextResult {
  const { project } = task.file;
  const resultOf = (path: string): Trial => {
    const known = outcomesIn(project);
    if (!known.has(path))
      known.set(path, outcomeOf(path, path === task.file.path ? text : (readText(path) ?? ''), task));
    return known.get(path) as Trial;
  };
  const loadsIn = (path: string, json: string): Loads => {
    const { before, after, mended } = resultOf(path);
    const file = project.file(path);
    const ofJson = (imports: ScannedImport[]): ScannedImport[] =>
      imports.filter(
        ({ specifier = '', isTypeOnly }) => !isTypeOnly && file.resolveJson(specifier, 'import')?.path === json,
      );
    const hasAttribute = mended.includes(json) || ofJson(before).some(({ keyword }) => keyword !== 'none');
    return { path, hasAttribute, stays: ofJson(after).some(({ keyword }) => keyword === 'none') };
  };
  return migrateText(text, { ...task, review: (judgement, context) => review(judgement, context, loadsIn) });
}

function review(
  { chosen: { fix }, verdict }: Judgement,
  context: Context,
  loadsIn: (path: string, json: string) => Loads,
): Verdict {
  const { json } = verdict;
  const addsAttribute = fix && !fix.hasAttribute && !fix.omitsAttribute && /^(?:default|keys|require)$/.test(fix.from);
  if (!addsAttribute || json === undefined || verdict.fix !== 'safe') return verdict;
  const { others, hasOtherLoad } = bundleMatesIn(context)(json);
  if (others.length === 0 && !hasOtherLoad) return verdict;

  const loads = [context.file.path, ...others].map((path) => loadsIn(path, json));
  if (verdict.severity === 'error' || loads.some(({ hasAttribute }) => hasAttribute)) return verdict;
  const staying = loads.find(({ stays }) => stays);
  if (!staying) return { ...verdict, sharedWith: others };
  return {
    ...verdict,
    fix: 'unsafe',
    reasons: [causedBy(FILE_REASONS.twoCopies, displayPath(staying.path)) as Reason],
  };
}

/** For a JSON file: the other modules that load it into a bundle with this one, and whether this one loads it twice. */
const bundleMatesIn = weakMemo(({ source, file, module }: Context) => {
  const { project } = file;
  const splits = ({ tool, bundles, package: version }: ToolUse): boolean =>
    bundles &&
    tool.imports?.splitsByAttribute !== undefined &&
    isWithin(version(), tool.imports.splitsByAttribute) === true;
  const bundlers = readersOf(source)
    .filter((reader) => reader.run.bundles() && reader.tools().some(splits) && reader.ships())
    .map(({ run }) => run);
  return memo((json: string) => {
    if (bundlers.length === 0) return { others: [], hasOtherLoad: false };
    const owners = [
      source.manifest,
      ...bundlers.map(({ manifest }) => manifest),
      ...(isInstalled(json) ? [] : project.file(json).manifests().slice(0, 1)),
    ];
    const isInBundle = (path: string): boolean =>
      bundlers.some((run) => new Reader(run, sourceAt(project)(path)).ships());
    const importers = jsonImportersOf(
      project,
      json,
      owners.map(({ folder }) => folder),
    );
    const ownLoads = module
      .references()
      .filter(({ specifier }) => file.resolveJson(specifier.text, 'import')?.path === json);
    const inOtherScript = module.surroundings.kind !== undefined;
    return {
      others: importers.filter((path) => path !== file.path && isInBundle(path)),
      hasOtherLoad: ownLoads.length > 1 || inOtherScript,
    };
  });
});

const sourceAt = weakMemo((project: Project) => memo((path: string) => plainSourceFile(project.file(path))));

interface Trial {
  before: ScannedImport[];
  after: ScannedImport[];
  /** The JSON files whose failing loads get fixed. */
  mended: (string | undefined)[];
}

/** Kept from before any file of the group is written, so that each gets the same answer. */
const outcomesIn = weakMemo<Project, Map<string, Trial>>(() => new Map());

function outcomeOf(path: string, text: string, task: TextTask): Trial {
  const before = scanModule(path, text).imports;
  const format = formatOf(path);
  try {
    if (format && !task.isIgnored?.(path)) {
      const { code, findings } = migrateText(text, {
        ...task,
        format,
        file: task.file.project.file(path),
        unsafe: false,
      });
      const mended = findings
        .filter(({ severity, applied }) => severity === 'error' && applied)
        .map(({ json }) => json);
      return { before, after: scanModule(path, code).imports, mended };
    }
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
  }
  return { before, after: before, mended: [] };
}
