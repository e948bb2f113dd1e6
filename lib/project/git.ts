import type { SpawnSyncReturns } from 'node:child_process';
import { dirname } from 'node:path';
import { childProcess, ignore } from '../libraries';
import { memo, once, weakMemo } from '../memo';
import type { Disk } from './disk';
import { relativePath } from './paths';

/** A hook is told its repository and its index. Without that, git finds those of the folder that it runs in. */
export function outsideHook(): NodeJS.ProcessEnv {
  const isOfHook = /^GIT_(?:DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX|[A-Z]+_PATHSPECS)$/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOfHook.test(name)));
}

export function runGit(args: string[], cwd: string, env: NodeJS.ProcessEnv, input?: string): SpawnSyncReturns<Buffer> {
  return childProcess().spawnSync('git', args, { cwd, env, input, maxBuffer: Infinity, windowsHide: true });
}

/** Whether git ignores a file, which then is made on each machine and is missing from a fresh clone. */
export function isIgnoredByGit(disk: Disk, path: string): boolean {
  return answersFor(disk)(path);
}

const answersFor = weakMemo((disk: Disk) => {
  const rulesAbove = disk.finderOf(['.gitignore'], (path) => {
    const text = disk.textOf(path) ?? '';
    return { folder: dirname(path), rules: once(() => ignore()({ ignorecase: false }).add(text)) };
  });
  const byRules = (path: string): boolean =>
    rulesAbove(dirname(path))
      .map(({ folder, rules }) => rules().test(relativePath(folder, path)))
      .find(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
  return memo((path: string) => {
    // They are read in any case, so that a kept project notices when they change.
    rulesAbove(dirname(path));
    return byGit(disk, path) ?? byRules(path);
  });
});

/** Git also knows the user's own rules, and the files that are tracked in spite of one. Nothing if it cannot say. */
function byGit(disk: Disk, path: string): boolean | undefined {
  const root = disk.repositoryRootOf(dirname(path));
  if (root === undefined) return undefined;
  const args = ['-c', 'core.fsmonitor=false', 'check-ignore', '--quiet', '--', `./${relativePath(root, path)}`];
  const { status } = runGit(args, root, outsideHook());
  return status === 0 || status === 1 ? status === 0 : undefined;
}
