import { existsSync } from 'node:fs';
import { extname, relative, resolve } from 'node:path';
import { formatOf } from '../../lib/formats';
import { childProcess, picomatch } from '../../lib/libraries';
import { displayPath, isInside, toPosix } from '../../lib/project/paths';
import type { Configuration } from '../settings';
import { UsageError } from '../usage-error';
import { isSwept } from './find';

/** The content that the index holds for each added or changed file under `paths`. It takes three git processes. */
export function stagedFiles(paths: readonly string[], configuration: Configuration): Map<string, Buffer> {
  const root = repositoryRoot();
  const covers = (paths.length > 0 ? paths : ['.']).map((path) => coverageOf(path));
  // Without rename detection, a renamed file is simply a new one.
  const listing = git(
    ['diff', '--cached', '--raw', '-z', '--no-abbrev', '--no-renames', '--no-relative', '--diff-filter=AMT'],
    root,
  );
  const entries = [...listing.toString().matchAll(/:\d+ (\d+) \w+ (\w+) \w\0([^\0]+)\0/g)]
    .map(([, mode = '', id = '', name = '']) => ({ mode, id, path: resolve(root, name) }))
    .filter(
      ({ mode, path }) =>
        mode.startsWith('100') && covers.some((cover) => cover.includes(path)) && !configuration.ignores(path),
    );
  const unmatched = covers.find((cover) => !cover.exists() && !entries.some(({ path }) => cover.includes(path)));
  if (unmatched) throw new UsageError(`${unmatched.path}: no such file or folder.`);

  const wanted = entries.filter(({ path }) => covers.some((cover) => cover.takes(path)));
  const blobs =
    wanted.length > 0
      ? git(['cat-file', '--batch'], root, wanted.map(({ id }) => `${id}\n`).join(''))
      : Buffer.alloc(0);
  const files = new Map<string, Buffer>();
  let offset = 0;
  for (const { path } of wanted) {
    const start = blobs.indexOf('\n', offset) + 1;
    const size = Number(/ blob (\d+)\n/.exec(blobs.toString('latin1', offset, start))?.[1]);
    if (Number.isNaN(size)) throw new UsageError(`${displayPath(path)}: git cannot give its staged content.`);
    files.set(path, blobs.subarray(start, start + size));
    offset = start + size + 1;
  }
  return files;
}

interface Coverage {
  path: string;
  exists(): boolean;
  includes(file: string): boolean;
  /** As a walk would, and also files with no extension, which may have a shebang. */
  takes(file: string): boolean;
}

function coverageOf(path: string): Coverage {
  const absolute = resolve(path);
  const isThere = existsSync(absolute);
  const isGlob = !isThere && picomatch().scan(path).isGlob;
  const matches = isGlob ? picomatch()(path, { dot: true }) : undefined;
  const isNamed = (file: string): boolean => file === absolute || (matches?.(toPosix(relative('', file))) ?? false);
  const isSweptBelow = (file: string): boolean =>
    isInside(absolute, file) &&
    !/(?:^|[\\/])node_modules[\\/]/.test(relative(absolute, file)) &&
    (isSwept(file) || extname(file) === '');
  return {
    path,
    exists: () => isThere || isGlob,
    includes: (file) => isNamed(file) || isInside(absolute, file),
    takes: (file) => (isNamed(file) ? formatOf(file) !== undefined || extname(file) === '' : isSweptBelow(file)),
  };
}

function repositoryRoot(): string {
  // A hook in a linked work tree gets GIT_DIR, which makes git take any working folder for the root.
  const { GIT_DIR, ...withoutGitDir } = process.env;
  const env = GIT_DIR !== undefined && process.env.GIT_WORK_TREE === undefined ? withoutGitDir : process.env;
  return git(['rev-parse', '--show-toplevel'], '.', '', env).toString().replace(/\n$/, '');
}

function git(args: string[], cwd: string, input = '', env = process.env): Buffer {
  const { error, status, stdout, stderr } = childProcess().spawnSync('git', args, {
    cwd,
    env,
    input,
    maxBuffer: Infinity,
  });
  if (error) throw new UsageError(`--staged needs git, which could not be run: ${error.message}.`);
  if (status === 0) return stdout;
  const cause = stderr
    .toString()
    .trim()
    .replace(/^fatal: /, '')
    .split('\n')[0];
  throw new UsageError(
    args[0] === 'rev-parse'
      ? `--staged works only inside a git repository: ${cause}`
      : `git ${args[0]} failed: ${cause}`,
  );
}
