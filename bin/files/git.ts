import type { SpawnSyncReturns } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { childProcess } from '../../lib/libraries';
import { memo } from '../../lib/memo';

/** The nearest folder that has a `.git`. It takes no process, and works where git is missing or refuses. */
export const repositoryRootOf: (folder: string) => string | undefined = memo((folder: string) => {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : repositoryRootOf(dirname(folder));
});

/** A hook is told its repository and its index. Without that, git finds those of the folder that it runs in. */
export function outsideHook(): NodeJS.ProcessEnv {
  const isOfHook = /^GIT_(?:DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX|[A-Z]+_PATHSPECS)$/;
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOfHook.test(name)));
}

export function runGit(args: string[], cwd: string, env: NodeJS.ProcessEnv, input?: string): SpawnSyncReturns<Buffer> {
  return childProcess().spawnSync('git', args, { cwd, env, input, maxBuffer: Infinity, windowsHide: true });
}
