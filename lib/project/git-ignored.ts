import { dirname, join, relative } from 'node:path';
import { childProcess, ignore } from '../libraries';
import { memo, weakMemo } from '../memo';
import type { Disk } from './disk';
import { toPosix } from './paths';
import type { Project } from './project';

/** Whether git ignores a file, which then is made on each machine and is missing from a fresh clone. */
export function isIgnoredByGit({ disk }: Project, path: string): boolean {
  return answersFor(disk)(path);
}

const answersFor = weakMemo((disk: Disk) => {
  const rulesAbove = disk.finderOf(['.gitignore'], (path) => ({
    folder: dirname(path),
    rules: ignore()({ ignorecase: false }).add(disk.textOf(path) ?? ''),
  }));
  const byRules = (path: string): boolean =>
    rulesAbove(dirname(path))
      .map(({ folder, rules }) => rules.test(toPosix(relative(folder, path))))
      .find(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
  return memo((path: string) => byGit(disk, path) ?? byRules(path));
});

/** Git also knows the user's own rules, and the files that are tracked in spite of one. Nothing if it cannot say. */
function byGit(disk: Disk, path: string): boolean | undefined {
  let root = dirname(path);
  for (; !disk.kindOf(join(root, '.git')); root = dirname(root)) if (dirname(root) === root) return undefined;
  const args = ['-c', 'core.fsmonitor=false', 'check-ignore', '--quiet', '--', `./${toPosix(relative(root, path))}`];
  const { status } = childProcess().spawnSync('git', args, { cwd: root, stdio: 'ignore' });
  return status === 0 || status === 1 ? status === 0 : undefined;
}
