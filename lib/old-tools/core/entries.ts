import { resolve } from 'node:path';
import { picomatch } from '../../libraries';
import { once } from '../../memo';
import { isBelow, relativePath, toPosix } from '../../project/paths';
import type { Project } from '../../project/project';
import { RESOLUTIONS } from '../../project/resolve';

/** The files that a run starts from. */
export interface Entries {
  includes(path: string): boolean;
  files(): string[];
  /** False if there may be others, as when one that is named does not exist. */
  isComplete: boolean;
}

/** Where the names of entries start from. */
interface Start {
  project: Project;
  cwd: string;
}

const isGlob = (pattern: string): boolean => /[*?{]|[@!+]\(/.test(pattern);

export function entriesOf(files: string[], isComplete = true): Entries {
  const all = new Set(files);
  return { includes: (path) => all.has(path), files: () => files, isComplete };
}

export function unionOf(given: (Entries | undefined)[]): Entries {
  const parts = given.filter((part) => part !== undefined);
  return {
    includes: (path) => parts.some((part) => part.includes(path)),
    files: () => parts.flatMap((part) => part.files()),
    isComplete: parts.every((part) => part.isComplete),
  };
}

/** Modules as a bundler or a runner is given them: by a path that may lack its ending, or by a glob. */
export function modulesNamed(start: Start, names: readonly string[] | undefined): Entries | undefined {
  if (!names?.length) return undefined;
  const { project, cwd } = start;
  const plain = names.filter((name) => !isGlob(name) && !name.startsWith('!'));
  const paths = plain.map((name) => project.resolver.resolve(resolve(cwd, name), cwd, RESOLUTIONS.bundler));
  const found = paths.filter((path) => path !== undefined);
  return unionOf([entriesOf(found, found.length === plain.length), filesMatching(start, names.filter(isGlob))]);
}

/** Files as a checker is given them: a folder stands for all that it holds. */
export function filesNamed(start: Start, names: readonly string[]): Entries | undefined {
  const kindOf = (name: string): unknown => start.project.disk.kindOf(resolve(start.cwd, name));
  const wanted = names.filter((name) => !name.startsWith('!'));
  if (wanted.length === 0 || !wanted.every((name) => isGlob(name) || kindOf(name))) return undefined;
  const globs = wanted.flatMap((name) => (kindOf(name) === 'file' ? name : [name, `${name.replace(/\/$/, '')}/**`]));
  return filesMatching(start, globs);
}

/** Globs start from the run's folder. One that starts with `!` takes files out again. */
export function filesMatching({ project, cwd }: Start, globs: readonly string[]): Entries {
  const fromCwd = (glob: string): string =>
    toPosix(isBelow(cwd, glob) ? relativePath(cwd, glob) : glob).replace(/^\.\//, '');
  const wanted = globs.filter((glob) => !glob.startsWith('!')).map(fromCwd);
  const ignore = globs.filter((glob) => glob.startsWith('!')).map((glob) => fromCwd(glob.slice(1)));
  const matches = once(() => picomatch()(wanted.filter(Boolean), { dot: true, ignore }));
  const mayLeaveCwd = wanted.some((glob) => glob.startsWith('..'));
  const includes = (path: string): boolean =>
    wanted.length > 0 && (mayLeaveCwd || isBelow(cwd, path)) && matches()(relativePath(cwd, path));
  const bases = (): Set<string> => new Set(wanted.map((glob) => resolve(cwd, picomatch().scan(glob).base)));
  const below = (base: string): string[] =>
    project.disk.isFile(base) ? [base] : project.graph.modulesBelow(base, true);
  return { includes, files: once(() => [...bases()].flatMap(below).filter(includes)), isComplete: true };
}
