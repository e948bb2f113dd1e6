import { dirname, extname, relative, resolve, sep } from 'node:path';
import type { Configuration } from '../../engine/settings';
import { formatOf } from '../../formats';
import { picomatch } from '../../libraries';
import { LARGEST_FILE } from '../../project/disk';
import { runGit } from '../../project/git';
import { displayPath, isInside, isInstalled, toPosix } from '../../project/paths';
import type { Project } from '../../project/project';
import { UsageError } from '../../usage-error';
import { hintForPath } from '../suggestions';
import { type NamedPath, readPaths } from './named-paths';
import { commandTest, isTakenByExtension } from './select';

interface StagedFile {
  id: string;
  path: string;
}

/**
 * The content that the index holds for each added or changed file under `paths`. A file over the size limit has none.
 */
export function stagedFiles(
  paths: readonly string[],
  project: Project,
  configuration: Configuration,
): Map<string, Buffer | undefined> {
  const root = repositoryRoot(project);
  const entries = stagedEntries(root);
  const { named, isExcluded } = readPaths(paths);
  const unmatched = named.find(
    ({ kind, real }) => kind === 'missing' && !entries.some(({ path }) => isInside(real, path)),
  );
  if (unmatched)
    throw new UsageError(
      `${unmatched.written}: no such file or folder. ${hintForPath(unmatched.written) ?? ''}`.trim(),
    );

  const covers = named.map(coverageOf);
  const isWanted = ({ path }: StagedFile): boolean => {
    const ways = covers.map((cover) => cover(path));
    if (!ways.some(Boolean) || isExcluded(path) || configuration.ignores(path)) return false;
    // A file with no extension may have a shebang.
    if (isTakenByExtension(path) || extname(path) === '' || (ways.includes('named') && formatOf(path))) return true;
    return commandTest(project.manifestsAbove(dirname(path)))(path);
  };
  return contentOf(entries.filter(isWanted), root);
}

/** Whether a file is the path itself or matches it, or else lies in a folder that does. */
function coverageOf({ real, kind, glob }: NamedPath): (file: string) => 'named' | 'below' | undefined {
  const matches = kind === 'glob' ? picomatch()(glob, { dot: true, nocase: process.platform === 'win32' }) : undefined;
  const isMatch = (path: string): boolean => (matches ? matches(toPosix(relative(real, path))) : path === real);
  const entersInstalled = isInstalled(real + sep) || glob.includes('node_modules');
  return (file) => {
    if (!isInside(real, file) || (!entersInstalled && isInstalled(sep + relative(real, file)))) return undefined;
    for (let path = file; path.length > real.length; path = dirname(path)) {
      if (isMatch(path)) return path === file ? 'named' : 'below';
    }
    return matches ? undefined : file === real ? 'named' : 'below';
  };
}

/** Plain files only. Without rename detection, a renamed file is simply a new one. */
function stagedEntries(root: string): StagedFile[] {
  // It runs in the root, so `diff.relative` changes nothing.
  const args = ['diff', '--cached', '--raw', '-z', '--no-abbrev', '--no-renames', '--diff-filter=AMT'];
  const entries = git(args, root)
    .toString()
    .matchAll(/:\d+ (\d+) \w+ (\w+) \w\0([^\0]+)\0/g);
  return [...entries].flatMap(([, mode = '', id = '', name = '']) =>
    mode.startsWith('100') ? [{ id, path: resolve(root, name) }] : [],
  );
}

function contentOf(wanted: StagedFile[], root: string): Map<string, Buffer | undefined> {
  const catFile = (flag: string, entries: StagedFile[]): Buffer =>
    entries.length > 0 ? git(['cat-file', flag], root, entries.map(({ id }) => `${id}\n`).join('')) : Buffer.alloc(0);
  const headers = catFile('--batch-check', wanted).toString().split('\n');
  const sized = wanted.map((entry, index) => {
    const header = headers[index] ?? '';
    const size = Number(/ blob (\d+)$/.exec(header)?.[1]);
    if (Number.isNaN(size)) throw new UsageError(`${displayPath(entry.path)}: git cannot give its staged content.`);
    return { ...entry, header, size };
  });
  const readable = sized.filter(({ size }) => size <= LARGEST_FILE);
  const blobs = catFile('--batch', readable);
  const files = new Map<string, Buffer | undefined>(wanted.map(({ path }) => [path, undefined]));
  let offset = 0;
  for (const { path, header, size } of readable) {
    const start = offset + header.length + 1;
    files.set(path, blobs.subarray(start, start + size));
    offset = start + size + 1;
  }
  return files;
}

function repositoryRoot({ disk }: Project): string {
  const { GIT_WORK_TREE } = process.env;
  const root = GIT_WORK_TREE === undefined ? disk.repositoryRootOf(process.cwd()) : resolve(GIT_WORK_TREE);
  if (root === undefined) throw new UsageError('--staged works only inside a git repository.');
  return root;
}

function git(args: string[], cwd: string, input = ''): Buffer {
  const { error, status, stdout, stderr } = runGit(args, cwd, process.env, input);
  if (error) throw new UsageError(`--staged needs git, which could not be run: ${error.message}.`);
  if (status === 0) return stdout;
  const cause = stderr
    .toString()
    .trim()
    .replace(/^fatal: /, '')
    .split('\n')[0];
  throw new UsageError(`git ${args[0]} failed: ${cause}`);
}
