import { join } from 'node:path';
import type { Disk } from '../disk';
import type { Manifest } from '../manifest';
import { bunLock } from './bun';
import type { Lock } from './lock';
import { npmLock } from './npm';
import { pnpmLock } from './pnpm';
import { yarnLock } from './yarn';

/** A stray package-lock.json often lies beside the lock file that is in use, so it comes last. */
const READERS = new Map<string, (text: string) => Lock>([
  ['pnpm-lock.yaml', pnpmLock],
  ['bun.lock', bunLock],
  ['yarn.lock', yarnLock],
  ['npm-shrinkwrap.json', npmLock],
  ['package-lock.json', npmLock],
]);

/** The names of the lock files beside a package.json, that of its `packageManager` first. */
export function lockNamesBeside(disk: Disk, { folder, fields }: Manifest): string[] {
  const manager = String(fields.packageManager).split('@')[0] ?? '';
  const isPreferred = (name: string): number => Number(name.startsWith(manager === 'npm' ? 'package' : manager));
  return [...READERS.keys()]
    .filter((name) => disk.entriesOf(folder).has(name))
    .sort((a, b) => isPreferred(b) - isPreferred(a));
}

export function lockBeside(disk: Disk, manifest: Manifest): Lock | undefined {
  const [name = ''] = lockNamesBeside(disk, manifest);
  try {
    return READERS.get(name)?.(disk.textOf(join(manifest.folder, name)) ?? '');
  } catch {
    // As in the middle of a merge. The declared ranges still say something.
    return undefined;
  }
}
