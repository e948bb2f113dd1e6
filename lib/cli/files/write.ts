import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { sleep } from '../../report/terminal';

const LONGEST_WAIT_MS = 1000;

/**
 * Replaces a file's content in one step, so that it is wholly old or wholly new whatever happens. write-file-atomic
 * would not do: it takes a short write, as on a full disk, for a complete one.
 */
export function replaceFile(path: string, expected: Buffer, content: Buffer): void {
  const { mode, uid, gid } = fs.statSync(path);
  // A rename needs only the folder's permission, so the file's own is checked here. Root passes `access`.
  if ((mode & 0o222) === 0) throw new Error('it is read-only');
  fs.accessSync(path, fs.constants.W_OK);

  const temporary = join(dirname(path), `.import-attributes-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = fs.openSync(temporary, 'wx', 0o600);
  try {
    try {
      fs.writeFileSync(descriptor, content);
      keepOwner(descriptor, uid, gid);
      fs.fchmodSync(descriptor, mode & 0o7777);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    retryWhileBusy(() => {
      if (!fs.readFileSync(path).equals(expected)) throw new Error('it changed since it was read');
      fs.renameSync(temporary, path);
    });
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** Only root may set a file's owner, but any member of its group may set the group. */
function keepOwner(descriptor: number, uid: number, gid: number): void {
  for (const owner of [uid, -1]) {
    try {
      return fs.fchownSync(descriptor, owner, gid);
    } catch {
      // Editors that save by renaming have the same limit.
    }
  }
}

/** On Windows a virus scanner or an indexer holds a new file for a moment. */
function retryWhileBusy(action: () => void): void {
  for (let wait = 5; ; wait *= 2) {
    try {
      return action();
    } catch (error) {
      const isBusy = /^(?:EPERM|EBUSY|EACCES)$/.test((error as NodeJS.ErrnoException).code ?? '');
      if (!isBusy || wait > LONGEST_WAIT_MS) throw error;
      sleep(wait);
    }
  }
}
