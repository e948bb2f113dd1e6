import { basename } from 'node:path';
import type { Disk } from '../disk';
import type { ConfigProblem } from '../manifest';
import type { Lock } from '../package';
import { bunLock } from './bun';
import { npmLock } from './npm';
import { pnpmLock } from './pnpm';
import { yarnLock } from './yarn';

const READERS = new Map<string, (text: string) => Lock>([
  ['pnpm-lock.yaml', pnpmLock],
  ['bun.lock', bunLock],
  ['yarn.lock', yarnLock],
  ['npm-shrinkwrap.json', npmLock],
  ['package-lock.json', npmLock],
]);

/** Nothing for a format that is not read, such as bun.lockb. */
export function readLock(disk: Disk, path: string): Lock | ConfigProblem | undefined {
  const read = READERS.get(basename(path));
  if (!read) return undefined;
  const text = disk.textOf(path);
  if (text === undefined) return { path, cause: 'cannot be read' };
  if (text.startsWith('<<<<<<<') || text.includes('\n<<<<<<<')) return { path, cause: 'has a merge conflict' };
  try {
    return read(text);
  } catch (error) {
    return { path, cause: `cannot be parsed: ${(error as Error).message}` };
  }
}
