// The files that --staged checks.
import { basename, dirname, extname, join, resolve } from 'node:path';
import type { Configuration } from '../../engine/settings';
import { formatOf } from '../../formats';
import { isBelow, isInside, relativePath } from '../../project/paths';
import type { Project } from '../../project/project';
import { isTooLarge, textOf } from '../../project/read';
import { UsageError } from '../../usage-error';
import { type Entry, contentsOf, indexEntries, stagedChanges } from './git-index';
import { matcherOf, notFound, readPaths } from './named-paths';
import { commandTest, isTakenByExtension } from './select';

/**
 * The added and changed files under `paths`, and all files of a package whose `type` changes. A file that is over the
 * size limit on the disk has no entry in `contents`. Call it before anything reads a package.json.
 */
export function stagedFiles(
  paths: readonly string[],
  project: Project,
  configuration: Configuration,
): { files: string[]; contents: Map<string, Buffer> } {
  const { GIT_WORK_TREE } = process.env;
  const root = GIT_WORK_TREE === undefined ? project.disk.repositoryRootOf(process.cwd()) : resolve(GIT_WORK_TREE);
  if (root === undefined) throw new UsageError('--staged works only inside a git repository.');
  const changes = stagedChanges(root);
  const { named, isExcluded } = readPaths(paths);
  const missing = named.find(
    ({ kind, real }) => kind === 'missing' && !changes.some(({ path }) => isInside(real, path)),
  );
  if (missing) throw notFound(missing);

  useStagedManifests(project, root, changes);
  const ofRetyped = manifestsWithNewType(project, root, changes).flatMap((manifest) =>
    indexEntries(root, [`:(literal)${relativePath(root, dirname(manifest)) || '.'}`])
      // A package further down has a `type` of its own.
      .filter(({ path }) => !isBelow(dirname(manifest), project.manifestsAbove(dirname(path))[0]?.folder ?? ''))
      .map((entry) => ({ ...entry, manifest })),
  );

  const matchers = named.map(matcherOf);
  const isWanted = ({ path, manifest = path }: Entry & { manifest?: string }): boolean => {
    const ways = matchers.flatMap((match) => match(path) ?? (match(manifest) ? 'below' : []));
    if (ways.length === 0 || isExcluded(path) || configuration.ignores(path)) return false;
    // A file with no extension may have a shebang.
    if (isTakenByExtension(path) || extname(path) === '' || (ways.includes('named') && formatOf(path))) return true;
    return commandTest(project.manifestsAbove(dirname(path)))(path);
  };
  const wanted = [...changes, ...ofRetyped].filter((entry) => entry.id !== undefined && isWanted(entry));
  const small = wanted.filter(({ path }) => !isTooLarge(path));
  return { files: [...new Set(wanted.map(({ path }) => path))], contents: contentsOf(root, small) };
}

/** Has the project read each package.json from the index. One that is not there does not count for these files. */
function useStagedManifests({ disk }: Project, root: string, changes: Entry[]): void {
  const entries = indexEntries(root, [':(glob)**/package.json']);
  const folders = new Set([process.cwd(), ...changes.map(({ path }) => dirname(path))]);
  for (const folder of [...folders].flatMap((each) => disk.foldersAbove(each)))
    if (isInside(root, folder)) disk.overrides.set(join(folder, 'package.json'), undefined);
  // One that is a link, or is in conflict, is read from the disk.
  for (const { path } of entries) disk.overrides.delete(path);
  for (const [path, bytes] of contentsOf(root, entries)) disk.overrides.set(path, textOf(bytes));
}

/** Deleting a package.json counts too, since its files then take the `type` of the package above. */
function manifestsWithNewType({ disk }: Project, root: string, changes: Entry[]): string[] {
  const typeIn = (text: string | undefined): unknown => {
    try {
      return JSON.parse(text ?? '').type;
    } catch {
      return undefined;
    }
  };
  const manifests = changes.filter(({ path }) => basename(path) === 'package.json');
  const before = contentsOf(
    root,
    manifests.map(({ path, oldId }) => ({ path, id: oldId })),
  );
  return manifests.flatMap(({ path, id }) => {
    const old = before.get(path);
    return id === undefined || typeIn(old && textOf(old)) !== typeIn(disk.textOf(path)) ? path : [];
  });
}
