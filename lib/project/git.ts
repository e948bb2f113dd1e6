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
  const trackedJsonIn = memo(trackedJsonOf);
  return memo((path: string) => {
    // They are read in any case, so that a kept project notices when they change.
    rulesAbove(dirname(path));
    const root = disk.repositoryRootOf(dirname(path));
    if (root === undefined) return byRules(path);
    const isTracked = path.endsWith('.json') && trackedJsonIn(root).has(relativePath(root, path));
    return !isTracked && (byGit(root, path) ?? byRules(path));
  });
});

const NO_MONITOR = ['-c', 'core.fsmonitor=false'];

/** Nearly every JSON file is tracked, so this one question spares starting git for each. */
function trackedJsonOf(root: string): Set<string> {
  const { status, stdout } = runGit([...NO_MONITOR, 'ls-files', '-z', '--', '*.json'], root, outsideHook());
  return new Set(status === 0 ? stdout.toString().split('\0') : []);
}

/** Git also knows the user's own rules, and the files that are tracked in spite of one. Nothing if it cannot say. */
function byGit(root: string, path: string): boolean | undefined {
  const args = [...NO_MONITOR, 'check-ignore', '--quiet', '--', `./${relativePath(root, path)}`];
  const { status } = runGit(args, root, outsideHook());
  return status === 0 || status === 1 ? status === 0 : undefined;
}
