// What a bundler means for working code that would get the attribute. Its config may replace the JSON file. And some
// bundlers keep a file with and without its attribute as two modules, so its loads have to move together.
import { basename } from 'node:path';
import { formatOf } from '../formats';
import { entryIn, once, weakMemo } from '../memo';
import { plainSourceFile } from '../tools/source-file';
import { findMentions } from '../project/find-mentions';
import type { Project } from '../project/project';
import { RESOLUTIONS } from '../project/resolve';
import type { Target } from '../project/targets';
import { bundlerConfigsOf, holdsTwoCopies } from '../tools/loading';
import type { Reason } from '../reason';
import { SourceError } from '../source-error';
import { migrateText, type TextResult, type TextTask } from './blocks';
import { causedBy, fileNameOf, isManifest, mentionedIn, mentionListsOf } from './evidence';
import { FILE_REASONS } from './reasons';
import type { Context } from './transform';
import type { Judgement, Verdict } from './verdict';

/** Migrates a file's text, but holds back what its bundler's config or the other modules of its bundle forbid. */
export function migrateFile(text: string, task: TextTask): TextResult {
  // The text may differ from the file on the disk, so the project's caches do not get these.
  const ownLoads = once(() => loadsIn(text, task));
  const ownLoadsLeft = once(() => loadsIn(afterDefaultRun(text, task), task));
  const staysHere = (target: Target): boolean => countOf(target, ownLoads()) > 1 && countOf(target, ownLoadsLeft()) > 0;
  return migrateText(text, { ...task, review: (judgement, context) => review(judgement, context, task, staysHere) });
}

function review(
  { chosen: { fix }, verdict }: Judgement,
  { file, source }: Context,
  task: TextTask,
  staysHere: (target: Target) => boolean,
): Verdict {
  const isOptional = verdict.fix === 'safe' && verdict.severity === 'note';
  if (!isOptional || fix?.type !== 'json' || !fix.target || fix.hasAttribute) return verdict;
  const { target } = fix;
  const heldBy = (reason: Reason, script: string): Verdict => ({
    ...verdict,
    fix: 'unsafe',
    reasons: [causedBy(reason, script, target) as Reason],
  });

  const configs = isManifest(target) ? [] : bundlerConfigsOf(source);
  const config = configs.length > 0 && mentionedIn(file, target, 'other', ({ path }) => configs.includes(path));
  if (config) return heldBy(FILE_REASONS.namedInConfig, config);
  if (fix.omitsAttribute || !holdsTwoCopies(source)) return verdict;

  const { members, staying } = loadersOf(target, task);
  const stays = staying.find((path) => path !== file.path) ?? (staysHere(target) && file.path);
  return stays ? heldBy(FILE_REASONS.twoCopies, stays) : { ...verdict, bundleMates: members };
}

/** The bundled modules that load a JSON file, and those of them in which a default run would leave a load as it is. */
interface Loaders {
  members: string[];
  staying: string[];
}

/** Cached before any of those modules is written, so that each gets the same answer. */
const knownIn = weakMemo<Project, { loaders: Map<string, Loaders>; left: Map<string, LoadCounts> }>(() => ({
  loaders: new Map(),
  left: new Map(),
}));

function loadersOf(target: Target, task: TextTask): Loaders {
  const { project, folder } = task.file;
  const known = knownIn(project);
  const settings = [task.assumeEsm, task.settledDoubts, task.transforms.map(({ name }) => name)].join();
  const stays = (path: string): boolean => {
    const other = { ...task, file: project.file(path) };
    const loadsLeft = (): LoadCounts => loadsIn(afterDefaultRun(project.disk.readText(path) ?? '', other), other);
    return countOf(target, entryIn(known.left, `${settings} ${path}`, loadsLeft)) > 0;
  };
  const key = [settings, project.manifestOf(folder).folder, target.path ?? target.specifier].join();
  return entryIn(known.loaders, key, () => {
    const paths = new Set(mentionListsOf(task.file, target, 'load').flatMap((list) => list.map(({ path }) => path)));
    const members = [...paths].filter((path) => holdsTwoCopies(plainSourceFile(project.file(path))));
    const isAlone = members.every((path) => path === task.file.path);
    return { members, staying: isAlone ? [] : members.filter(stays) };
  });
}

/** How many loads with no attribute a text has: by their file or, for an alias that leads nowhere, by its name. */
type LoadCounts = Map<string, number>;

function loadsIn(text: string, { file }: TextTask): LoadCounts {
  const counts: LoadCounts = new Map();
  for (const { kind, needsNoAttribute, text: specifier } of findMentions(file.path, text)) {
    if (kind !== 'load' || needsNoAttribute) continue;
    const path = file.resolve(specifier, RESOLUTIONS.bundler);
    const keys =
      path === undefined ? [`alias ${stemOf(specifier)}`] : path.endsWith('.json') ? [path, stemOf(path)] : [];
    for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

/** An alias counts for every file of its name. */
function countOf(target: Target, counts: LoadCounts): number {
  const stem = stemOf(fileNameOf(target));
  return (counts.get(target.path ?? stem) ?? 0) + (counts.get(`alias ${stem}`) ?? 0);
}

const stemOf = (path: string): string => basename(path, '.json');

function afterDefaultRun(text: string, task: TextTask): string {
  const format = formatOf(task.file.path);
  if (!format || task.isIgnored?.(task.file.path)) return text;
  try {
    return migrateText(text, { ...task, format, unsafe: false, errorsOnly: false, isCheck: true }).code;
  } catch (error) {
    if (error instanceof SourceError) return text;
    throw error;
  }
}
