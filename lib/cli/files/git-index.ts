// What git has staged.
import { resolve } from 'node:path';
import { runGit } from '../../project/git';
import { displayPath } from '../../project/paths';
import { UsageError } from '../../usage-error';

export interface Entry {
  path: string;
  /** Names its staged content. Missing if it is deleted, is no plain file, or is in conflict. */
  id?: string;
  /** The same for the last commit. */
  oldId?: string;
}

const isPlainFile = (mode: string): boolean => mode.startsWith('100');

/** Without rename detection, a renamed file is simply a new one. In the root, `diff.relative` does nothing. */
export function stagedChanges(root: string): Entry[] {
  const listing = git(['diff', '--cached', '--raw', '-z', '--no-abbrev', '--no-renames', '--diff-filter=AMTD'], root);
  return [...listing.toString().matchAll(/:(\d+) (\d+) (\w+) (\w+) \w\0([^\0]+)\0/g)].map(
    ([, oldMode = '', mode = '', oldId, id, name = '']) => ({
      path: resolve(root, name),
      oldId: isPlainFile(oldMode) ? oldId : undefined,
      id: isPlainFile(mode) ? id : undefined,
    }),
  );
}

/** The entries of the index that git's pathspecs match. */
export function indexEntries(root: string, pathspecs: string[]): Entry[] {
  const listing = git(['ls-files', '--stage', '-z', '--', ...pathspecs], root);
  return [...listing.toString().matchAll(/(\d{6}) (\w+) (\d)\t([^\0]+)\0/g)].map(
    ([, mode = '', id, stage, name = '']) => ({
      path: resolve(root, name),
      id: isPlainFile(mode) && stage === '0' ? id : undefined,
    }),
  );
}

/** By path, for the entries that have an id. */
export function contentsOf(root: string, entries: Entry[]): Map<string, Buffer> {
  const contents = new Map<string, Buffer>();
  const blobs = entries.filter(({ id }) => id !== undefined);
  if (blobs.length === 0) return contents;
  const output = git(['cat-file', '--batch'], root, blobs.map(({ id }) => `${id}\n`).join(''));
  let offset = 0;
  // Each is a line `ID blob SIZE`, the bytes, and a line end.
  for (const { path } of blobs) {
    const start = output.indexOf('\n', offset) + 1;
    const size = Number(output.toString('latin1', offset, start).split(' blob ')[1]);
    if (Number.isNaN(size)) throw new UsageError(`${displayPath(path)}: git cannot give its staged content.`);
    contents.set(path, output.subarray(start, start + size));
    offset = start + size + 1;
  }
  return contents;
}

function git(args: string[], cwd: string, input = ''): Buffer {
  // A hook keeps its variables, which name the index, but for those that change what a pathspec means.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^GIT_\w+_PATHSPECS$/.test(name)));
  const { error, status, stdout, stderr } = runGit(args, cwd, env, input);
  if (error) throw new UsageError(`--staged needs git, which could not be run: ${error.message}.`);
  if (status === 0) return stdout;
  throw new UsageError(`git ${args[0]} failed: ${/^(?:fatal: )?(.*)/.exec(stderr.toString().trim())?.[1]}`);
}
