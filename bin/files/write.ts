import * as fs from 'node:fs';
import { dirname, join } from 'node:path';

/**
 * Replaces a file's content in one step, so that it is wholly old or wholly new whatever happens. write-file-atomic
 * would not do: it takes a short write, as on a full disk, for a complete one.
 */
export function replaceFile(path: string, expected: Buffer, content: Buffer): void {
  const { mode, uid, gid } = fs.statSync(path);
  // A rename asks only the folder's permission, and root asks none.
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
    if (!fs.readFileSync(path).equals(expected)) throw new Error('it changed since it was read');
    fs.renameSync(temporary, path);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function keepOwner(descriptor: number, uid: number, gid: number): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away. Editors that save by renaming have the same limit.
  }
}
