// An import is read once and shared, where a read is fresh and private. These find the code that could tell.
import { basename, dirname, resolve } from 'node:path';
import { filesWrittenBy, followsEffect } from '../analysis/effects';
import { isOnlyRead } from '../analysis/json-uses';
import { AnalysedModule } from '../analysis/module';
import { timingOf } from '../analysis/timing';
import { append, memo, weakMemo } from '../memo';
import { readText } from '../project/disk';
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
    if (path !== undefined) append(byPath, path, other);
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

/** Another script of the same program that writes the file. */
export function writerOf(file: ProjectFile, { path }: Target): string | undefined {
  const neighbours = Neighbours.of(file);
  return firstBeside(file, path === undefined ? [] : writersIn(neighbours)(path));
}

/** Another script of the same program that loads the file, and does more than read it. */
export function changerOf(file: ProjectFile, { path }: Target): string | undefined {
  // A package.json is handed to libraries all the time, and what is read from it is its name and version.
  if (path === undefined || basename(path) === 'package.json') return undefined;
  return firstBeside(file, changersIn(Neighbours.of(file))(path));
}

/** A test that replaces `fs`, and loads the module. */
export function mockerOf(file: ProjectFile): string | undefined {
  const neighbours = Neighbours.of(file);
  const test = neighbours.clues().mockingFs.find((other) => other !== file.path && neighbours.loads(other, file.path));
  return test && displayPath(test);
}

function firstBeside(file: ProjectFile, scripts: string[]): string | undefined {
  const found = scripts.find((other) => other !== file.path && Neighbours.of(file).runTogether(file.path, other));
  return found && displayPath(found);
}

const writersIn = weakMemo(({ project, folder, clues }: Neighbours) =>
  memo((path: string): string[] => {
    const writes = (other: string): boolean => {
      const script = scriptAt(project)(other);
      if (!script) return false;
      const { besideModule, inWorkingFolder } = filesWrittenBy(script.module);
      return (
        [...besideModule].some((each) => resolve(dirname(other), each) === path) ||
        inWorkingFolder.some((each) => resolve(folder, each) === path)
      );
    };
    const bumping = path === resolve(folder, 'package.json') ? clues().bumpingVersion : [];
    return [...bumping, ...clues().writing(basename(path)).filter(writes)];
  }),
);

const changersIn = weakMemo(({ project, clues }: Neighbours) =>
  memo((path: string): string[] =>
    clues()
      .loading(basename(path))
      .filter((other) => {
        const script = scriptAt(project)(other);
        const loads = script && jsonLoadsOf(script).get(path);
        return loads?.some((load) => mayChange(script as Script, load, path));
      }),
  ),
);

/** A longer script is a bundle. */
const LONGEST_NEIGHBOUR = 200_000;

/** Nothing for a script that does not parse, since it cannot run either. */
const scriptAt = weakMemo((project: Project) =>
  memo((path: string): Script | undefined => {
    const text = readText(path) ?? '';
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
