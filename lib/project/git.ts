import type { SpawnSyncReturns } from 'node:child_process';
import { basename, dirname, resolve } from 'node:path';
import { childProcess, ignore } from '../libraries';
import { memo, once, weakMemo } from '../memo';
import type { Disk } from './disk';
import { relativePath } from './paths';

/** The environment without the variables that git sets for a hook, so that git uses the repository of its folder. */
export function outsideHook(): NodeJS.ProcessEnv {
  const isOfHook = /^GIT_(?:DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX|[A-Z]+_PATHSPECS)$/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOfHook.test(name)));
}

export function runGit(args: string[], cwd: string, env: NodeJS.ProcessEnv, input?: string): SpawnSyncReturns<Buffer> {
  return childProcess().spawnSync('git', args, { cwd, env, input, maxBuffer: Infinity, windowsHide: true });
}

/** Whether git ignores a file or folder, which then is made on each machine and is missing from a fresh clone. */
export const isIgnoredByGit = (disk: Disk, path: string): boolean => ignoreTestFor(disk)(path);

const ignoreTestFor = weakMemo((disk: Disk) => {
  const rulesAbove = disk.finderOf(['.gitignore'], (path) => {
    const text = disk.textOf(path) ?? '';
    return { folder: dirname(path), rules: once(() => ignore()({ ignorecase: false }).add(text)) };
  });
  const ignoredIn = memo(listIgnored);
  return (path: string): boolean => {
    const parent = dirname(path);
    // The rules are read in any case, so that a kept project notices when they change.
    const ruleFiles = rulesAbove(parent);
    const entry = disk.entriesOf(parent).get(basename(path));
    const root = disk.repositoryRootOf(parent);
    // Git also knows the user's own rules, and what is tracked in spite of one. But it lists only what exists.
    const ignored = entry && root !== undefined && ignoredIn(root);
    if (ignored) return isAtOrBelow(ignored, path);
    const slash = entry?.isDirectory() ? '/' : '';
    const results = ruleFiles.map(({ folder, rules }) => rules().test(relativePath(folder, path) + slash));
    return results.find((result) => result.ignored || result.unignored)?.ignored ?? false;
  };
});

const isAtOrBelow = (paths: Set<string>, path: string): boolean =>
  paths.has(path) || (dirname(path) !== path && isAtOrBelow(paths, dirname(path)));

/** The ignored files and folders of a repository. Nothing if git is missing, or refuses. */
function listIgnored(root: string): Set<string> | undefined {
  const list = ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory'];
  // A repository's config can name any program as its monitor.
  const { status, stdout } = runGit(['-c', 'core.fsmonitor=false', ...list], root, outsideHook());
  if (status !== 0) return undefined;
  const names = stdout.toString().split('\0').filter(Boolean);
  return new Set(names.map((name) => resolve(root, name)));
}
