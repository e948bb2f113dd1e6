// An import is read once and shared, where a read is fresh and private. These find the code that could tell.
import { basename, dirname, resolve } from 'node:path';
import { filesWrittenBy, followsEffect } from '../analysis/effects';
import { isOnlyRead } from '../analysis/json-uses';
import { AnalysedModule } from '../analysis/module';
import { timingOf } from '../analysis/timing';
import { memo, weakMemo } from '../memo';
import { Neighbours } from '../project/neighbours';
import { displayPath } from '../project/paths';
import type { Project, ProjectFile } from '../project/project';
import type { Target } from '../project/resolve';
import { SourceError } from '../source-error';
import { defaultLocalsOf, specifiersOf } from '../syntax/imported-names';
import type { ModuleReference } from '../syntax/references';
import type { Context } from './transform';

type Script = Pick<Context, 'module' | 'file'>;

/** A script's imports and requires of JSON, by the file's path. */
const jsonLoadsOf = weakMemo(({ module, file }: Script) => {
  const byPath = new Map<string | undefined, ModuleReference[]>();
  for (const other of module.references()) {
    const isLoad = other.form !== 'read' && !other.isTypeOnly && !other.specifier.isComputed;
    const path = isLoad ? file.resolveJson(other.specifier.text, 'require')?.path : undefined;
    if (path !== undefined && !byPath.get(path)?.push(other)) byPath.set(path, [other]);
  }
  return byPath;
});

/** Whether the whole object that a `require` or a default import gives is changed or handed on. */
function mayChange({ module, file }: Script, load: ModuleReference, path: string | undefined): boolean {
  const starts = load.form === 'require' ? [load.node] : load.form === 'import' ? defaultLocalsOf(load) : [];
  return starts.some((start) => !isOnlyRead(module, start, file.jsonOf({ path })));
}

/** An import shares its object, and its moment, with every other import and `require` in the module. */
export const otherLoadsOnlyRead = weakMemo((script: Script) =>
  memo((path: string | undefined) =>
    (jsonLoadsOf(script).get(path) ?? []).every((load) => {
      const isWholeAndEarly =
        load.form === 'require'
          ? timingOf(load.node) === 'load' && !followsEffect(script.module, load.node)
          : load.form === 'import' && defaultLocalsOf(load).length === specifiersOf(load).length;
      return isWholeAndEarly && !mayChange(script, load, path);
    }),
  ),
);

const WRITES = /\b(?:write(?:File|Json)|createWriteStream)/;
const BUMPS_VERSION = /['"`](?:p?npm|yarn)(?: |['"], ?\[['"])version\b/;
const MOCKS_FS =
  /\b(?:(?:do|unstable_)?[mM]ock(?:Module|\.module)?\(\s*(?:import\()?['"](?:node:)?fs\b|spyOn\(fs, ['"]readFile|(?:method|stub)\(fs, ['"]readFile)|['"]mock-fs['"]/;
/** One search of the package serves all three questions. */
const MAY_INTERFERE = new RegExp(`\\.json['"\`]|${BUMPS_VERSION.source}|${MOCKS_FS.source}`);

/** Another script of the same program that writes the file. */
export function writerOf(file: ProjectFile, { path }: Target): string | undefined {
  if (path === undefined) return undefined;
  const neighbours = Neighbours.of(file);
  const writes = ({ module, file: other }: Script): boolean =>
    [...filesWrittenBy(module).besideModule].some((each) => resolve(dirname(other.path), each) === path) ||
    filesWrittenBy(module).inWorkingFolder.some((each) => resolve(neighbours.folder, each) === path);
  return firstNeighbour(file, (other, text) => {
    const isBumped = path === resolve(neighbours.folder, 'package.json') && BUMPS_VERSION.test(text);
    const script = text.includes(basename(path)) && WRITES.test(text) && scriptAt(file.project)(other);
    return (isBumped || Boolean(script && writes(script))) && neighbours.runTogether(file.path, other);
  });
}

/** Another script of the same program that loads the file, and does more than read it. */
export function changerOf(file: ProjectFile, { path }: Target): string | undefined {
  // A package.json is handed to libraries all the time, and what is read from it is its name and version.
  if (path === undefined || basename(path) === 'package.json') return undefined;
  return firstNeighbour(file, (other, text) => {
    const script = text.includes(basename(path)) && scriptAt(file.project)(other);
    const changes =
      script &&
      jsonLoadsOf(script)
        .get(path)
        ?.some((load) => mayChange(script, load, path));
    return Boolean(changes) && Neighbours.of(file).runTogether(file.path, other);
  });
}

/** A test that replaces `fs`, and loads the module. */
export function mockerOf(file: ProjectFile): string | undefined {
  return firstNeighbour(file, (other, text) => MOCKS_FS.test(text) && Neighbours.of(file).loads(other, file.path));
}

/** Gives its path as reports show it. */
function firstNeighbour(file: ProjectFile, test: (path: string, text: string) => boolean): string | undefined {
  const found = Neighbours.of(file)
    .matching(MAY_INTERFERE)
    .find((path) => path !== file.path && test(path, file.project.disk.textOf(path) ?? ''));
  return found && displayPath(found);
}

/** A longer script is a bundle. */
const LONGEST_NEIGHBOUR = 200_000;

/** Nothing for a script that does not parse, since it cannot run either. */
const scriptAt = weakMemo((project: Project) =>
  memo((path: string): Script | undefined => {
    const text = project.disk.textOf(path) ?? '';
    if (text.length > LONGEST_NEIGHBOUR) return undefined;
    try {
      const module = new AnalysedModule(text, { language: /\.[cm]?tsx?$/.test(path) ? 'ts' : 'js' });
      return { module, file: project.file(path) };
    } catch (error) {
      if (error instanceof SourceError) return undefined;
      throw error;
    }
  }),
);
